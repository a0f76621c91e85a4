import assert from "node:assert/strict";
import { test } from "node:test";
import { remarkOn } from "../../www/src/views/race/remarks.ts";
import { RACE } from "../../www/src/views/race/study.ts";
import { ask, stateOf, studied } from "./solver.js";

function finished(link) {
  const state = stateOf(link);
  const race = studied(RACE, state, ask("facts", state));
  return { work: race.runs[0].trace.work.at(-1), offersHold: remarkOn(race).offer?.patch.nonzeros > 0 };
}

test("the page says that δ has helped only under a race that it has helped", () => {
  let remarks = 0;
  for (const problem of ["seed=1", "seed=2", "lambda=0.008", "samples=60&features=120&lambda=0.01"]) {
    const at = (delta) => finished(`${problem}&runs=extragradient.exact&delta=${delta}`);
    const { work } = at(0.3);
    for (const delta of [0.35, 0.45, 0.5, 0.6, 0.7, 0.9, 1.2]) {
      const now = at(delta);
      assert.ok(!now.offersHold || now.work < work, `${problem}, δ = ${delta}`);
      remarks += Number(now.offersHold);
    }
  }
  assert.ok(remarks >= 8, `${remarks}`);
  assert.ok(!finished("delta=0.9&runs=fista.1").offersHold);
});
