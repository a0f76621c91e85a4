// Pictures and sparse matrices, as the page and the API run them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { readTable } from "../../www/generated/reader.js";
import { listenToProgress, optimum, solve } from "../../www/generated/solver.js";
import { upright } from "../../www/src/data/orientation.ts";
import { ALL_RUNS } from "../../www/src/methods/runs.ts";
import { bracket } from "../../www/src/views/race/lower-bound.ts";
import { workOfPictures } from "../../www/src/views/race/restored.tsx";
import { RACE } from "../../www/src/views/race/study.ts";
import { ask, finish, race, stateOf } from "./solver.js";

test("every method and rule runs on every picture, and no run goes under the bound of another", () => {
  for (const data of ["stars", "blur", "holes"]) {
    const traces = race(stateOf(`data=${data}&budget=24&runs=${ALL_RUNS}`));
    for (const { restorations, objective } of traces)
      assert.ok(restorations.length === 4 && objective[1] <= 1.001 * objective[0]);
    const { lower } = bracket([...traces, ...race(stateOf(`data=${data}`))]);
    const { upper } = bracket(race(stateOf(`data=${data}&runs=fista-restart.1&budget=2000`)));
    assert.ok(0.8 * upper < lower && lower < upper, data);
  }
});

test("the bracket round F* agrees with a long run, and is far narrower than the race's own", () => {
  for (const data of ["stars", "blur", "holes"]) {
    const state = stateOf(`data=${data}`);
    const { lower, upper } = finish(RACE.plan(state).bracket);
    const [own, long] = [state, stateOf(`data=${data}&runs=fista-restart.1&budget=2000`)].map((each) =>
      bracket(race(each)),
    );
    assert.ok(lower < long.upper && long.lower < upper && lower < upper, data);
    assert.ok(upper - lower < (own.upper - own.lower) / 20, data);
  }
  for (const link of ["lambda=0", "lambda=1e100", "blur=0", "blur=8", "lower=0", "ridge=1e6", "lower=1&upper=1"]) {
    const state = stateOf(`data=blur&budget=100&${link}`);
    const [{ lower, upper }, own] = [finish(RACE.plan(state).bracket), bracket(race(state))];
    assert.ok(0 <= lower && lower <= Math.min(upper, own.upper) && own.lower <= upper && upper < Infinity, link);
  }
});

test("pictures are shown at a work that every run has, and their error is the curve's", () => {
  const state = stateOf("data=holes&missing=0&lambda=0");
  const [observed, truth] = ask("givenPictures", state);
  for (const { greys } of [observed, race(state)[0].restorations.at(-1)])
    assert.ok(greys.every((grey, k) => Math.abs(grey - truth.greys[k]) <= 1));
  assert.deepEqual(
    race(stateOf("data=holes&lambda=0")).map(({ status }) => status),
    Array(3).fill("converged"),
  );
  const runs = race(stateOf("data=blur&budget=100")).map((trace) => ({ trace }));
  const work = workOfPictures({ at: 90, budget: 100 }, runs);
  assert.equal(work, 72);
  for (const { trace } of runs) {
    const still = trace.restorations.find((each) => each.work === work);
    assert.ok(Math.abs(still.error - trace.distance[trace.work.indexOf(work)]) < 1e-15);
  }
});

test("the API takes CSR in any arrays, and names what is wrong with it", () => {
  const A = { shape: [2, 3], indptr: Int32Array.of(0, 2, 3), indices: [2, 0, 1], data: Float32Array.of(1, 2, 3) };
  const problem = { b: [1, 2], lambda: 0.1 };
  const dense = solve({
    ...problem,
    A: [
      [2, 0, 1],
      [0, 3, 0],
    ],
  });
  assert.ok(solve({ ...problem, A }).x.every((value, j) => Math.abs(value - dense.x[j]) < 1e-9));
  for (const [patch, words] of [
    [{ shape: [2] }, "shape must be [rows, columns]"],
    [{ shape: [2, 1e15] }, "past the limit"],
    [{ indices: [2, -1, 1] }, "indices[1] must be a whole number from 0, but is -1"],
    [{ indptr: [0, 1.5, 3] }, "indptr[1] must be a whole number"],
    [{ indices: [2, 1e12, 1] }, "there are 3 columns"],
    [{ data: [1, "2", 3] }, "data[1] must be a number"],
    [{ data: [1, 2n, 3] }, "data[1] must be a number, but is the BigInt 2"],
    [{ data: undefined }, "data must be an array"],
    [{ format: "csc" }, 'has no field "format"'],
  ])
    assert.throws(
      () => solve({ ...problem, A: { ...A, ...patch } }),
      ({ message }) => message.startsWith("A: ") && message.includes(words),
    );
});

test("the search for F* on a sparse table reports its digits as they come", () => {
  const line = (_, i) => `${Math.sin(i)} ${1 + (i % 97)}:1 ${98 + ((i * i) % 401)}:${Math.cos(i)}`;
  const { A, b } = readTable(new TextEncoder().encode(Array.from({ length: 2000 }, line).join("\n")), { sparse: true });
  const shares = [];
  listenToProgress((share) => shares.push(share));
  const { gap, objective } = optimum({ A, b, lambda: 0.1 });
  assert.ok(gap <= 1e-12 * objective && shares.length > 2 && shares[0] < 0.2 && shares.at(-1) === 1);
  assert.deepEqual(
    shares,
    shares.toSorted((a, b) => a - b),
  );
});

test("each of EXIF's eight orientations is turned upright", () => {
  // How the square 1 2 / 3 4 is stored under each, by the standard's table of where row 0 and column 0 are.
  const stored = ["1234", "2143", "4321", "3412", "1324", "2413", "4231", "3142"];
  stored.forEach((digits, index) => {
    assert.equal(upright(Float64Array.from(digits), index + 1).join(""), "1234");
  });
});
