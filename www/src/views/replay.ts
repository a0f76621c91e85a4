// Line search and Solution both look at one iteration of one run.
import { type Job, questionJob } from "../solver/jobs";
import type { Questions } from "../solver/types";
import { inspectedRun } from "../state/availability";
import type { Files } from "../state/files";
import { bytesOf, problemOf, racerOf } from "../state/requests";
import type { State } from "../state/settings";

export function replayJob<Name extends "lineSearch" | "coefficients">(
  name: Name,
  state: State,
  files: Files,
): Job<ReturnType<Questions[Name]>> {
  const file = files.get(state.table);
  const args = [problemOf(state, file), racerOf(state, inspectedRun(state)), state.budget, state.k];
  return questionJob(name, args as Parameters<Questions[Name]>, bytesOf(state, file));
}
