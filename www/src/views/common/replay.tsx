// Line search and Solution both look at one iteration of one run.
import type { VNode } from "preact";
import { control } from "../../figure/controls";
import { ALL_RUNS, RUN_SETTINGS, type RunId, runName, runSettingsOf } from "../../methods/runs";
import { canRun, problemOf } from "../../problems/requests";
import { describeProblem } from "../../problems/words";
import type { Moment } from "../../solver/types";
import { choice, declared, number } from "../../state/kinds";
import { recordOf, type State } from "../../state/state";
import { equation } from "../../ui/format";

export const REPLAY = declared({
  run: choice<RunId>("extragradient.exact", recordOf(ALL_RUNS, runName), { label: "Run" }),
  k: number(20, { label: "Iteration", min: 0, max: 1e7, whole: true, slider: { from: 0, to: 1000, step: 1 } }),
});

/** Where there is no exact search, backtracking stands in for it. */
export function withPossibleRun(state: State): State {
  return canRun(state, state.run) ? state : { ...state, run: state.run.replace("exact", "backtracking") as RunId };
}

export function describeRun(state: State): string {
  return `${runName(state.run, state.step)}; ${describeProblem(state)}, ${equation(state, RUN_SETTINGS.scout)}`;
}

export function momentOf(state: State): Moment {
  return { problem: problemOf(state), run: runSettingsOf(state, state.run), budget: state.budget, iteration: state.k };
}

/** `last` is undefined until the run has been made. */
export function iterationControl(last: number | undefined): VNode {
  return control(REPLAY.k, { range: last === undefined ? undefined : { from: 0, to: last, step: 1 }, isClamped: true });
}
