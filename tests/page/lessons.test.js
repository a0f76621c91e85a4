// Each scene's answer, against the run that the scene sets up.
import assert from "node:assert/strict";
import { test } from "node:test";
import { conditions, optimum, worstCase } from "../../www/src/api.ts";
import { memoryOfLink, switchView } from "../../www/src/app/openings.ts";
import { CHAPTERS, SCENES } from "../../www/src/lessons/scenes.ts";
import { CONTEST } from "../../www/src/views/book/contest.ts";
import { rowWithStarAt } from "../../www/src/views/book/row.ts";
import { WINDOW } from "../../www/src/views/common/step-axes.ts";
import { PLAY } from "../../www/src/views/games/study.ts";
import { PATHS } from "../../www/src/views/geometry/study.ts";
import { GUARANTEES } from "../../www/src/views/guarantees/study.ts";
import { VIEWS } from "../../www/src/views/index.ts";
import { ask, askOfRun, finish, race, stateOf, studied } from "./solver.js";

const work = (trace) => trace.work.at(-1);
const rises = (values, by = 1) => values.filter((value, k) => value > by * values[k - 1]).length;
const trajectories = (state) => studied(PATHS, state).runs.map(({ trace }) => trace);
const endings = (state) => trajectories(state).map(({ status }) => status);
const minimumOf = (state) => studied(PATHS, state).contourMap.landscape.criticalPoints[0].at;
/** How far up the valley's side a point is. */
const across = (state, [x, y]) =>
  (x - minimumOf(state)[0]) * Math.cos(1.95) + (y - minimumOf(state)[1]) * Math.sin(1.95);
const points = ({ path }) => path.x.map((x, k) => [x, path.y[k]]);
const near = (a, b, slack = 1e-12) => assert.ok(Math.abs(a - b) <= slack, `${a} is not ${b}`);

const played = (state) => studied(PLAY, state).runs.map(({ trace }) => trace);
const growth = ({ error: { y } }) => y.slice(1).map((distance, k) => (distance / y[k]) ** 2);

const CHECKS = {
  "The problem"({ star, rowlambda }) {
    const { A, b, sky } = rowWithStarAt(star);
    const [wild, calm] = [rowlambda, 0.005].map((lambda) => optimum({ A, b, lambda }).x);
    assert.ok(sky.filter(Boolean).length === 4 && wild.filter((value) => value < -0.3).length > 3);
    assert.ok(calm.every((value, pixel) => Math.abs(value - sky[pixel]) < 0.1));
  },
  "The paper’s conditions"(state) {
    assert.deepEqual(conditions({ scout: state.scout, step: state.step }), ["C"]);
    const { columns, decades } = studied(GUARANTEES, state).map;
    const [across, rows] = [Math.floor((columns * state.scout) / WINDOW.largestScout), decades.length / columns];
    const rowOf = (step) =>
      Math.floor((rows * Math.log(step / WINDOW.smallestStep)) / Math.log(WINDOW.largestStep / WINDOW.smallestStep));
    const falls = (step) => decades[rowOf(step) * columns + across] > 0;
    assert.deepEqual([state.step, 2 * state.step, 11].map(falls), [true, true, false]);
  },
  "The worst case"(state) {
    const { value } = studied(GUARANTEES, state).worst.chosen.trace.last;
    assert.deepEqual([value.toFixed(3), (1 / (6 * state.step)).toFixed(3)], ["0.042", "0.083"]);
    assert.deepEqual(conditions({ scout: state.scout, step: state.step }), ["C"]);
    near(worstCase({ iterations: 3, scout: 0.3, step: 0.6 }).value * 6 * 0.6, 0.5, 0.01);
    for (const step of [0.05, 0.5, 1, 2, 3, 4, 12])
      assert.ok(worstCase({ iterations: 3, scout: 1, step }).attained > 0.49999);
  },
  "Which method, when"(state) {
    const standings = studied(CONTEST, state);
    assert.deepEqual(
      standings.map(({ winners }) => String(winners)),
      [...Array(4).fill("fista-restart"), "extragradient", "extragradient"],
    );
    for (const { finishes } of standings.slice(4)) assert.deepEqual(finishes.slice(0, 3), ["none", "none", "none"]);
    assert.equal(standings[1].finishes[2].step, "exact");
  },
  "What a prox step does"(state) {
    const [{ steps, path }] = trajectories(state);
    const pull = steps[0].step * state.penalty; // L = 1 on this landscape.
    const [before, after] = [steps[0].target, [path.x[1], path.y[1]]];
    for (const j of [0, 1]) near(after[j], Math.sign(before[j]) * Math.max(0, Math.abs(before[j]) - pull));
    assert.equal(after.filter((value) => value === 0).length, 1);
    assert.notEqual(trajectories({ ...state, penalty: 0.1 })[0].path.y[1], 0);
  },
  Conditioning(state) {
    const states = [stateOf(state.pin), state];
    const [before, after] = states.map((each) => race(each)[0]);
    const [low, high] = states.map((each) => ask("condition", each) ** 2);
    assert.deepEqual([before.status, after.status], ["converged", "converged"]);
    assert.ok(work(after) > 5 * work(before));
    near(Math.log(work(after) / work(before)), Math.log(high / low), 0.3);
    const height = (share) => Math.log10(after.excess[after.work.findIndex((done) => done >= share * work(after))]);
    near(height(0.6), (height(0.3) + height(0.9)) / 2, 0.1);
  },
  "λ and sparsity"(state) {
    const [, { names, optimum }] = askOfRun("coefficients", state);
    assert.deepEqual(names.filter((_, j) => optimum[j] !== 0).sort(), ["BMI", "BP", "S3", "S5"]);
    const { lines } = ask("path", state);
    assert.equal(lines[0].name, "BMI");
    assert.ok(
      lines
        .find(({ name }) => name === "S3")
        .values.slice(1)
        .includes(0),
    );
    assert.equal(new Set(lines.map((line) => line.entersAt)).size, 10);
  },
  "How large may a step be?"(state) {
    const [safe, bouncing] = trajectories(state);
    for (const point of points(safe).slice(1)) near(across(state, point), 0, 1e-8);
    const heights = points(bouncing).map((point) => across(state, point));
    for (const k of [1, 2, 50]) near(heights[k], -heights[k - 1], 1e-8);
    assert.deepEqual(endings(state), ["converged", "stalled"]);
    assert.deepEqual(
      [1.7, 2.05].map((step) => endings({ ...state, step })[1]),
      ["converged", "diverged"],
    );
  },
  Momentum(state) {
    const [plain, fista, restarted] = trajectories(state);
    assert.equal(rises(plain.objective.y), 0);
    assert.ok(rises(fista.objective.y, 1.01) > 20 && rises(restarted.objective.y, 1.01) < 5);
    assert.ok(Math.max(...fista.path.x) > minimumOf(state)[0] + 0.1);
    const lengths = (each) => trajectories(each).map(({ steps }) => steps.length);
    const [low, high] = [lengths({ ...state, delta: 0.6 }), lengths(state)];
    assert.ok(high[2] < high[1] && 3 * high[1] < high[0] && high[0] / high[1] > low[0] / low[1]);
  },
  "The scout"(state) {
    const [plain, { steps, status }] = trajectories(state);
    const { base, scoutTarget, probe, reading, target } = steps[0];
    const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
    for (const j of [0, 1]) near(minus(target, base)[j], minus(reading, probe)[j]);
    const alongFloor = ([x, y]) => Math.abs(x * Math.sin(1.95) - y * Math.cos(1.95)) / Math.hypot(x, y);
    assert.ok(alongFloor(minus(reading, probe)) > 1.5 * alongFloor(minus(scoutTarget, base)));
    assert.equal(status, "converged");
    assert.ok(state.step > 2 && plain.status === "diverged");
  },
  "A scout that goes all the way"(state) {
    const [, stalled] = trajectories(state);
    for (const { base, probe } of stalled.steps) {
      near(across(state, probe), 0, 1e-8);
      near(across(state, base), across(state, stalled.steps[0].base), 1e-6);
    }
    for (const j of [0, 1]) near(stalled.steps.at(-1).probe[j], minimumOf(state)[j], 1e-4);
    assert.deepEqual(endings(state), ["converged", "stalled"]);
    assert.deepEqual(endings({ ...state, scout: 0.9 }), ["converged", "converged"]);
  },
  "The exact line search"(state) {
    const [overview, search] = askOfRun("lineSearch", state, {
      guess: 1,
      factor: 1.2,
    });
    assert.ok(overview.meanStep > 20 && search.best.step > 10 && search.breakpoints.length > 0);
  },
  "Promise and practice"(state) {
    for (const trace of race(state)) {
      assert.ok(trace.excess.slice(1).every((excess, k) => excess <= trace.bound[k + 1]));
      assert.ok(trace.excess.at(-1) < trace.bound.at(-1) / 1000);
    }
    const [overview] = askOfRun("coefficients", { ...state, run: state.runs[0], k: 0 });
    assert.ok(overview.settledAt !== null && overview.status === "converged");
    const [before, after] = [state, { ...state, step: 1.5 }].map((each) => race(each)[2]);
    assert.ok("Err" in after.guarantee && after.status === "converged" && work(after) < work(before));
  },
  "The paper’s experiment"(state) {
    const states = [stateOf(state.pin), state];
    const [before, after] = states.map((each) => ({
      trace: race(each)[0],
      support: ask("support", each),
      condition: ask("condition", each),
    }));
    assert.deepEqual([before.support.size, after.support.size, before.trace.status], [274, 11, "converged"]);
    near(after.condition / before.condition, 60, 5);
    assert.deepEqual(
      [before, after].map(({ support }) => support.condition.toFixed(1)),
      ["36.0", "15.5"],
    );
    assert.ok(work(after.trace) < work(before.trace) / 2);
  },
  "The same, with the support held"(state) {
    const states = [stateOf(state.pin), state];
    const [before, after] = states.map((each) => race(each)[0]);
    assert.deepEqual(
      states.map((each) => ask("facts", each).support),
      [100, 100],
    );
    assert.equal(after.status, "converged");
    near(work(after) / work(before), 1000, 250);
  },
  "Descent-ascent"(state) {
    for (const gamestep of [state.gamestep, 0.05])
      for (const squared of growth(played({ ...state, gamestep })[0])) near(squared, 1 + gamestep ** 2);
    const [turned] = played({ ...state, phi: 75 });
    near(growth(turned)[0], 1 - 2 * state.gamestep * Math.cos((75 * Math.PI) / 180) + state.gamestep ** 2);
    assert.ok(turned.error.y.at(-1) < 0.01);
  },
  "The scout in a game"(state) {
    const squared = (gamestep) => growth(played({ ...state, gamestep })[1])[0];
    for (const alpha of [state.gamestep, 0.3, 1.1])
      near(squared(alpha), (1 - state.gamescout * alpha) ** 2 + alpha ** 2);
    assert.deepEqual(
      [state.gamestep, 0.79, 0.81].map((alpha) => squared(alpha) < 1),
      [true, true, false],
    );
  },
  "Momentum on the stars"(state) {
    const [plain, fista] = race(state);
    const [, truth] = ask("givenPictures", state);
    assert.deepEqual([truth.greys.filter(Boolean).length, plain.iterations.at(-1)], [150, 300]);
    const lit = ({ greys }) => greys.filter(Boolean).length;
    assert.ok(lit(fista.restorations.at(-1)) < lit(plain.restorations.at(-1)) / 2.5);
    const atMark = fista.work.indexOf(96);
    assert.ok(fista.objective[atMark] < plain.objective.at(-1) && fista.distance[atMark] < plain.distance.at(-1));
  },
  "How long to run"(state) {
    const [{ work, objective, distance, gap }] = race(state);
    const errors = distance.filter((error) => !Number.isNaN(error));
    const [best, shown] = [distance.indexOf(Math.min(...errors)), work.indexOf(216)];
    assert.ok(best > shown && errors.at(-1) > 1.15 * distance[best] && objective.at(-1) < objective[best]);
    near(work[best], 600, 100);
    assert.ok(gap.findLast((size) => size > 0) < gap[best] / 10);
  },
  "The average and the last iterate"(state) {
    const [circling, scouting] = played(state);
    assert.ok(circling.error.y.slice(10).every((gap) => gap > circling.error.y[0]));
    const [early, late] = [40, 180].map((k) => Math.max(...circling.average.y.slice(k, k + 20)));
    assert.ok(late < early / 3 && late > 1e-3);
    assert.ok(scouting.error.y.at(-1) < scouting.average.y.at(-1) / 100);
    const lessEven = finish(PLAY.plan({ ...state, game: "typed", evaluations: 100_000 })["forward-backward"]);
    assert.ok(lessEven.average.y.at(-1) > 0.1);
  },
};

for (const scene of SCENES)
  test(`the scene "${scene.title}" tells the truth`, () =>
    CHECKS[scene.title]({ ...stateOf(scene.link), staging: scene.staging }));

test("the lesson has every scene once", () => {
  const numbers = CHAPTERS.flatMap(({ scenes }) => scenes).sort((a, b) => a - b);
  assert.deepEqual(
    numbers,
    SCENES.map((_, index) => index + 1),
  );
});

test("every scene names figures and sliders that its view has", () => {
  for (const { link, figures, sliders } of SCENES) {
    const state = stateOf(link);
    const view = VIEWS[state.view];
    const keys = view.controls(state).main.map((control) => control?.key);
    assert.ok(figures.every((name) => name in view.standalone) && sliders.every((key) => keys.includes(key)), link);
  }
});

test("Geometry opens on three paths that part, each at nine tenths of the step past which it fails", () => {
  const { state } = switchView(stateOf(""), "geometry", memoryOfLink(stateOf("")));
  const opening = trajectories(state);
  assert.deepEqual(endings(state), ["converged", "converged", "converged"]);
  const seconds = opening.map((trajectory) => points(trajectory)[1]);
  for (const [k, [x, y]] of seconds.entries())
    assert.ok(Math.hypot(x - seconds.at(k - 1)[0], y - seconds.at(k - 1)[1]) > 0.5);
  for (const [index, { steps }] of opening.entries()) {
    const ending = (share) =>
      endings({ ...state, penalty: 0, delta: 0.25, rule: "own", step: (share * steps[0].step) / 0.9 })[index];
    assert.deepEqual([ending(0.95), ending(1.25)], ["converged", "diverged"]);
  }
});
