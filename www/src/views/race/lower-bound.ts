// Where F* is not certified, the curves show F above the best lower bound that has been proven.
import type { Trace } from "../../solver/types";

export type Interval = { lower: number; upper: number };

/** F* lies between the highest F − gap and the lowest F. F itself is never negative. */
export function bracket(traces: Trace[], known: Interval = { lower: 0, upper: Number.POSITIVE_INFINITY }): Interval {
  let { lower, upper } = known;
  for (const { objective, gap } of traces) {
    objective.forEach((value, sample) => {
      // Far up a diverging run, the difference would be rounding.
      const proven = value - (gap[sample] as number) - 1e-13 * value;
      if (proven > lower) lower = proven;
      if (value < upper) upper = value;
    });
  }
  return { lower, upper };
}

export function aboveBound<Run extends { trace: Trace }>(runs: Run[], lower: number): Run[] {
  const excessOf = (value: number): number => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value - lower);
  return runs.map((run) => ({ ...run, trace: { ...run.trace, excess: run.trace.objective.map(excessOf) } }));
}
