import assert from "node:assert/strict";
import { test } from "node:test";
import { CLAIMS, judge } from "../../www/src/views/paper/claims.ts";
import { ENTRIES } from "../../www/src/views/paper/experiment.ts";
import { experiment } from "./lab.js";

const verdicts = (finishes, clock = "work") => CLAIMS.map((claim) => judge(claim, finishes, clock).verdict);

test("verdicts follow the runs: in a world where the paper is right, every claim holds", () => {
  const finishes = ENTRIES.map(({ delta, run }) => {
    const cost = run === "forward-backward.2" && delta === 0.1 ? 10 : run.endsWith("exact") ? 20 : 100;
    return {
      delta,
      run,
      cost,
      error: 1e-12,
      status: ["fista.2", "fista.exact"].includes(run) ? "diverged" : "converged",
    };
  });
  assert.deepEqual(new Set(verdicts(finishes)), new Set(["holds"]));
  Object.assign(
    finishes.findLast(({ run }) => run === "extragradient.exact"),
    { status: "limit", error: 1e-3, cost: 1000 },
  );
  assert.deepEqual(verdicts(finishes).slice(0, 3), ["holds", "holds in part", "holds in part"]);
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

test("with the weight 1/n the exact search helps, and FISTA diverges only in part", () => {
  const [best, helps, , , twoOverL, exact] = verdicts(experiment({ seed: 1, scale: "features" }));
  assert.deepEqual([best, helps, twoOverL, exact], ["does not hold", "holds", "holds in part", "does not hold"]);
});
