// Traces as curves and as rows, for the views that race them.
import type { CsvRows } from "../../figure/study";
import { at, dot, type Line, type Mark, type Style } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { decades, extent, type Range } from "../../plot/ranges";
import type { Measure, MeasureId } from "../../problems/problem";
import type { Column, Curve, Facts, Place, Status, Trace } from "../../solver/types";
import { keysOf } from "../../state/state";
import { type Outcome, statusWords } from "../../ui/format";

export type Drawn = { style: Style; trace: Trace };

export const X_AXIS_LABELS: Record<"work" | "iterations" | "time", string> = {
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

/** A run that has diverged or stalled says so. */
export function withEnding(name: string, outcome: Outcome): string {
  return outcome.status === "diverged" || outcome.status === "stalled" ? `${name}: ${statusWords(outcome)}` : name;
}

/** One that leaves the plot is marked where it does. */
export function namedCurve(drawn: Drawn, across: Column, up: Column, name: string): Mark {
  const { trace } = drawn;
  return { ...curve(drawn, across, up), name: withEnding(name, trace), diverges: isGrowing(trace, up) };
}

/** One that has not been stopped yet may be off the plot too. */
function isGrowing(trace: Trace, column: Column): boolean {
  return trace.status === "diverged" || last(trace, column) > (trace[column][0] as number);
}

/** A dot where a run has converged or is now. */
function endDot(status: Status | null, end: Place, colour: Colour): Mark[] {
  return status === "converged" || status === null ? dot(end, colour, 3.5) : [];
}

/** That dot, or a ring where it has stalled. */
export function endMark({ style: { colour }, trace }: Drawn, across: Column, up: Column): Mark[] {
  const end: Place = [last(trace, across), last(trace, up)];
  return trace.status === "stalled"
    ? [{ shape: "rings", colour, size: 4, ...at(end) }]
    : endDot(trace.status, end, colour);
}

/** The errors of a run in two variables or in a game, with its dot. */
export function errorMarks(line: Line, { x, y }: Curve, status: Status | null): Mark[] {
  return [{ ...line, shape: "series", x, y }, ...endDot(status, [x.at(-1) ?? 0, y.at(-1) ?? 0], line.colour)];
}

/** From the starting values down. What diverges leaves through the top. */
export function neededRange(measure: MeasureId, tolerance: number, facts: Facts | undefined, traces: Trace[]): Range {
  const lists = traces.map((trace) => trace[measure]);
  const all = extent(lists, 0);
  if (measure === "step")
    return decades({ from: Math.max(1e-3, Math.min(0.5, all.from)), to: Math.min(1e9, Math.max(10, all.to)) });
  const start = measure === "excess" ? (facts?.firstObjective ?? 0) : extent(lists.map((list) => list.slice(0, 1))).to;
  const top = start > 0 ? start : 1;
  const goal = measure === "excess" ? tolerance * (facts?.accuracyScale || top) : top * Math.sqrt(tolerance);
  const lowest = Math.min(
    goal / 2,
    (top * tolerance ** (measure === "excess" ? 1 : 0.5)) / 10,
    measure === "excess" ? top : all.from,
  );
  return decades({ from: Math.max(lowest, top * 1e-30), to: top * 1.5 });
}

export function traceRows(named: { name: string; trace: Trace }[], measures: Record<MeasureId, Measure>): CsvRows {
  const trace = named[0]?.trace;
  // A lower bound changes with the race, so F itself is given beside it.
  const isAboveBound = trace?.floor === null && !Number.isNaN(trace.excess[0]);
  const columns: Column[] = ["iterations", "work", "time", ...keysOf(measures), "bound"];
  const headings = ["iteration", "work", "time_ms", ...Object.values(measures).map(({ column }) => column), "bound"];
  const rows = named.flatMap(({ name, trace }) =>
    Array.from(trace.excess, (excess, sample) => [
      name,
      ...columns.map((column) => trace[column][sample] ?? ""),
      isAboveBound ? (trace.objective[sample] ?? "") : Number(excess === trace.floor),
    ]),
  );
  return [["run", ...headings, isAboveBound ? "F" : "F_minus_F_star_is_floored"], ...rows];
}
