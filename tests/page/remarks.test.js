import assert from "node:assert/strict";
import { test } from "node:test";
import { racePlan } from "../../www/src/views/race/plan.ts";
import { remark } from "../../www/src/views/race/remarks.ts";
import { ask, finish, stateOf } from "./solver.js";

function finished(link) {
  const state = stateOf(link);
  const plan = racePlan(state, new Map());
  const jobs = Object.entries(plan).filter(([, job]) => job);
  const results = Object.fromEntries(jobs.map(([name, job]) => [name, { value: finish(job) }]));
  const facts = ask("facts", plan[state.runs[0]].task.problem);
  return { work: results[state.runs[0]].value.work.at(-1), said: remark(state, { state, plan, results, facts }) };
}

test("the page says that δ has helped only under a race that it has helped", () => {
  let remarks = 0;
  for (const problem of ["seed=1", "seed=2", "lambda=0.008", "samples=60&features=120&lambda=0.01"]) {
    const at = (delta) => finished(`${problem}&runs=extragradient.exact&delta=${delta}`);
    const { work } = at(0.3);
    for (const delta of [0.35, 0.45, 0.5, 0.6, 0.7, 0.9, 1.2]) {
      const now = at(delta);
      assert.ok(!now.said.offersHold || now.work < work, `${problem}, δ = ${delta}`);
      remarks += Number(now.said.offersHold > 0);
    }
  }
  assert.ok(remarks >= 8, `${remarks}`);
  assert.ok(!finished("delta=0.9&runs=fista.1").said.offersHold);
});
