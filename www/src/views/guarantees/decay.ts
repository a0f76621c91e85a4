// Convergence on |x|^q/q, beside what its KL exponent predicts.
import type { Drawing, Mark, Style } from "../../plot/drawing";
import { decades, extent } from "../../plot/ranges";
import type { Decay } from "../../solver/types";
import type { State } from "../../state/state";
import { counted, short } from "../../ui/format";
import { ACTUAL, describeSteps } from "./checks";

const PREDICTED: Style = { shape: "series", colour: "violet", size: 6, opacity: 0.3, text: "predicted rate" };
const SMALL_PROX: Style = { shape: "series", colour: "ink", size: 1.5, dash: [5, 4], text: "small-prox bound" };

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
  if ("Ok" in decay.smallProx) marks.push({ ...SMALL_PROX, ...decay.smallProx.Ok });
  const top = Math.max(2, "Ok" in decay.smallProx ? extent([decay.smallProx.Ok.y]).to : 0);
  const range = isExact
    ? { from: 0, to: 1 }
    : decades({ from: Math.max(1e-18, Math.min(0.1, extent([decay.distance.y], 0).from)), to: top });
  const log = decay.regime === "sublinear";
  const kind = { finite: "Finite convergence", linear: "Linear convergence", sublinear: "Sublinear convergence" }[
    decay.regime
  ];
  const title = `${decay.withdrawn ? "The run" : kind} at θ = ${drawn.theta}, so q = ${short(decay.power)}`;
  return {
    x: { label: "iteration", from: log ? 1 : 0, to: Math.max(5, decay.distance.x.at(-1) ?? 0), log },
    y: { label: "|x|", log: !isExact, ...range },
    marks: marks.map((mark) => ({ ...mark, name: mark.text })),
    title,
    caption: `Extragradient on |x|^q/q, ${describeSteps(drawn)}`,
    description: `${title}. ${decayWords(decay)}`,
  };
}
