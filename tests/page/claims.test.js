import assert from "node:assert/strict";
import { test } from "node:test";
import { claimsOf } from "../../www/src/views/paper/claims.ts";
import { entriesOf } from "../../www/src/views/paper/experiment.ts";
import { judge } from "../../www/src/views/paper/judge.ts";
import { experiment, stateOf } from "./solver.js";

const [CLAIMS, ENTRIES] = [claimsOf(stateOf("")), entriesOf(stateOf(""))];
const verdicts = (finishes, clock = "work", claims = CLAIMS) =>
  claims.map((claim) => judge(claim, finishes, clock).verdict);

test("verdicts follow the runs: in a world where the paper is right, every claim holds", () => {
  const finishes = ENTRIES.map((entry) => {
    const { at, run } = entry;
    const cost = run === "forward-backward.2" && at === "δ = 0.1" ? 10 : run.endsWith("exact") ? 20 : 100;
    return {
      ...entry,
      cost,
      error: 1e-12,
      status: ["fista.2", "fista.exact"].includes(run) ? "diverged" : "converged",
    };
  });
  assert.deepEqual(new Set(verdicts(finishes)), new Set(["holds"]));
  for (const finish of finishes) {
    if (finish.run === "extragradient.exact" && finish.at === "δ = 0.9" && finish.variant !== "lambda")
      Object.assign(finish, { status: "limit", error: 1e-3, cost: 1000 });
  }
  assert.deepEqual(verdicts(finishes).slice(0, 5), [
    "holds",
    "does not hold",
    "holds in part",
    "holds in part",
    "holds",
  ]);
});

test("runs that all stop at their limit decide nothing", () => {
  const finishes = ENTRIES.map((entry, index) => ({ ...entry, status: "limit", cost: 1000, error: 1 / (1 + index) }));
  assert.deepEqual(new Set([...verdicts(finishes), ...verdicts(finishes, "time")]), new Set(["undecided"]));
});

test("noise in the times never turns one verdict into another", () => {
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  const seen = new Set();
  for (let world = 0; world < 200; world++) {
    const finishes = ENTRIES.map((entry) => ({
      ...entry,
      status: random() < 0.8 ? "converged" : "limit",
      cost: 100 ** (1 + random()),
      error: random(),
    }));
    const reloads = Array.from({ length: 10 }, () =>
      verdicts(
        finishes.map((finish) => ({ ...finish, cost: finish.cost * 1.29 ** (2 * random() - 1) })),
        "time",
      ),
    );
    for (const claim of CLAIMS.keys()) {
      const given = new Set(reloads.map((all) => all[claim]));
      for (const verdict of given) seen.add(verdict);
      assert.ok(["holds", "holds in part", "does not hold"].filter((verdict) => given.has(verdict)).length <= 1);
    }
  }
  assert.equal(seen.size, 5);
});

test("with the weight 1/n the exact search helps, and shrugs off δ only while λ is held", () => {
  const finishes = experiment(stateOf(""));
  const [lambdaHeld, nonzerosHeld, , helps, best, , twoOverL, exact] = verdicts(finishes);
  assert.deepEqual([lambdaHeld, nonzerosHeld], ["holds", "does not hold"]);
  assert.deepEqual([best, helps, twoOverL, exact], ["does not hold", "holds", "holds in part", "does not hold"]);
});

test("on a table the paper’s s = 1/L stalls where a scout inside condition C converges, whatever the race’s loss", () => {
  const finishes = experiment(stateOf("data=diabetes&experiment=table&loss=cauchy&ridge=5&nonzeros=2"));
  const smallest = finishes.filter(({ share, run }) => share === 0.001 && run === "extragradient.exact");
  assert.deepEqual(
    smallest.map(({ state, status }) => [state.scout, status]),
    [
      [1, "stalled"],
      [0.9, "converged"],
    ],
  );
});
