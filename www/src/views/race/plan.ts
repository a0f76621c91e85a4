// The jobs of a race, and its traces among their results.

import { Outcomes, shownName } from "../../editor/outcomes";
import type { Snapshot } from "../../follow/follower";
import { ownStyle, runStyle } from "../../plot/legend";
import { bracketJob, type Job, questionJob, runJob } from "../../solver/jobs";
import { factsJob, type ReadoutJobs, readoutJobs, supportJob } from "../../solver/readouts";
import type { Bracket, Facts, Restoration, Support, Trace } from "../../solver/types";
import { racingRuns, verticalMeasure } from "../../state/availability";
import type { Files } from "../../state/files";
import { printLink } from "../../state/link";
import { type OwnId, tickedOwnRuns } from "../../state/own-methods";
import {
  bytesOf,
  heldNonzeros,
  isPicture,
  isSimulated,
  ownRunSettingsOf,
  problemOf,
  runSettingsOf,
} from "../../state/requests";
import { type RunId, runName } from "../../state/runs";
import { DEFAULTS, PROBLEM_KEYS, RUN_KEYS, type State } from "../../state/settings";
import { aboveBound, bracket, type Interval, isUncertified } from "./lower-bound";
import type { Drawn } from "./traces";

export type RacePlan = Partial<Record<RunId | OwnId, Job<Trace>>> &
  ReadoutJobs & {
    facts?: Job<Facts>;
    reference?: Job<Support | null>;
    given?: Job<[Restoration, Restoration]>;
    bracket?: Job<Bracket>;
  };
/** `isStale` marks the last good run of a typed method that now has a mistake. */
export type Entry = Drawn & { id: RunId | OwnId; name: string; isStale?: boolean };

/** Past the δ that the page opens on, the support is compared with the one there. */
export const REFERENCE_DELTA = DEFAULTS.delta;

export function racePlan(state: State, files: Files): RacePlan {
  const table = files.get(state.table);
  const [problem, file, runs] = [problemOf(state, table), bytesOf(state, table), racingRuns(state)];
  const racers = [
    ...runs.map((id) => ({ id, settings: runSettingsOf(state, id) })),
    ...tickedOwnRuns(state).map(({ id, method }) => ({
      id,
      settings: ownRunSettingsOf(state, method),
    })),
  ];
  const timedWith = state.x === "time" ? JSON.stringify(racers.map(({ settings }) => settings)) : undefined;
  const jobs = racers.map(({ id, settings }) => [id, runJob(problem, settings, state.budget, { file, timedWith })]);
  const needsBracket = isPicture(state) && verticalMeasure(state) === "excess" && jobs.length > 0;
  const isCompared = state.delta > REFERENCE_DELTA && isSimulated(state) && heldNonzeros(state) === null;
  return {
    ...Object.fromEntries(jobs),
    ...(runs.length === 0 && { facts: factsJob(state, files) }),
    given: isPicture(state)
      ? questionJob("givenPictures", [{ ...problemOf(DEFAULTS), source: problem.source }], file)
      : undefined,
    bracket: needsBracket ? bracketJob(problem, state.budget, file) : undefined,
    ...readoutJobs(state, files),
    reference: isCompared ? supportJob({ ...state, delta: REFERENCE_DELTA }, files) : undefined,
  };
}

/** The interval that holds F*, by all that this race has proven. */
export function bracketIn(race: Snapshot<RacePlan>, runs: Entry[]): Interval {
  return bracket(
    runs.map(({ trace }) => trace),
    race.results.bracket?.value,
  );
}

/** The runs that have begun. `outcomes` is told of those that are typed. */
export function entries(race: Snapshot<RacePlan> | undefined, outcomes = new Outcomes()): Entry[] {
  if (!race || race.error !== undefined) return [];
  const { state, results } = race;
  const builtIn = racingRuns(state).flatMap((id): Entry[] => {
    const trace = results[id]?.value;
    return trace ? [{ id, name: runName(id, state.step), style: runStyle(id, state.step), trace }] : [];
  });
  const own = tickedOwnRuns(state).flatMap((run): Entry[] => {
    const outcome = outcomes.ofResult(run, results[run.id], printLink(state, [...PROBLEM_KEYS, ...RUN_KEYS]));
    if (!outcome) return [];
    const { value: trace, isStale } = outcome;
    const style = { ...ownStyle({ ...run, name: shownName(run, outcome) }), ...(isStale && { opacity: 0.55 }) };
    return [{ id: run.id, name: run.name, style, trace, isStale }];
  });
  const all = [...builtIn, ...own];
  return isUncertified(state, race.facts) ? aboveBound(all, bracketIn(race, all).lower) : all;
}
