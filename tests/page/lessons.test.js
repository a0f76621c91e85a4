// Each scene's answer, against the run that the scene sets up.
import assert from "node:assert/strict";
import { test } from "node:test";
import { walk } from "../../www/generated/solver.js";
import { SCENES } from "../../www/src/lessons/scenes.ts";
import { landscapeOf, problemOf, racerOf, walkerOf } from "../../www/src/state/requests.ts";
import { ask, race, stateOf } from "./lab.js";

const statuses = (state) => race(state).map((trace) => trace.status);
const work = (trace) => trace.work.at(-1);
const rises = (trace, by = 1) => trace.excess.filter((excess, k) => excess > by * trace.excess[k - 1]).length;
const walkOf = (state, method = state.method) =>
  walk(landscapeOf(state), walkerOf(state, method), 2.5 * state.x1, 2.5 * state.x2);
const near = (a, b, slack = 1e-12) => assert.ok(Math.abs(a - b) <= slack, `${a} is not ${b}`);

const CHECKS = {
  "What a prox step does"(state) {
    const { steps, path } = walkOf(state);
    const pull = steps[0].step * state.penalty; // L = 1 on this landscape.
    const [before, after] = [steps[0].target, [path.x[1], path.y[1]]];
    for (const j of [0, 1]) near(after[j], Math.sign(before[j]) * Math.max(0, Math.abs(before[j]) - pull));
    assert.equal(after.filter((value) => value === 0).length, 1);
    assert.ok(path.y.slice(1).every((value) => value === 0) || path.x.slice(1).every((value) => value === 0));
  },
  Conditioning(state) {
    const states = [stateOf(state.pin), state];
    const [before, after] = states.map((each) => race(each)[0]);
    const [low, high] = states.map((each) => ask("condition", problemOf(each)) ** 2);
    assert.deepEqual([before.status, after.status], ["converged", "converged"]);
    assert.ok(work(after) > 5 * work(before));
    near(Math.log(work(after) / work(before)), Math.log(high / low), 0.3);
    const height = (share) => Math.log10(after.excess[after.work.findIndex((done) => done >= share * work(after))]);
    near(height(0.6), (height(0.3) + height(0.9)) / 2, 0.1);
  },
  "λ and sparsity"(state) {
    const [, { names, optimum }] = ask(
      "coefficients",
      problemOf(state),
      racerOf(state, state.run),
      state.budget,
      state.k,
    );
    assert.deepEqual(names.filter((_, j) => optimum[j] !== 0).sort(), ["BMI", "BP", "S3", "S5"]);
    const { lines } = ask("path", problemOf(state));
    assert.equal(lines[0].name, "BMI");
    assert.equal(new Set(lines.map((line) => line.entersAt)).size, 10);
  },
  "How large may a step be?"(state) {
    assert.deepEqual(statuses(state), ["converged", "stalled", "diverged"]);
    assert.equal(statuses({ ...state, step: 1.95 })[2], "converged");
  },
  "Momentum and its ripples"(state) {
    const [plain, fista, restarted] = race(state);
    assert.equal(rises(plain), 0);
    assert.ok(rises(fista, 1.01) > 50 && rises(restarted, 1.01) < 5);
    assert.ok(fista.excess.at(-1) < plain.excess.at(-1) / 100);
    assert.ok(restarted.status === "converged" && work(restarted) < work(fista));
  },
  "The scout"(state) {
    const { steps, status } = walkOf(state);
    const { base, scoutTarget, probe, reading, target } = steps[0];
    const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
    for (const j of [0, 1]) near(minus(target, base)[j], minus(reading, probe)[j]);
    const alongFloor = ([x, y]) => Math.abs(x * Math.sin(1.95) - y * Math.cos(1.95)) / Math.hypot(x, y);
    assert.ok(alongFloor(minus(reading, probe)) > 1.5 * alongFloor(minus(scoutTarget, base)));
    assert.equal(status, "converged");
    assert.ok(state.step > 2 && walkOf(state, "forward-backward").status !== "converged");
  },
  "How the scout stalls"(state) {
    assert.deepEqual(statuses(state), ["converged", "stalled"]);
    assert.deepEqual(statuses({ ...state, scout: 0.95 }), ["converged", "converged"]);
  },
  "The exact line search"(state) {
    const [overview, search] = ask("lineSearch", problemOf(state), racerOf(state, state.run), state.budget, state.k);
    assert.ok(overview.meanStep > 20 && search.best.step > 10 && search.kinks.length > 0);
  },
  "Promise and practice"(state) {
    for (const trace of race(state)) {
      assert.ok(trace.excess.slice(1).every((excess, k) => excess <= trace.bound[k + 1]));
      assert.ok(trace.excess.at(-1) < trace.bound.at(-1) / 1000);
    }
    const [overview] = ask("coefficients", problemOf(state), racerOf(state, state.runs[0]), state.budget, 0);
    assert.ok(overview.settledAt !== null && overview.status === "converged");
  },
};

for (const scene of SCENES)
  test(`the scene "${scene.title}" tells the truth`, () => CHECKS[scene.title](stateOf(scene.link)));
