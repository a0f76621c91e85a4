// Traces as curves and as rows, for the race and for the paper's figure.
import { at, dot, type Mark, type Style } from "../../plot/figure";
import type { Column, Trace } from "../../solver/types";
import { keysOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { percent, short } from "../../ui/format";

export type Drawn = { style: Style; trace: Trace };

export const X_AXIS_LABELS: Record<State["x"], string> = {
  work: "work (products with A or Aᵀ)",
  iterations: "iterations",
  time: "solver time (ms)",
};

export function last(trace: Trace, column: Column): number {
  return trace[column].findLast((value) => !Number.isNaN(value)) ?? Number.NaN;
}

export function curve({ style, trace }: Drawn, across: Column, up: Column): Mark {
  return { ...style, x: trace[across], y: trace[up] };
}

/** A run that has diverged or stalled says so, and one that leaves the plot is marked where it does. */
export function namedCurve(drawn: Drawn, across: Column, up: Column, name: string): Mark {
  const { status } = drawn.trace;
  const ending = status === "diverged" || status === "stalled" ? `: ${status}` : "";
  return { ...curve(drawn, across, up), name: `${name}${ending}`, diverges: isGrowing(drawn.trace, up) };
}

/** One that has not been stopped yet may be off the plot too. */
function isGrowing(trace: Trace, column: Column): boolean {
  return trace.status === "diverged" || last(trace, column) > (trace[column][0] as number);
}

/** A dot where a run has converged or is now, a ring where it has stalled. */
export function endMark({ style: { colour }, trace }: Drawn, across: Column, up: Column): Mark[] {
  const end: [number, number] = [last(trace, across), last(trace, up)];
  if (trace.status === "stalled") return [{ shape: "rings", colour, size: 4, ...at(end) }];
  return trace.status === "converged" || trace.status === null ? dot(end, colour, 3.5) : [];
}

const HEADINGS: Record<Exclude<Column, "objective">, string> = {
  iterations: "iteration",
  work: "work",
  time: "time_ms",
  excess: "F_minus_F_star",
  gap: "gap",
  distance: "distance_to_optimum",
  step: "alpha_times_L",
  bound: "bound",
};

const COLUMNS = keysOf(HEADINGS);

/** A value as the reader should take it: under the accuracy of F*, only a bound on F − F* is known. */
export function measured(trace: Trace, column: Column, value: number | undefined): string {
  if (column === "distance" && trace.restorations.length > 0) return percent(value);
  return `${column === "excess" && value === trace.floor ? "< " : ""}${short(value)}`;
}

export function traceRows(named: [name: string, trace: Trace][]): (string | number)[][] {
  const trace = named[0]?.[1];
  // A lower bound changes with the race, so F itself is given beside it.
  const isAboveBound = trace?.floor === null && !Number.isNaN(trace.excess[0]);
  const rows = named.flatMap(([name, trace]) =>
    Array.from(trace.excess, (excess, sample) => [
      name,
      ...COLUMNS.map((column) => trace[column][sample] ?? ""),
      isAboveBound ? (trace.objective[sample] ?? "") : Number(excess === trace.floor),
    ]),
  );
  const headings = {
    ...HEADINGS,
    ...(isAboveBound && { excess: "F_minus_lower_bound" }),
    ...(trace?.restorations.length && { distance: "picture_error" }),
  };
  const lastHeading = isAboveBound ? "F" : "F_minus_F_star_is_floored";
  return [["run", ...COLUMNS.map((column) => headings[column]), lastHeading], ...rows];
}
