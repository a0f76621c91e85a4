// A run against each bound, and one on |x|^q/q beside what its KL exponent predicts.
import type { Condition } from "../../api";
import { RUN_SETTINGS } from "../../methods/runs";
import type { Drawing, Mark, Style } from "../../plot/drawing";
import { decades, extent } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Check, CheckName, Decay } from "../../solver/types";
import type { State } from "../../state/state";
import { counted, equations, short } from "../../ui/format";

/** `isFloor`: the theorem says that the measure is at least the bound, and not at most. */
export const CHECKS: Record<CheckName, { name: string; condition: Condition; measure: string; isFloor?: boolean }> = {
  scoutDistance: { name: "Distance to the scout", condition: "C", measure: "‖x⁺ − y‖" },
  subgradient: { name: "Subgradient", condition: "C", measure: "its norm" },
  descent: { name: "Decrease", condition: "C1", measure: "fall in F", isFloor: true },
  sublinear: { name: "The 1/m rate", condition: "C2", measure: "F − F*" },
  convexDescent: { name: "Decrease, convex f", condition: "C3", measure: "fall in F", isFloor: true },
  smallProxObjective: { name: "Small-prox, values", condition: "C3", measure: "F − F*" },
  smallProxDistance: { name: "Small-prox, iterates", condition: "C3", measure: "‖x − x*‖" },
};

const ACTUAL: Style = { shape: "series", colour: "extragradient", text: "this run" };
const GUARANTEED: Style = { shape: "series", colour: "ink", size: 1.5, dash: [5, 4], text: "guaranteed" };

export function checkTitle(name: CheckName): string {
  return `${CHECKS[name].name} (${CHECKS[name].condition})`;
}

function describeSteps(state: State): string {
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

const PREDICTED: Style = { shape: "series", colour: "violet", size: 6, opacity: 0.3, text: "predicted rate" };
const SMALL_PROX: Style = { ...GUARANTEED, text: "small-prox bound" };

export function decayWords(decay: Decay): string {
  const arrival = decay.arrivesAt === null ? "" : ` It is exactly 0 after ${counted(decay.arrivesAt, "step")}.`;
  const smallProx = "Err" in decay.smallProx ? ` No small-prox bound: ${decay.smallProx.Err}.` : "";
  if (decay.withdrawn) return `The prediction is withdrawn: ${decay.withdrawn}.${arrival}${smallProx}`;
  const [measured, predicted] = [short(decay.measured), short(decay.predicted?.[0])];
  const words = {
    finite: "θ = 0 predicts finitely many steps.",
    linear: decay.predicted
      ? `θ = ½ predicts a linear rate, here ${predicted} for each step. Measured: ${measured}.`
      : `θ < ½ predicts a linear rate at least. The last step multiplied |x| by ${measured}.`,
    sublinear: `θ > ½ predicts the slope −(1 − θ)/(2θ − 1) = ${predicted} on these axes. Measured: ${measured}.`,
  };
  return `${words[decay.regime]}${arrival}${smallProx}`;
}

export function decayDrawing(decay: Decay, drawn: State): Drawing {
  const isExact = decay.regime === "finite";
  const marks: Mark[] = [{ ...ACTUAL, ...decay.distance }];
  if (decay.predicted) marks.unshift({ ...PREDICTED, ...decay.predicted[1] });
  // A scene is about the rate alone.
  const bound = "Ok" in decay.smallProx && !drawn.staging ? decay.smallProx.Ok : undefined;
  if (bound) marks.push({ ...SMALL_PROX, ...bound });
  const top = Math.max(2, bound ? extent([bound.y]).to : 0);
  const range = isExact
    ? { from: 0, to: 1 }
    : decades({ from: Math.max(1e-18, Math.min(0.1, extent([decay.distance.y], 0).from)), to: top });
  const log = decay.regime === "sublinear";
  const kind = { finite: "Finite convergence", linear: "Linear convergence", sublinear: "Sublinear convergence" }[
    decay.regime
  ];
  const power = drawn.staging ? "" : `, so q = ${short(decay.power)}`;
  const title = `${decay.withdrawn ? "The run" : kind} at θ = ${drawn.theta}${power}`;
  return {
    x: { label: "iteration", from: log ? 1 : 0, to: Math.max(5, decay.distance.x.at(-1) ?? 0), log },
    y: { label: "|x|", log: !isExact, ...range },
    marks: marks.map((mark) => ({ ...mark, name: mark.text })),
    title,
    caption: `Extragradient on |x|^q/q, ${describeSteps(drawn)}`,
    description: `${title}. ${decayWords(decay)}`,
  };
}
