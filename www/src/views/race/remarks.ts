// What the race says in words: the problem above the plot, and under it whatever would puzzle a reader.
import type { Trace } from "../../solver/types";
import { racingRuns, uniquenessCaveat, verticalMeasure } from "../../state/availability";
import { problemOf } from "../../state/requests";
import { methodOf, type RunId } from "../../state/runs";
import type { State } from "../../state/settings";
import { type Child, formula } from "../../ui/dom";
import { short } from "../../ui/format";

export function objective(state: State): Child[] {
  const { loss, ridge, lower, upper } = state;
  const box = `, ${lower === null ? "" : `${short(lower)} ≤ `}x${upper === null ? "" : ` ≤ ${short(upper)}`}`;
  return [
    formula(loss),
    ridge > 0 && formula("ridge"),
    (lower !== null || upper !== null) && box,
    problemOf(state).intercept && ", with an intercept",
  ];
}

export function remark(state: State, drawn: State, entries: [RunId, Trace][]): string {
  if (racingRuns(state).length === 0) return "Tick a run in the grid to start a race.";
  if (entries.length > 0 && entries.every(([, trace]) => trace.status === "converged" && trace.work.length === 1)) {
    return "The start is already optimal, so there is nothing to race for. Try a lower λ.";
  }
  if (
    drawn.scout >= 1 &&
    entries.some(([run, trace]) => methodOf(run) === "extragradient" && trace.status === "stalled")
  ) {
    return "Extragradient has stalled: s·L ≥ 1 is outside the paper’s condition C, and along A’s top singular vector a step then gains nothing.";
  }
  if (drawn.loss === "cauchy") {
    return "The Cauchy loss is not convex, so there is no F* to compare with. Stationarity is the norm of the gradient mapping, zero at any critical point.";
  }
  return verticalMeasure(state) === "distance" ? uniquenessCaveat(drawn) : "";
}
