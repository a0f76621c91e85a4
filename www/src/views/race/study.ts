import type { Snapshot } from "../../follow/follower";
import type { OwnId } from "../../methods/own-methods";
import { type RunId, runSettingsOf } from "../../methods/runs";
import { writeLink } from "../../problems/link";
import { problemIn } from "../../problems/list";
import type { Measure } from "../../problems/problem";
import type { ReadoutJobs } from "../../problems/readouts";
import { canRun, dataOf, inputOf, onProblem, problemJob, problemOf, supportJob } from "../../problems/requests";
import { SIMULATION } from "../../problems/simulation/problem";
import { isUncertified, measuresOf } from "../../problems/words";
import { builtInRacer, type Finisher, LastGoodRuns, type Mistakes, ownRacers, type Racer } from "../../runs/racers";
import { type Job, newJob } from "../../solver/jobs";
import type { Bracket, Facts, Restoration, Support, Trace } from "../../solver/types";
import type { State } from "../../state/state";
import { traceRows } from "../common/traces";
import { aboveBound, bracket, type Interval } from "./lower-bound";
import { SET_UP } from "./settings";

export type RacePlan = Partial<Record<RunId | OwnId, Job<Trace>>> &
  ReadoutJobs & {
    facts?: Job<Facts>;
    reference?: Job<Support | null>;
    given?: Job<[observed: Restoration, truth: Restoration]>;
    bracket?: Job<Bracket>;
  };
export type Run = Finisher<RunId, Trace>;

export type Race = Snapshot<RacePlan> & {
  /** Those that have begun. */
  runs: Run[];
  mistakes: Mistakes;
  /** That of the y axis. */
  measure: Measure;
  /** Where F* is not certified: the interval that holds it, by all that this race has proven. */
  interval: Interval | undefined;
  /** Whether the proven bounds are drawn. */
  hasBounds: boolean;
};

/** Past the δ that the page opens on, the support is compared with the one there. */
export const REFERENCE_DELTA = SIMULATION.delta.initial;

export function builtInRuns(state: State): RunId[] {
  return state.runs.filter((run) => canRun(state, run));
}

export function racersOf(state: State): Racer<RunId>[] {
  const builtIn = builtInRuns(state).map((id) => builtInRacer(id, state.step));
  return [...builtIn, ...ownRacers(state, { shape: "series", size: 2.25 })];
}

export function canShowBounds(state: State): boolean {
  return state.y === "excess" && problemIn(state).hasMinimiser;
}

function plan(state: State): RacePlan {
  const [problem, input, workLimit, racers] = [problemOf(state), inputOf(state), state.budget, racersOf(state)];
  const { hasMinimiser, hasPictures, hasDelta } = problemIn(state);
  const timedWith =
    state.x === "time" ? JSON.stringify(racers.map(({ method }) => runSettingsOf(state, method))) : undefined;
  const jobs = racers.map(({ id, method }) => [
    id,
    newJob("startRun", [problem, runSettingsOf(state, method)], { input, workLimit, timedWith }),
  ]);
  const needsBracket = !hasMinimiser && state.y === "excess" && jobs.length > 0;
  const isCompared = hasDelta && state.delta > REFERENCE_DELTA && state.nonzeros === null;
  return {
    ...Object.fromEntries(jobs),
    facts: builtInRuns(state).length === 0 ? problemJob("facts", state) : undefined,
    given: hasPictures ? newJob("givenPictures", [dataOf(state)], { input }) : undefined,
    bracket: needsBracket ? newJob("startBracket", [problem], { input, workLimit }) : undefined,
    reference: isCompared ? supportJob({ ...state, delta: REFERENCE_DELTA }) : undefined,
  };
}

const lastGood = new LastGoodRuns<Trace>();

function read(shown: Snapshot<RacePlan>): Race {
  const { state, results, facts } = shown;
  const racers = shown.error === undefined ? racersOf(state) : [];
  const { runs, mistakes } = lastGood.collect(racers, ({ id }) => results[id], writeLink(state, SET_UP));
  const traces = runs.map(({ trace }) => trace);
  const interval = isUncertified(state, facts) ? bracket(traces, results.bracket?.value) : undefined;
  return {
    ...shown,
    runs: interval ? aboveBound(runs, interval.lower) : runs,
    mistakes,
    measure: measuresOf(state, facts)[state.y],
    interval,
    hasBounds: state.theory && canShowBounds(state),
  };
}

const isTimed = ({ x }: State): boolean => x === "time";

export const RACE = onProblem<RacePlan, Race>({
  inEffect: (state) => (measuresOf(state)[state.y].whyNot ? { ...state, y: "gap" } : state),
  plan,
  read,
  tables: ({ runs, state, facts }) => ({ traces: () => traceRows(runs, measuresOf(state, facts)) }),
  isTimed,
  sparesCore: isTimed,
});
