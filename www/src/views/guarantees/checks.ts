// A run against each bound.
import type { Figure, Style } from "../../plot/figure";
import { decades, extent } from "../../plot/ranges";
import type { Check, CheckName } from "../../solver/types";
import type { State } from "../../state/settings";
import { counted, describeProblem, equation } from "../../ui/format";

export const CHECKS: Record<CheckName, { title: string; measure: string }> = {
  descent: { title: "Decrease (C1)", measure: "fall in F" },
  subgradient: { title: "Subgradient (C)", measure: "its norm" },
  sublinear: { title: "The 1/m rate (C2)", measure: "F − F*" },
  convexDescent: { title: "Decrease, convex f (C3)", measure: "fall in F" },
  smallProxObjective: { title: "Small-prox, values (C3)", measure: "F − F*" },
  smallProxDistance: { title: "Small-prox, iterates (C3)", measure: "‖x − x*‖" },
  scoutDistance: { title: "Distance to the scout (C)", measure: "‖x⁺ − y‖" },
};

export const ACTUAL: Style = { shape: "series", colour: "extragradient", text: "this run" };
export const GUARANTEED: Style = { shape: "series", colour: "ink", size: 1.5, dash: [5, 4], text: "guaranteed" };

export function verdict(check: Check): string {
  const steps = check.actual.x.length;
  return check.violations === 0
    ? `Holds at all ${counted(steps, "step")}.`
    : `Fails at ${check.violations} of ${counted(steps, "step")}.`;
}

export function checkFigure(name: CheckName, check: Check, drawn: State): Figure {
  const { title, measure } = CHECKS[name];
  const all = extent([check.actual.y, check.bound.y], 0);
  return {
    x: { label: "iteration", from: 1, to: Math.max(10, check.actual.x.length), log: true },
    y: { label: measure, log: true, ...decades({ from: Math.max(all.from, all.to * 1e-20), to: all.to }) },
    marks: [
      { ...ACTUAL, ...check.actual },
      { ...GUARANTEED, ...check.bound },
    ],
    legend: [ACTUAL, GUARANTEED],
    title,
    caption: `Extragradient, ${equation(drawn, "scout")}, ${equation(drawn, "step")}; ${describeProblem(drawn)}`,
    description: `${title}: the run against its bound, at ${describeProblem(drawn)}. ${verdict(check)}`,
  };
}
