// Line search and Solution both look at one iteration of one run.
import { type Job, questionJob } from "../solver/jobs";
import type { Questions } from "../solver/types";
import { inspectedRun } from "../state/availability";
import type { Files } from "../state/files";
import { bytesOf, problemOf, runSettingsOf } from "../state/requests";
import type { State } from "../state/settings";

function replayed(state: State, files: Files): Parameters<Questions["coefficients"]> {
  return [problemOf(state, files.get(state.table)), runSettingsOf(state, inspectedRun(state)), state.budget, state.k];
}

export function searchJob(state: State, files: Files): Job<ReturnType<Questions["lineSearch"]>> {
  const { guess, factor, table } = state;
  return questionJob("lineSearch", [...replayed(state, files), { guess, factor }], bytesOf(state, files.get(table)));
}

export function coefficientsJob(state: State, files: Files): Job<ReturnType<Questions["coefficients"]>> {
  return questionJob("coefficients", replayed(state, files), bytesOf(state, files.get(state.table)));
}
