// The jobs of a race, and its traces among their results.
import type { Snapshot } from "../../follow/follower";
import { type Job, runJob } from "../../solver/jobs";
import { factsJob, type ReadoutJobs, readoutJobs, supportJob } from "../../solver/readouts";
import type { Facts, Support, Trace } from "../../solver/types";
import { racingRuns } from "../../state/availability";
import type { Files } from "../../state/files";
import { bytesOf, heldNonzeros, isTable, problemOf, runSettingsOf } from "../../state/requests";
import type { RunId } from "../../state/runs";
import { DEFAULTS, type State } from "../../state/settings";

export type RacePlan = Partial<Record<RunId, Job<Trace>>> &
  ReadoutJobs & { facts?: Job<Facts>; reference?: Job<Support | null> };
export type Entry = [RunId, Trace];

/** Past the δ that the page opens on, the support is compared with the one there. */
export const REFERENCE_DELTA = DEFAULTS.delta;

export function racePlan(state: State, files: Files): RacePlan {
  const table = files.get(state.table);
  const [problem, file, runs] = [problemOf(state, table), bytesOf(state, table), racingRuns(state)];
  const settingsOfRuns = runs.map((run) => runSettingsOf(state, run));
  const timedWith = state.x === "time" ? JSON.stringify(settingsOfRuns) : undefined;
  const jobs = settingsOfRuns.map((runSettings, index) => [
    runs[index],
    runJob(problem, runSettings, state.budget, { file, timedWith }),
  ]);
  const isCompared = state.delta > REFERENCE_DELTA && !isTable(state) && heldNonzeros(state) === null;
  return {
    ...(runs.length > 0 ? Object.fromEntries(jobs) : { facts: factsJob(state, files) }),
    ...readoutJobs(state, files),
    reference: isCompared ? supportJob({ ...state, delta: REFERENCE_DELTA }, files) : undefined,
  };
}

export function entries(race: Snapshot<RacePlan> | undefined): Entry[] {
  if (!race || race.error !== undefined) return [];
  return racingRuns(race.state).flatMap((run): Entry[] => {
    const trace = race.results[run]?.value;
    return trace ? [[run, trace]] : [];
  });
}
