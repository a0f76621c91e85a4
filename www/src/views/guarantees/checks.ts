// A run against each bound.
import type { Condition } from "../../api";
import { RUN_SETTINGS } from "../../methods/settings";
import type { Drawing, Style } from "../../plot/drawing";
import { decades, extent } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Check, CheckName } from "../../solver/types";
import type { State } from "../../state/state";
import { counted, equations } from "../../ui/format";
import { SETTINGS } from "./settings";

/** `isFloor`: the theorem says that the measure is at least the bound, and not at most. */
export const CHECKS: Record<CheckName, { condition: Condition; measure: string; isFloor?: boolean }> = {
  scoutDistance: { condition: "C", measure: "‖x⁺ − y‖" },
  subgradient: { condition: "C", measure: "its norm" },
  descent: { condition: "C1", measure: "fall in F", isFloor: true },
  sublinear: { condition: "C2", measure: "F − F*" },
  convexDescent: { condition: "C3", measure: "fall in F", isFloor: true },
  smallProxObjective: { condition: "C3", measure: "F − F*" },
  smallProxDistance: { condition: "C3", measure: "‖x − x*‖" },
};

export const ACTUAL: Style = { shape: "series", colour: "extragradient", text: "this run" };
const GUARANTEED: Style = { shape: "series", colour: "ink", size: 1.5, dash: [5, 4], text: "guaranteed" };

export function checkTitle(name: CheckName): string {
  return `${SETTINGS.bound.options[name]} (${CHECKS[name].condition})`;
}

export function describeSteps(state: State): string {
  return equations(state, RUN_SETTINGS.scout, RUN_SETTINGS.step).join(", ");
}

export function verdict(check: Check): string {
  const steps = check.actual.x.length;
  if (check.withdrawn) return `The bound is withdrawn: ${check.withdrawn}.`;
  if (steps === 0) return "The start is already optimal.";
  return check.violations === 0
    ? `The bound holds at all ${counted(steps, "step")}.`
    : `The bound fails at ${check.violations} of ${counted(steps, "step")}.`;
}

export function checkDrawing(name: CheckName, check: Check, drawn: State): Drawing {
  const { measure, isFloor } = CHECKS[name];
  const all = extent([check.actual.y, check.bound.y], 0);
  const title = checkTitle(name);
  return {
    x: { label: "iteration", from: 1, to: Math.max(10, check.actual.x.length), log: true },
    y: { label: measure, log: true, ...decades({ from: Math.max(all.from, all.to * 1e-20), to: all.to }) },
    marks: [
      { ...ACTUAL, ...check.actual, name: check.withdrawn ? "this run, with no guarantee" : "this run" },
      { ...GUARANTEED, ...check.bound, name: `guaranteed: at ${isFloor ? "least" : "most"} this` },
    ],
    title,
    caption: `Extragradient, ${describeSteps(drawn)}; ${describeProblem(drawn)}`,
    description: `${title}: the run against its bound, at ${describeProblem(drawn)}. ${verdict(check)}`,
  };
}
