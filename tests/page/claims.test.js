import assert from "node:assert/strict";
import { test } from "node:test";
import { CLAIMS, judge } from "../../www/src/views/paper/claims.ts";
import { ENTRIES } from "../../www/src/views/paper/experiment.ts";
import { experiment } from "./lab.js";

const verdicts = (finishes) => CLAIMS.map((claim) => judge(claim, finishes, String).verdict);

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
    { status: "limit", error: 1e-3 },
  );
  assert.deepEqual(verdicts(finishes).slice(0, 3), ["holds", "holds in part", "holds in part"]);
});

test("with the weight 1/n the exact search helps, and FISTA diverges only in part", () => {
  const [best, helps, , , twoOverL, exact] = verdicts(experiment({ seed: 1, scale: "features" }));
  assert.deepEqual([best, helps, twoOverL, exact], ["does not hold", "holds", "holds in part", "does not hold"]);
});
