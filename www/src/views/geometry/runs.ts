// The runs that Geometry draws, and the step that each takes.
import { damping, trajectory } from "../../../generated/solver.js";
import { type Outcomes, shownName } from "../../editor/outcomes";
import { builtInScene } from "../../lessons/course";
import type { Style } from "../../plot/figure";
import { ownStyle, runStyle } from "../../plot/legend";
import type { Place, RunSettings, Trajectory } from "../../solver/types";
import { mentions, tickedOwnRuns } from "../../state/own-methods";
import { LANDSCAPE_TOLERANCE, landscapeOf, landscapeRunOf, ownRunSettingsOf } from "../../state/requests";
import { keysOf, METHODS, methodOf, type RunId, ruleName, ruleOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { rounded } from "../../ui/format";

/** A typed method has no `run`. */
export type DrawnRun = { run?: RunId; name: string; style: Style; trajectory: Trajectory };

/** Under the rule "longest", each method takes this share of its longest stable step. */
export const SHARE_OF_LONGEST = 0.9;

/** As α·L, on a quadratic. FISTA's is for full momentum. Past s·L = 1 no step of extragradient is stable, and it gets 1. */
function longestStableStep(method: State["method"], scout: number): number {
  if (method === "extragradient") return damping(scout).largestStableStep || 1;
  return method === "fista" ? 4 / 3 : 2;
}

function stepOf(state: State, run: RunId): number {
  if (state.rule !== "longest" || builtInScene(state)?.paths) return state.step;
  return rounded(SHARE_OF_LONGEST * longestStableStep(methodOf(run) as State["method"], state.scout), 2);
}

export function runOf({ rule }: State, method: State["method"]): RunId {
  return `${method}.${rule === "longest" ? "own" : rule}`;
}

export function settingsOn(state: State, run: RunId): RunSettings {
  return landscapeRunOf({ ...state, step: stepOf(state, run) }, run);
}

export function isRunOf({ run }: DrawnRun, method: State["method"]): boolean {
  return run !== undefined && methodOf(run) === method;
}

export function ownRunsOf(state: State, start: Place, outcomes: Outcomes): DrawnRun[] {
  return tickedOwnRuns(state).flatMap((run) => {
    const outcome = outcomes.ofCall(run, (method) =>
      trajectory(landscapeOf(state), ownRunSettingsOf({ ...state, tolerance: LANDSCAPE_TOLERANCE }, method), ...start),
    );
    if (!outcome) return [];
    // The step rule is not its own.
    const name = `${shownName(run, outcome)}${state.rule !== "own" && mentions(run.method, "alpha") ? `, ${state.step}/L` : ""}`;
    return [{ name, style: { ...ownStyle({ ...run, name }), shape: "line", size: 2.75 }, trajectory: outcome.value }];
  });
}

/** The three methods, unless a scene names its own runs. A name says only what sets the run apart. */
export function drawnRunsOf(state: State, start: Place): DrawnRun[] {
  const runs = builtInScene(state)?.paths ?? keysOf(SETTINGS.method.options).map((method) => runOf(state, method));
  const step = (run: RunId): string => ruleName(ruleOf(run) ?? "own", stepOf(state, run)).replace("α = ", "");
  const differ = (part: (run: RunId) => unknown): boolean => new Set(runs.map(part)).size > 1;
  return runs.map((run) => {
    const method = METHODS[methodOf(run)].name;
    // Dashes are hard to follow through a zigzag, so they are kept for telling rules apart.
    const isSolid = !differ(ruleOf) || ruleOf(run) === "own";
    return {
      run,
      name: differ(ruleOf) ? `α = ${step(run)}` : differ(step) ? `${method}, ${step(run)}` : method,
      style: { ...runStyle(run, stepOf(state, run)), shape: "line", size: 2, ...(isSolid && { dash: [] }) },
      trajectory: trajectory(landscapeOf(state), settingsOn(state, run), ...start),
    };
  });
}
