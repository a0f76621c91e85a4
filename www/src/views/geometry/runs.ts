// The runs that Geometry draws, and the step that each takes.
import { damping } from "../../../generated/solver.js";
import { mentions } from "../../methods/own-methods";
import { METHODS, methodOf, type RunId, ruleName, ruleOf, runSettingsOf } from "../../methods/runs";
import { runStyle } from "../../plot/legend";
import { ownRacers, type Racer } from "../../runs/racers";
import type { RunSettings } from "../../solver/types";
import { keysOf, type State } from "../../state/state";
import { rounded } from "../../ui/format";
import { SETTINGS } from "./settings";

/** Of F − F*; without an F*, of the stationarity relative to the first. */
export const TOLERANCE = 1e-8;
/** Under the rule "longest", each method takes this share of its longest stable step. */
export const SHARE_OF_LONGEST = 0.9;

/** Whether the rule asks for extragradient's longest stable step, where it has none. */
export function hasNoStableStep({ rule, scout, staging }: State): boolean {
  return rule === "longest" && scout >= 1 && !staging?.paths;
}

/** As α·L, on a quadratic. FISTA's is for full momentum. */
function longestStableStep(run: RunId, scout: number): number {
  if (methodOf(run) === "extragradient") return damping(scout).largestStableStep;
  return methodOf(run) === "fista" ? 4 / 3 : 2;
}

function stepOf(state: State, run: Racer<RunId>["method"]): number {
  if (state.rule !== "longest" || state.staging?.paths || typeof run !== "string") return state.step;
  if (methodOf(run) === "extragradient" && hasNoStableStep(state)) return 1;
  return rounded(SHARE_OF_LONGEST * longestStableStep(run, state.scout), 2);
}

export function runOf({ rule }: State, method: State["method"]): RunId {
  return `${method}.${rule === "longest" ? "own" : rule}`;
}

/** A landscape's L is 1 or more, so backtracking starts well under that. */
export function settingsOn(state: State, run: Racer<RunId>["method"]): RunSettings {
  return runSettingsOf({ ...state, step: stepOf(state, run), tolerance: TOLERANCE, guess: 0.1, factor: 1.2 }, run);
}

export function isRunOf({ method }: Racer<RunId>, wanted: State["method"]): boolean {
  return typeof method === "string" && methodOf(method) === wanted;
}

/** The three methods, unless a scene names its own runs. A name says only what sets the run apart. */
function builtInRacers(state: State): Racer<RunId>[] {
  const runs = state.staging?.paths ?? keysOf(SETTINGS.method.options).map((method) => runOf(state, method));
  const step = (run: RunId): string => ruleName(ruleOf(run) ?? "own", stepOf(state, run)).replace("α = ", "");
  const differ = (part: (run: RunId) => unknown): boolean => new Set(runs.map(part)).size > 1;
  return runs.map((run) => {
    const method = METHODS[methodOf(run)].name;
    // Dashes are hard to follow through a zigzag, so they are kept for telling rules apart.
    const isSolid = !differ(ruleOf) || ruleOf(run) === "own";
    return {
      id: run,
      method: run,
      name: differ(ruleOf) ? `α = ${step(run)}` : differ(step) ? `${method}, ${step(run)}` : method,
      style: { ...runStyle(run, stepOf(state, run)), shape: "line", size: 2, ...(isSolid && { dash: [] }) },
    };
  });
}

export function racersOf(state: State): Racer<RunId>[] {
  // The user's method takes α from the slider whatever the step rule is, so its name says so.
  const own = ownRacers(state, { shape: "line", size: 1.75 }).map((racer) => {
    const name =
      state.rule !== "own" && mentions(racer.method, "alpha") ? `${racer.name}, ${state.step}/L` : racer.name;
    return { ...racer, name, style: { ...racer.style, text: name } };
  });
  return [...builtInRacers(state), ...own];
}
