// The race in a game: each run's error, the averages, and the guarantees that hold.
import { dot, type Figure, type Mark, type Style } from "../../plot/figure";
import { roundUp } from "../../plot/ranges";
import type { Curve } from "../../solver/types";
import { hasField, isSmallGame } from "../../state/availability";
import type { State } from "../../state/settings";
import { drawnGuarantees } from "./guarantees";
import { budgetOf, toleranceOf } from "./requests";
import { hasGrown, isCircling, marksOfEach, type Setup } from "./setup";

export const AVERAGE: Partial<Style> = { size: 1.75, dash: [5, 4] };

export const AVERAGE_KEY: Style = { colour: "muted", ...AVERAGE, text: "the average so far" };

/** A typed function has no known solution, so its residual stands in for the distance. */
export function measureOf(state: State): State["measure"] {
  return hasField(state) ? "distance" : isSmallGame(state) ? state.measure : "gap";
}

export function convergenceFigure(setup: Setup): Figure {
  const { state, runs, caption } = setup;
  const isGap = measureOf(state) === "gap";
  const isTyped = state.game === "function";
  const range =
    (isTyped
      ? runs[0]?.trace.error.y[0]
      : isGap && runs.find(({ trace }) => trace.strategies)?.trace.strategies?.range) || 1;
  const goal = toleranceOf(state) * range;
  // A gap may be exactly 0.
  const floored = ({ x, y }: Curve): Curve => ({ x, y: y.map((value) => Math.max(value, goal / 2)) });
  const errors = marksOfEach(setup, (run) => {
    const { name, style, method, trace } = run;
    const curve = floored(isGap || isTyped ? trace.error : (trace.path?.distance ?? trace.error));
    const hasDot = trace.status === "converged" || trace.status === null;
    return [
      { ...style, shape: "series", ...curve, name, diverges: hasGrown(run) },
      ...(hasDot ? dot([curve.x.at(-1) ?? 0, curve.y.at(-1) ?? 0], method, 3.5) : []),
    ];
  });
  const averages = (isGap ? runs : []).map(
    ({ style, trace }): Mark => ({
      ...style,
      ...AVERAGE,
      shape: "series",
      ...floored(trace.average),
    }),
  );
  const bounds = drawnGuarantees(setup, measureOf(state));
  const budget = budgetOf(state);
  // A run that circles would squash the others against the axis.
  const gaining = runs.filter(({ trace }) => !isCircling(trace));
  const ends = (gaining.length > 0 ? gaining : runs).map(({ trace }) => (trace.status ? trace.evaluations : budget));
  const longest = Math.max(10, ...ends);
  const [label, title] = isTyped
    ? ["residual", "The race of residuals"]
    : isGap
      ? ["duality gap", "The race of duality gaps"]
      : ["distance", "Distance to the solution"];
  return {
    x: { label: "evaluations of G", from: 0, to: isSmallGame(state) ? budget : Math.min(budget, roundUp(longest)) },
    y: {
      label,
      log: true,
      from: goal / 3,
      to: (hasField(state) ? 100 : 5) * range,
    },
    marks: [...bounds, ...averages, ...errors],
    legend: [
      ...(isGap ? [AVERAGE_KEY] : []),
      ...runs.map(({ style }) => style),
      ...bounds.map(({ x: _x, y: _y, ...style }) => style),
    ],
    title,
    caption,
    description: `Convergence of ${runs.length} runs, the ${label} against evaluations of G: ${caption}.`,
  };
}
