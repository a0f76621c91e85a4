// Why the corner of |x| holds a minimum at zero: beside a ridge, which does not, and as a fan of slopes.
import { figure, Panel, type PanelProps, plotted } from "../../figure/figure";
import { asGiven, at, BREAK, type Mark, namedDot } from "../../plot/drawing";
import { evenlySpaced } from "../../plot/ranges";
import type { Place } from "../../solver/types";
import { short } from "../../ui/format";
import { ACROSS, graphOf, heights, type OfOneVariable, pointOn, softThreshold, ZERO } from "./curves";
import { REACH } from "./settings";
import { AT_ONCE } from "./study";

const whereWords = (minimiser: number): string => (minimiser === 0 ? "exactly 0" : short(minimiser, 2));

type Penalty = { name: string; of: OfOneVariable; minimiser(fit: number, lambda: number): number };

/** Each `minimiser` is that of ½(x − fit)² + λ·penalty. */
export const PENALTIES: Penalty[] = [
  { name: "ℓ₁", of: Math.abs, minimiser: softThreshold },
  { name: "Ridge", of: (x) => x ** 2 / 2, minimiser: (fit, lambda) => fit / (1 + lambda) },
];

function penalised(penalty: Penalty, fit: number, lambda: number): PanelProps {
  const misfit: OfOneVariable = (x) => (x - fit) ** 2 / 2;
  const objective: OfOneVariable = (x) => misfit(x) + lambda * penalty.of(x);
  const best = penalty.minimiser(fit, lambda);
  const title = `${penalty.name}: the minimum is at ${whereWords(best)}`;
  return {
    drawing: {
      x: ACROSS,
      y: heights(-0.35, 3),
      marks: [
        ZERO,
        ...asGiven([
          { colour: "muted", size: 1.5, dash: [6, 5], name: "f", ...graphOf(misfit) },
          { colour: "gold", size: 1.5, name: "g", ...graphOf((x) => lambda * penalty.of(x)) },
        ]),
        { colour: "ink", size: 2.5, name: "F", ...graphOf(objective) },
        ...namedDot("x*", [best, objective(best)], "violet", [0, 1], 4.5),
      ],
      title,
      caption: `λ = ${lambda}`,
      description: `${title}, where the misfit alone is lowest at ${short(fit)} and λ = ${lambda}.`,
    },
    handle: pointOn(`The lowest misfit, under the penalty ${penalty.name}`, () => 0),
  };
}

export const CornerAndRidge = figure(AT_ONCE, ({ point, price }) =>
  PENALTIES.map((penalty, index) => <Panel {...penalised(penalty, point, price)} hidesMenu={index === 0} />),
);

const FAN_LINES = 8;

const lineOfSlope = (slope: number): Place[] => [
  [-REACH, -REACH * slope],
  [REACH, REACH * slope],
];

export const Fan = plotted(AT_ONCE, ({ slope, price }) => {
  const objective: OfOneVariable = (x) => x ** 2 / 2 + slope * x + price * Math.abs(x);
  const [least, most, best] = [slope - price, slope + price, softThreshold(-slope, price)];
  const lines = evenlySpaced(least, most, FAN_LINES).flatMap((each) => [...lineOfSlope(each), BREAK]);
  const level: Mark = { colour: "good", size: 2.25, name: "a level line", ...at(...lineOfSlope(0)) };
  const title = `Slopes from ${short(least)} to ${short(most)}: the minimum is at ${whereWords(best)}`;
  return {
    drawing: {
      x: ACROSS,
      y: heights(-2.4, 3),
      marks: [
        { shape: "area", colour: "gold", opacity: 0.14, ...at(...lineOfSlope(least), ...lineOfSlope(most).reverse()) },
        { colour: "gold", size: 1, opacity: 0.7, isBackground: true, ...at(...lines) },
        ...(best === 0 ? [level] : []),
        ...asGiven([{ colour: "ink", size: 2.5, name: "F", ...graphOf(objective) }]),
        ...namedDot("x*", [best, objective(best)], "violet", [0, 1], 4.5),
      ],
      title,
      caption: `λ = ${price}`,
      description: `F has a corner at zero, with a fan of lines under it. ${title}.`,
    },
  };
});
