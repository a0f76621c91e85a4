// A step as a jump to the bottom of a parabola, without a penalty and with one.
import { type PanelProps, plotted } from "../../figure/figure";
import { asGiven, at, dot, label, type Mark, namedDot } from "../../plot/drawing";
import { short } from "../../ui/format";
import { ACROSS, graphOf, heights, type OfOneVariable, pointOn, softThreshold, ZERO } from "./curves";
import { AT_ONCE } from "./study";

const CENTRE = 0.5;

/** Its curvature is greatest at its minimum, and there L = 1. */
const misfit: OfOneVariable = (x) => Math.hypot(1, x - CENTRE) - 1;
const slope: OfOneVariable = (x) => (x - CENTRE) / Math.hypot(1, x - CENTRE);

type Step = { objective: OfOneVariable; model: OfOneVariable; next: number };

export function stepFrom(point: number, alpha: number, lambda: number): Step {
  const parabola: OfOneVariable = (x) => misfit(point) + slope(point) * (x - point) + (x - point) ** 2 / (2 * alpha);
  return {
    objective: (x) => misfit(x) + lambda * Math.abs(x),
    model: (x) => parabola(x) + lambda * Math.abs(x),
    next: softThreshold(point - alpha * slope(point), alpha * lambda),
  };
}

type Names = { objective: string; model: string };

function stepPanel(point: number, alpha: number, lambda: number, names: Names, top: number): PanelProps {
  const { objective, model, next } = stepFrom(point, alpha, lambda);
  const landing: Mark[] = [
    { colour: "muted", size: 1.25, dash: [3, 4], ...at([next, model(next)], [next, objective(next)]) },
    ...dot([next, model(next)], "violet", 3.5),
    ...namedDot("x⁺", [next, objective(next)], "ink", [next < 0 ? -1 : 1, -1], 4.5),
  ];
  const plain = stepFrom(point, alpha, 0);
  const withoutPenalty: Mark[] = [
    { colour: "muted", size: 1.5, dash: [6, 5], name: "the parabola", ...graphOf(plain.model) },
    ...namedDot("v", [plain.next, plain.model(plain.next)], "muted", [0, 1], 3.5),
  ];
  const change = objective(next) - objective(point);
  const outcome =
    change === 0 ? "stays as it is" : `${change < 0 ? "falls" : "rises"} by ${short(Math.abs(change), 2)}`;
  const title = `From x = ${short(point)} to x⁺ = ${short(next, 2)}: ${names.objective} ${outcome}`;
  return {
    drawing: {
      x: ACROSS,
      y: heights(-0.2 * top, top),
      marks: [
        ZERO,
        ...(lambda > 0 ? withoutPenalty : []),
        ...asGiven([{ colour: "ink", size: 2.5, name: names.objective, ...graphOf(objective) }]),
        { colour: "violet", size: 2, name: names.model, ...graphOf(model) },
        ...landing,
        ...asGiven([label("x", [point, objective(point)], "ink", [point < CENTRE ? -1 : 1, -1], 1.1)]),
      ],
      title,
      caption: `α·L = ${alpha}${lambda > 0 ? `, λ = ${lambda}` : ""}`,
      description: `${names.objective} and ${names.model}, which touch at x. ${title}.`,
    },
    handle: pointOn("The point x", (live) => objective(live.point)),
  };
}

export const Parabola = plotted(AT_ONCE, ({ point, stride }) =>
  stepPanel(point, stride, 0, { objective: "f", model: "the parabola" }, 2.9),
);

export const ParabolaAndPenalty = plotted(AT_ONCE, ({ point, price }) =>
  stepPanel(point, 1, price, { objective: "F", model: "the parabola plus g" }, 5),
);
