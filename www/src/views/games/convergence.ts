// The race in a game: each run's error, the averages, and the guarantees that hold.
import type { Drawing, Mark, Style } from "../../plot/drawing";
import { roundUp } from "../../plot/ranges";
import { marksOfEach } from "../../runs/racers";
import type { Curve } from "../../solver/types";
import { errorMarks } from "../common/traces";
import type { GameMeasure } from "./games";
import { drawnGuarantees } from "./guarantees";
import { hasGrown, isCircling } from "./outcomes";
import { type GameRun, type Play, toleranceOf } from "./study";

export const AVERAGE: Partial<Style> = { size: 1.75, dash: [5, 4] };

export const AVERAGE_KEY: Style = { colour: "muted", ...AVERAGE, text: "the average so far" };

const WORDS: Record<GameMeasure, { label: string; title: string }> = {
  residual: { label: "residual", title: "The race of residuals" },
  gap: { label: "duality gap", title: "The race of duality gaps" },
  distance: { label: "distance", title: "Distance to the solution" },
};

/** What the tolerance is relative to. */
function scaleOf({ measure, runs }: Play): number {
  if (measure === "residual") return runs[0]?.trace.error.y[0] || 1;
  return (measure === "gap" && runs.find(({ trace }) => trace.strategies)?.trace.strategies?.range) || 1;
}

export function convergenceDrawing(play: Play): Drawing {
  const { state, game, runs, measure, caption } = play;
  const [isGap, range, { label, title }] = [measure === "gap", scaleOf(play), WORDS[measure]];
  const goal = toleranceOf(state) * ((isGap && play.answer?.scale) || range);
  // A gap may be exactly 0.
  const floored = ({ x, y }: Curve): Curve => ({ x, y: y.map((value) => Math.max(value, goal / 2)) });
  const errors = marksOfEach(state, runs, (run) => {
    const { name, style, trace } = run;
    const curve = floored(measure === "distance" ? trace.distance : trace.error);
    return errorMarks({ ...style, name, diverges: hasGrown(run) }, curve, trace.status);
  });
  const averageOf = ({ style, trace }: GameRun): Mark => ({
    ...style,
    ...AVERAGE,
    shape: "series",
    ...floored(trace.average),
  });
  const averages = isGap ? runs.map(averageOf) : [];
  const bounds = drawnGuarantees(play);
  const budget = game.budget(state);
  // A run that circles would squash the others against the axis.
  const gaining = runs.filter(({ trace }) => !isCircling(trace));
  const ends = (gaining.length > 0 ? gaining : runs).map(({ trace }) => (trace.status ? trace.evaluations : budget));
  const longest = Math.max(10, ...ends);
  return {
    x: { label: "evaluations of G", from: 0, to: game.coordinates ? budget : Math.min(budget, roundUp(longest)) },
    y: { label, log: true, from: goal / 3, to: (game.field ? 100 : 5) * range },
    marks: [...bounds, ...averages, ...errors],
    legend: isGap ? [AVERAGE_KEY] : bounds.filter(({ name }) => !name).map(({ x: _x, y: _y, ...style }) => style),
    title,
    caption,
    description: `Convergence of ${runs.length} runs, the ${label} against evaluations of G: ${caption}.`,
  };
}
