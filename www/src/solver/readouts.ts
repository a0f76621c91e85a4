// The jobs behind the numbers that stand beside δ and λ.
import type { Files } from "../state/files";
import { bytesOf, isPicture, problemOf } from "../state/requests";
import { DEFAULTS, type State } from "../state/settings";
import { type Job, questionJob, secondary } from "./jobs";
import type { Facts, Support } from "./types";

export type ReadoutJobs = { condition?: Job<number | null>; support?: Job<Support | null> };

/** Part of the plan of every view that has those sliders. */
export function readoutJobs(state: State, files: Files): ReadoutJobs {
  if (isPicture(state)) return {};
  const file = files.get(state.table);
  const { source, loss } = problemOf(state, file);
  // cond(A) depends on A alone.
  const condition = secondary(
    questionJob("condition", [{ ...problemOf(DEFAULTS), source, loss }], bytesOf(state, file)),
  );
  return { condition, support: supportJob(state, files) };
}

/** A nonconvex f has no one minimiser. With a ridge or bounds, the columns of the support no longer set the pace. */
export function supportJob(state: State, files: Files): Job<Support | null> | undefined {
  const file = files.get(state.table);
  const isPlain = state.loss !== "cauchy" && state.ridge === 0 && state.lower === null && state.upper === null;
  return !isPlain ? undefined : secondary(questionJob("support", [problemOf(state, file)], bytesOf(state, file)));
}

/** For a plan in which nothing else brings the facts. */
export function factsJob(state: State, files: Files): Job<Facts> {
  const file = files.get(state.table);
  return questionJob("facts", [problemOf(state, file)], bytesOf(state, file));
}
