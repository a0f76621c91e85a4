// The race in a game: each run's error, the averages, and the guarantees that hold.
import { dot, type Figure, type Mark, type Style } from "../../plot/figure";
import { roundUp } from "../../plot/ranges";
import type { Curve } from "../../solver/types";
import { isSmallGame } from "../../state/availability";
import type { State } from "../../state/settings";
import { drawnGuarantees } from "./guarantees";
import { SMALL_BUDGET, toleranceOf } from "./requests";
import { isCircling, isDiverging, marksOfEach, type Setup } from "./setup";

export const AVERAGE: Partial<Style> = { size: 1.75, dash: [5, 4] };

export const AVERAGE_KEY: Style = { colour: "muted", ...AVERAGE, text: "the average so far" };

export function measureOf(state: State): State["measure"] {
  return state.game === "plane" ? "distance" : isSmallGame(state) ? state.measure : "gap";
}

export function convergenceFigure(setup: Setup): Figure {
  const { state, runs, caption } = setup;
  const isGap = measureOf(state) === "gap";
  const range = (isGap && runs[0]?.trace.strategies?.range) || 1;
  const goal = toleranceOf(state) * range;
  // A gap may be exactly 0.
  const floored = ({ x, y }: Curve): Curve => ({ x, y: y.map((value) => Math.max(value, goal / 2)) });
  const errors = marksOfEach(setup, (run) => {
    const { name, style, method, trace } = run;
    const curve = floored(isGap ? trace.error : (trace.path?.distance ?? trace.error));
    const hasDot = trace.status === "converged" || trace.status === null;
    return [
      { ...style, shape: "series", ...curve, name, diverges: isDiverging(run) },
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
  const budget = isSmallGame(state) ? SMALL_BUDGET : state.evaluations;
  // A run that circles would squash the others against the axis.
  const gaining = runs.filter(({ trace }) => !isCircling(trace));
  const ends = (gaining.length > 0 ? gaining : runs).map(({ trace }) => (trace.status ? trace.evaluations : budget));
  const longest = Math.max(10, ...ends);
  const measure = isGap ? "duality gap" : "distance to the solution";
  return {
    x: { label: "evaluations of G", from: 0, to: isSmallGame(state) ? budget : Math.min(budget, roundUp(longest)) },
    y: {
      label: isGap ? measure : "distance",
      log: true,
      from: goal / 3,
      to: state.game === "plane" ? 100 : 5 * range,
    },
    marks: [...bounds, ...averages, ...errors],
    legend: [
      ...(isGap ? [AVERAGE_KEY] : []),
      ...runs.map(({ style }) => style),
      ...bounds.map(({ x: _x, y: _y, ...style }) => style),
    ],
    title: isGap ? "The race of duality gaps" : "Distance to the solution",
    caption,
    description: `Convergence of ${runs.length} runs, the ${measure} against evaluations of G: ${caption}.`,
  };
}
