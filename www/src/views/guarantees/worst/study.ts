// The worst cases of one method up to N iterations, and of its rivals up to as many gradients.
import { gradientsByIteration } from "../../../../generated/solver.js";
import type { CsvRows, Study } from "../../../figure/study";
import type { Snapshot } from "../../../follow/follower";
import { isOwnId, mentions, type OwnId, tickedOwnRuns } from "../../../methods/own-methods";
import { methodOf, type RunId, runSettingsOf } from "../../../methods/runs";
import {
  attempt,
  builtInRacer,
  type Finisher,
  LastGoodRuns,
  type Mistakes,
  type Outcome,
  ownRacers,
  type Racer,
} from "../../../runs/racers";
import { type Job, newJob, secondary } from "../../../solver/jobs";
import { isMistake } from "../../../solver/protocol";
import type { WorstCurve, WorstPicture, WorstPlane, WorstPoint, WorstSettings } from "../../../solver/types";
import { remembered, type State } from "../../../state/state";
import { WINDOW } from "../../common/step-axes";
import { isComposite, MEASURES } from "./settings";

export type Point = WorstPoint & { gradients: number };
/** `last` is the point at N, which only the chosen method has. */
export type Cases = { points: Point[]; last?: Point; picture?: WorstPicture; progress: number; lastProgress: number };

export type Worst = {
  state: State;
  /** The method that the plane and the function are of. Its cases are missing while its code has a mistake. */
  chosen: Racer<RunId> & { trace?: Cases };
  runs: Finisher<RunId, Cases>[];
  mistakes: Mistakes;
  /** The gradients that each method gets. */
  budget: number;
};

/** Each method's curve is under its id. The chosen one's last point is a job apart, so that it need not wait its turn. */
export type WorstJobs = Partial<Record<RunId | OwnId | "last", Job<WorstCurve>>>;

export const showsWorst = ({ panel }: State): boolean => panel === "worst";

/** A method that is being edited is the chosen one. */
export function worstInEffect(state: State): State {
  const canBeChosen = (id: string): boolean => tickedOwnRuns(state).some((run) => run.id === id);
  const stored = !isOwnId(state.worstmethod) || canBeChosen(state.worstmethod) ? state.worstmethod : "extragradient";
  const worstmethod = isOwnId(state.editor) && canBeChosen(state.editor) ? state.editor : stored;
  const worstmeasure = isComposite(state) && state.worstmeasure === "gradient" ? "excess" : state.worstmeasure;
  const isSame = worstmethod === state.worstmethod && worstmeasure === state.worstmeasure;
  return isSame ? state : { ...state, worstmethod, worstmeasure };
}

/** The chosen one is first. */
export function racersOf(state: State): [Racer<RunId>, ...Racer<RunId>[]] {
  const { worstmethod, rivals, step } = state;
  const builtIn = (id: RunId): Racer<RunId> => builtInRacer(id, step);
  const own = ownRacers(state, { shape: "series", size: 2.25 });
  const chosen = own.find(({ id }) => id === worstmethod) ?? builtIn(`${worstmethod}.own` as RunId);
  const isSameCurve = (id: RunId): boolean => id === chosen.id || (methodOf(id) === worstmethod && step === 1);
  return [chosen, ...rivals.filter((id) => !isSameCurve(id)).map(builtIn), ...own.filter((each) => each !== chosen)];
}

export function stepsUsedBy({ method }: Racer<RunId>): { scout: boolean; step: boolean } {
  if (typeof method !== "string") return { scout: mentions(method, "s"), step: mentions(method, "alpha") };
  return { scout: methodOf(method) === "extragradient", step: method.endsWith(".own") };
}

function settingsOf(state: State, racer: Racer<RunId>): WorstSettings {
  const { method, step, scout } = runSettingsOf(state, racer.method as RunId);
  const { mu: modulus, worstmeasure: measure } = state;
  return { method, step: (step as { fixed: number }).fixed, scout, composite: isComposite(state), modulus, measure };
}

/** The gradients that have been taken by the end of each iteration, or else why the method has no worst case. */
const gradientsOf = remembered(16, ([settings, iterations]: [WorstSettings, number]) =>
  attempt(() => gradientsByIteration(settings, iterations)),
);

function budgetOf(state: State): number {
  const { value } = gradientsOf([settingsOf(state, racersOf(state)[0]), state.iterations]);
  return Math.max(state.iterations, value?.at(-1) ?? 0);
}

/** The gradients by iteration that are drawn for a method. */
function gradientsDrawn(state: State, racer: Racer<RunId>): Outcome<number[]> {
  const [isChosen, budget] = [racer.id === racersOf(state)[0].id, budgetOf(state)];
  const { value, error } = gradientsOf([settingsOf(state, racer), isChosen ? state.iterations : budget]);
  return { value: value?.filter((gradients) => gradients <= budget), error };
}

export function planWorst(state: State): WorstJobs {
  const [racers, jobs] = [racersOf(state), {} as WorstJobs];
  for (const racer of racers) {
    const [settings, gradients] = [settingsOf(state, racer), gradientsDrawn(state, racer).value];
    if (!gradients) continue;
    const isChosen = racer === racers[0];
    if (isChosen) jobs.last = newJob("startWorstCurve", [settings, state.iterations, state.iterations, true]);
    const count = isChosen ? Math.min(gradients.length, state.iterations - 1) : gradients.length;
    if (count > 0) jobs[racer.id] = secondary(newJob("startWorstCurve", [settings, 1, count, false]));
  }
  return jobs;
}

const lastGood = new LastGoodRuns<Cases>("is left out");

export function readWorst({ state, plan, results }: Snapshot<WorstJobs>): Worst {
  const racers = racersOf(state);
  function outcomeOf(racer: Racer<RunId>): Outcome<Cases> {
    const { value: gradients = [], error: refusal } = gradientsDrawn(state, racer);
    const names = [racer.id, ...(racer === racers[0] ? ["last" as const] : [])].filter((name) => plan[name]);
    const error = refusal ?? names.map((name) => results[name]?.error).find(isMistake);
    if (error) return { error };
    // Code whose loop has ended stays where it is.
    const counted = (point: WorstPoint): Point => ({
      ...point,
      gradients: gradients[point.iterations - 1] ?? gradients.at(-1) ?? 0,
    });
    const curves = names.map((name) => results[name]?.value);
    const last = names.includes("last") ? results.last?.value : undefined;
    const progressOf = (name: keyof WorstJobs): number =>
      results[name]?.isFinished ? 1 : (results[name]?.value?.progress ?? 0);
    return {
      value: {
        points: curves.flatMap((curve) => curve?.points.map(counted) ?? []),
        last: last?.points.map(counted)[0],
        picture: last?.picture ?? undefined,
        progress: Math.min(1, ...names.map(progressOf)),
        lastProgress: last?.progress ?? 0,
      },
    };
  }
  const setUp = JSON.stringify([settingsOf(state, { ...racers[0], method: "extragradient.own" }), state.iterations]);
  const { runs, mistakes } = lastGood.collect(racers, outcomeOf, setUp);
  const chosen = runs.find(({ id }) => id === racers[0].id) ?? racers[0];
  return { state, chosen, runs, mistakes, budget: budgetOf(state) };
}

export function worstRows({ state, runs }: Worst): CsvRows {
  const measure = MEASURES[state.worstmeasure];
  const rows = runs.flatMap(({ name, trace }) =>
    trace.points.map(({ iterations, gradients, value, attained }) => [name, iterations, gradients, value, attained]),
  );
  return [["method", "iterations", "gradients", `${measure} at most`, `${measure} attained`], ...rows];
}

export type Shading = { state: State; plane: WorstPlane };

/** The plane takes many times as long as one point of it, so it waits for the other figures and gives way to them. */
export const SHADING: Study<{ plane?: Job<WorstPlane> }, Shading> = {
  inEffect: worstInEffect,
  plan(state) {
    if (!showsWorst(state)) return {};
    const [chosen] = racersOf(state);
    const [settings, { scout, step }] = [settingsOf({ ...state, scout: 1, step: 1 }, chosen), stepsUsedBy(chosen)];
    return { plane: newJob("startWorstPlane", [settings, state.iterations, WINDOW, scout, step]) };
  },
  read: ({ state, results }) => results.plane?.value && { state, plane: results.plane.value },
  isBackground: true,
  growthMs: 200,
};
