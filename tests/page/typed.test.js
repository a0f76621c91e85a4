// Typed methods as the page runs them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { doubtsAbout, simulate, solve, solveGame } from "../../www/generated/solver.js";
import { parseLink } from "../../www/src/app/settings.ts";
import { withEdit } from "../../www/src/methods/own-methods.ts";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import { LastGoodRuns, ownRacers } from "../../www/src/runs/racers.ts";
import { statusWords } from "../../www/src/ui/format.ts";
import { verdictOn } from "../../www/src/views/games/outcomes.ts";
import { PLAY } from "../../www/src/views/games/study.ts";
import { PATHS } from "../../www/src/views/geometry/study.ts";
import { RACE } from "../../www/src/views/race/study.ts";
import { finish, stateOf, studied } from "./solver.js";

const withText = (link, id) => ({ ...stateOf(link), code: [{ name: "Mine", code: TEMPLATES[id].code }] });
const BUILT_IN = {
  "forward-backward": "forward-backward.own",
  fista: "fista.own",
  "fista-restart": "fista-restart.own",
  extragradient: "extragradient.own",
  "extragradient-exact": "extragradient.exact",
};
const IN_GAMES = { "descent-ascent": "forward-backward", extragradient: "extragradient", optimistic: "optimistic" };

function assertClose(ours, theirs, tolerance, what) {
  assert.equal(ours.length, theirs.length, what);
  const size = Math.max(...theirs.map(Math.abs));
  for (const [k, value] of ours.entries())
    assert.ok(Math.abs(value - theirs[k]) <= tolerance * size, `${what}, at ${k}`);
}

test("each shown text gives the iterates of its built-in method", () => {
  for (const [id, run] of Object.entries(BUILT_IN)) {
    const [method, rule] = run.split(".");
    const others = [{ loss: "cauchy" }, { loss: "logistic", intercept: true }];
    for (const [seed, more] of [
      {},
      { ridge: 0.3, lower: -0.1, upper: 0.4 },
      ...(rule === "own" ? others : []),
    ].entries()) {
      const { A, b } = simulate({ samples: 20, features: 30, delta: 0.3, seed });
      const problem = { A, b: more.loss === "logistic" ? b.map(Math.sign) : b, lambda: 0.2, ...more };
      // The exact search magnifies rounding.
      const options = { step: 0.8, scout: 0.7, tolerance: 0, iterations: rule === "own" ? 300 : 12 };
      const typed = solve(problem, { ...options, code: TEMPLATES[id].code });
      const builtIn = solve(problem, { ...options, method, ...(rule === "exact" && { step: "exact" }) });
      // A built-in method knows when it has come to rest.
      assertClose(typed.objective.slice(0, builtIn.objective.length), builtIn.objective, 1e-11, id);
      assertClose(typed.x, builtIn.x, 1e-8, id);
    }
  }
  const cost = simulate({ samples: 7, features: 9, delta: 0, seed: 1 }).A.map((row) =>
    row.map((entry) => 50 * entry + 3),
  );
  for (const [id, method] of Object.entries(IN_GAMES)) {
    const options = { step: 0.4, scout: 0.5, tolerance: 0, iterations: 100 };
    assertClose(
      solveGame({ cost }, { ...options, code: TEMPLATES[id].code }).gaps,
      solveGame({ cost }, { ...options, method }).gaps,
      1e-10,
      id,
    );
  }
});

test("a copy does the work of its original in the race, in Geometry and in Games", () => {
  for (const [id, run] of Object.entries(BUILT_IN)) {
    const plan = RACE.plan(withText(`samples=20&features=30&lambda=0.01&step=0.9&budget=60&runs=${run}`, id));
    const [typed, builtIn] = [finish(plan.own1), finish(plan[run])];
    assert.deepEqual(typed.work, builtIn.work, id);
    assertClose(typed.excess, builtIn.excess, 1e-10, id);
  }
  for (const link of ["landscape=lasso", "landscape=disc", "landscape=function&g=l1"]) {
    for (const [index, id] of ["forward-backward", "fista", "extragradient"].entries()) {
      const { runs } = studied(PATHS, withText(`${link}&x1=-0.4&x2=0.4`, id));
      const [typed, builtIn] = [runs[3], runs[index]];
      assertClose(typed.trace.path.x, builtIn.trace.path.x, 1e-10, `${link} ${id}`);
      assert.deepEqual(typed.trace.objective.x, builtIn.trace.objective.x);
    }
  }
  for (const game of ["plane", "rock-paper-scissors", "function&g=box"]) {
    for (const [id, method] of Object.entries(IN_GAMES)) {
      const [builtIn, typed] = studied(PLAY, withText(`game=${game}&gamemethods=${method}`, id)).runs;
      assert.deepEqual(typed.trace.error.x, builtIn.trace.error.x);
      assertClose(typed.trace.path.iterates.flat(), builtIn.trace.path.iterates.flat(), 1e-9, `${game} ${id}`);
    }
  }
});

test("the other starting points behave as their theory says", () => {
  const problem = { ...simulate({ samples: 30, features: 10, delta: 0, seed: 1 }), lambda: 2 };
  const best = solve(problem).objective.at(-1);
  const excess = (id, iterations) =>
    Math.min(...solve(problem, { code: TEMPLATES[id].code, iterations }).objective) / best - 1;
  assert.ok(excess("heavy-ball", 1000) < 1e-10);
  for (const id of ["subgradient", "adam"]) assert.ok(excess(id, 5000) < 1e-3 && excess(id, 5000) > 1e-12, id);
  // Its first step is the rate, in every coordinate.
  assertClose(
    solve(problem, { code: TEMPLATES.adam.code, iterations: 1 }).x.map(Math.abs),
    Array(10).fill(0.01),
    1e-6,
    "Adam",
  );
  // Yoon and Ryu, Corollary 1: with α = 1/(8L), ‖G‖² ≤ 260·L²D²/(k + 1)².
  const [{ trace }] = studied(PLAY, withText("gamemethods=&gamestep=0.125&gamescout=0.125", "anchored")).runs;
  assert.ok(trace.error.y.length > 100 && trace.error.y.every((norm, k) => norm ** 2 <= 260 / (k + 1) ** 2));
});

test("a slider that a text does not use leaves its run as it is", () => {
  const key = (link, id) => RACE.plan(withText(link, id)).own1.key;
  assert.equal(key("scout=0.3", "fista"), key("", "fista"));
  assert.notEqual(key("scout=0.3", "extragradient"), key("", "extragradient"));
  assert.notEqual(key("step=0.3", "fista"), key("", "fista"));
});

test("only a run of the same method, on the same problem, stands in for a mistake", () => {
  const outcomes = new LastGoodRuns();
  const seen = (code, result, setUp = "") =>
    outcomes.collect(ownRacers({ code }, { size: 2 }), () => result, setUp).runs[0];
  const error = "code: line 1, column 1: wrong";
  const good = [{ name: "", code: "good" }];
  const late = withEdit(good, "own1", { code: "wrong later" });
  seen(good, { value: "whole" });
  seen(late, { value: "begun" });
  const { trace, isStale } = seen(late, { error });
  assert.deepEqual([trace, isStale], ["whole", true]);
  assert.equal(seen(late, { error }, "another δ"), undefined);
  assert.equal(seen([{ name: "", code: "from a link" }], { error }), undefined);
});

test("a link with methods that this page would not write gets a notice", () => {
  const method = { name: "a", code: "" };
  for (const bad of [
    {},
    [3],
    [{ name: "a" }],
    [{ ...method, code: "x".repeat(4001) }],
    [{ ...method, off: 1 }],
    Array(5).fill(method),
  ])
    assert.equal(parseLink(`code=${encodeURIComponent(JSON.stringify(bad))}`).notices.length, 1);
});

test("a name that is too long is cut, and its method kept", () => {
  const { state, notices } = parseLink(
    `code=${encodeURIComponent(JSON.stringify([{ name: "n".repeat(31), code: "c" }]))}`,
  );
  assert.deepEqual([state.code, notices], [[{ name: "n".repeat(30), code: "c" }], []]);
});

test("no starting point raises a doubt, and the anchored one says what is proven of it", () => {
  for (const { code } of Object.values(TEMPLATES)) assert.deepEqual(doubtsAbout(code), []);
  assert.match(TEMPLATES.anchored.code, /prove.*\n# steps up to 1\/\(8L\)/);
});

test("code that ends its own run is not said to have stalled, in any view", () => {
  const step = "new = prox(x - alpha * grad(x), alpha)";
  for (const [code, words] of [
    [
      `for k in range(iterations):\n ${step}\n if linalg.norm(new - x) < 1e-6 or k == 20: break\n x = new`,
      "stopped by break",
    ],
    [`for it in range(5):\n ${step}\n x = new`, "its loop ended"],
  ]) {
    const own = { code: [{ name: "Mine", code }] };
    assert.equal(statusWords(finish(RACE.plan({ ...stateOf("samples=20&features=30"), ...own }).own1)), words);
    assert.equal(statusWords(studied(PATHS, { ...stateOf("delta=1&penalty=0.02"), ...own }).runs[3].trace), words);
    assert.equal(verdictOn(studied(PLAY, { ...stateOf("gamemethods="), ...own }).runs[0])[0], words);
  }
});
