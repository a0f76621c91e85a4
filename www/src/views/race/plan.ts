// The jobs of a race, and its traces among their results.
import type { Snapshot } from "../../follow/follower";
import { type Job, runJob } from "../../solver/jobs";
import type { Facts, Trace } from "../../solver/types";
import { racingRuns } from "../../state/availability";
import type { Files } from "../../state/files";
import { bytesOf, problemOf, racerOf } from "../../state/requests";
import { type RunId, ruleOf } from "../../state/runs";
import { DEFAULTS, pick, type State } from "../../state/settings";
import { conditionJob, factsJob } from "../../ui/problem-controls";

export type RacePlan = Partial<Record<RunId, Job<Trace>>> & { facts?: Job<Facts>; condition: Job<number | null> };
export type Entry = [RunId, Trace];

export function racePlan(state: State, files: Files): RacePlan {
  const table = files.get(state.table);
  const [problem, file, runs] = [problemOf(state, table), bytesOf(state, table), racingRuns(state)];
  const withoutBacktracking = { ...state, ...pick(DEFAULTS, ["guess", "factor"]) };
  const racers = runs.map((run) => racerOf(ruleOf(run) === "backtracking" ? state : withoutBacktracking, run));
  const timedWith = state.x === "time" ? JSON.stringify(racers) : undefined;
  const jobs = racers.map((racer, index) => [runs[index], runJob(problem, racer, state.budget, { file, timedWith })]);
  return {
    ...(runs.length > 0 ? Object.fromEntries(jobs) : { facts: factsJob(state, files) }),
    condition: conditionJob(state, files),
  };
}

export function entries(race: Snapshot<RacePlan> | undefined): Entry[] {
  if (!race || race.error !== undefined) return [];
  return racingRuns(race.state).flatMap((run): Entry[] => {
    const trace = race.results[run]?.value;
    return trace ? [[run, trace]] : [];
  });
}
