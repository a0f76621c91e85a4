// The page's solver in Node, driven by links as the page drives it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import * as reader from "../../www/generated/reader.js";
import * as solver from "../../www/generated/solver.js";
import { parseLink } from "../../www/src/app/settings.ts";
import { inputOf, problemJob } from "../../www/src/problems/requests.ts";
import { Executor } from "../../www/src/solver/executor.ts";
import { newJob } from "../../www/src/solver/jobs.ts";
import { momentOf } from "../../www/src/views/common/replay.tsx";
import { EXPERIMENT, entriesOf } from "../../www/src/views/paper/experiment.ts";
import { RACE } from "../../www/src/views/race/study.ts";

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
  assert.ok(execution.advance(Number.POSITIVE_INFINITY, task.workLimit));
  const value = execution.value();
  execution.free?.();
  return value;
}

/** A question about the problem of a state. */
export const ask = (name, state, ...args) => finish(problemJob(name, state, ...args));

/** A question about one iteration of the run of a state. */
export const askOfRun = (name, state, ...args) =>
  finish(newJob(name, [momentOf(state), ...args], { input: inputOf(state) }));

/** What a study's figures are drawn from, once all its jobs are finished. */
export function studied(study, wanted, facts) {
  const state = study.inEffect?.(wanted) ?? wanted;
  const plan = study.plan(state);
  const jobs = Object.entries(plan).filter(([, job]) => job);
  const results = Object.fromEntries(jobs.map(([name, job]) => [name, { value: finish(job), isFinished: true }]));
  return study.read({ state, plan, results, facts, hasBegun: true, isFinished: true });
}

/** The traces of a state's runs, in the order of its `runs`. */
export function race(state) {
  const plan = RACE.plan(state);
  return state.runs.map((run) => finish(plan[run]));
}

/** The paper's experiment, with work as the cost. */
export function experiment(state) {
  const entries = entriesOf(state);
  return Object.values(EXPERIMENT.plan(state)).map((job, index) => {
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
