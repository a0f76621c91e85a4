// The problem in words, and the names of what is measured on it.
import type { Facts } from "../solver/types";
import { recordOf, type State } from "../state/state";
import { equations, short } from "../ui/format";
import { problemIn } from "./list";
import type { Measure, MeasureId } from "./problem";
import { heldNonzeros } from "./requests";
import { COMMON, hasRidgeOrBounds, isConvex } from "./settings";

/** In one line, for labels and exported figures. */
export function describeProblem(state: State): string {
  const { lambda, nonzeros, loss, ridge, lower, upper } = COMMON;
  const penalty = heldNonzeros(state) === null ? [lambda] : [lambda, nonzeros];
  const unusual = [loss, ridge, lower, upper].filter(({ key, initial }) => state[key] !== initial);
  return problemIn(state)
    .describe(state, equations(state, ...penalty), equations(state, ...unusual))
    .join(", ");
}

/** What makes it another problem than the plain LASSO. Empty if nothing does. */
export function additionsTo({ ridge, lower, upper, loss }: State): string {
  const additions = [
    ridge > 0 && `a ridge of ${short(ridge)}`,
    (lower !== null || upper !== null) && "bounds on x",
    loss !== "squares" && `the ${loss === "cauchy" ? "Cauchy" : loss} loss`,
  ].filter(Boolean);
  return additions.length > 0 ? `Here it has ${additions.join(" and ")}.` : "";
}

export function uniquenessCaveat(state: State): string {
  if (state.lambda > 0 || state.ridge > 0 || (state.loss === "squares" && !hasRidgeOrBounds(state))) return "";
  return "Without λ or a ridge there may be many minimisers, or none; a run need not approach the x* that was found.";
}

/** Whether a convex problem's F* is known only to lie in an interval. */
export function isUncertified(state: State, facts: Facts | undefined): boolean {
  return isConvex(state) && (facts ? facts.optimum === null : !problemIn(state).hasMinimiser);
}

export const MEASURES: Record<MeasureId, Measure> = {
  excess: { name: "F − F*", column: "F_minus_F_star", print: short },
  gap: { name: "duality gap", column: "gap", print: short },
  distance: { name: "‖x − x*‖", column: "distance_to_optimum", print: short },
  step: { name: "step taken, α·L", column: "alpha_times_L", print: short },
};

type Changes = Partial<Record<MeasureId, Partial<Measure>>>;
const NO_OPTIMUM = { whyNot: "a nonconvex f has no F*" };
const IF_NONCONVEX: Changes = { excess: NO_OPTIMUM, distance: NO_OPTIMUM, gap: { name: "stationarity" } };
const IF_UNCERTIFIED: Changes = { excess: { name: "F − lower bound", column: "F_minus_lower_bound" } };

export function measuresOf(state: State, facts?: Facts): Record<MeasureId, Measure> {
  const changes = !isConvex(state) ? IF_NONCONVEX : isUncertified(state, facts) ? IF_UNCERTIFIED : {};
  const own = problemIn(state).measures;
  return recordOf(Object.keys(MEASURES) as MeasureId[], (id) => ({ ...MEASURES[id], ...changes[id], ...own?.[id] }));
}
