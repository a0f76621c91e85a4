// The settings that every problem has.
import { choice, declared, number, optionalNumber, type Slider, text } from "../state/kinds";
import type { State } from "../state/state";

const bound = { help: "On every coefficient; empty for none.", min: -1e12, max: 1e12 };

export const COMMON = declared({
  table: text({ label: "Table" }),
  lambda: number(1 / 600, {
    label: "λ, penalty",
    min: 0,
    max: 1e100,
    slider: { from: 10 ** -4.5, to: 10 ** -1.5, step: 0.01, log: true },
  }),
  nonzeros: optionalNumber({
    label: "Nonzeros",
    min: 1,
    max: 4000,
    whole: true,
    slider: { from: 1, to: 285, step: 1 },
  }),
  seed: number(1, { label: "Seed", min: 0, max: 2 ** 32 - 1, whole: true }),
  scale: choice("features", ["features", "sum", "samples"], { label: "Scale" }),
  loss: choice(
    "squares",
    { squares: "squares", logistic: "logistic", cauchy: "Cauchy" },
    { label: "Loss", help: "Logistic takes the signs of a simulated b as labels; Cauchy is not convex." },
  ),
  ridge: number(0, { label: "Ridge", min: 0, max: 1e12 }),
  lower: optionalNumber({ label: "Lower bound", ...bound }),
  upper: optionalNumber({ label: "Upper bound", ...bound }),
});

export const isConvex = ({ loss }: State): boolean => loss !== "cauchy";

/** Along a step, F is piecewise quadratic only for the squares loss. */
export const hasExactSearch = ({ loss }: State): boolean => loss === "squares";

export const hasRidgeOrBounds = ({ ridge, lower, upper }: State): boolean =>
  ridge > 0 || lower !== null || upper !== null;

export function conflictOfBounds({ lower, upper }: State): string | undefined {
  const areCrossed = lower !== null && upper !== null && lower > upper;
  return areCrossed ? "The lower bound must not lie above the upper one." : undefined;
}

/** A slider for λ that ends at λ_max. Its stops are the same whatever that is, so that stored races are found again. */
export function decadesUpTo(lambdaMax: number, decades: number): Slider | undefined {
  if (!(lambdaMax > 0)) return undefined;
  const top = Math.ceil(100 * Math.log10(lambdaMax)) / 100;
  return { from: 10 ** (top - decades), to: 10 ** top, step: 0.01, log: true };
}
