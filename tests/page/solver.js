// The page's solver in Node, driven by links as the page drives it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as reader from "../../www/generated/reader.js";
import * as solver from "../../www/generated/solver.js";
import { Executor } from "../../www/src/solver/executor.ts";
import { questionJob } from "../../www/src/solver/jobs.ts";
import { parseLink } from "../../www/src/state/link.ts";
import { entriesOf, paperPlan } from "../../www/src/views/paper/experiment.ts";
import { racePlan } from "../../www/src/views/race/plan.ts";

for (const [name, { initSync }] of Object.entries({ reader, solver }))
  initSync({ module: readFileSync(new URL(`../../www/generated/${name}_bg.wasm`, import.meta.url)) });
const executor = new Executor();

export function stateOf(link) {
  const { state, notices } = parseLink(link);
  assert.deepEqual(notices, []);
  return state;
}

export function finish({ task, file }) {
  executor.files = new Map([[task.table, file]]);
  const execution = executor.start(task);
  assert.ok(execution.advance(Number.POSITIVE_INFINITY, task));
  const value = execution.value();
  execution.free?.();
  return value;
}

export const ask = (name, ...args) => finish(questionJob(name, args));

/** The traces of a state's runs, in the order of its `runs`. */
export function race(state) {
  const plan = racePlan(state, new Map());
  return state.runs.map((run) => finish(plan[run]));
}

/** The paper's experiment, with work as the cost. */
export function experiment(state, files = new Map()) {
  const entries = entriesOf(state);
  return Object.values(paperPlan(state, files)).map((job, index) => {
    const trace = finish(job);
    return {
      ...entries[index],
      status: trace.status,
      cost: trace.work.at(-1),
      error: trace.excess.at(-1),
      iterations: trace.iterations.at(-1),
    };
  });
}
