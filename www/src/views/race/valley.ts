// The race's f as a valley: its slice through the steepest direction and the flattest, with gradient descent on that.
import { plotted } from "../../figure/figure";
import { asGiven, at, BREAK, label, type Mark } from "../../plot/drawing";
import { evenlySpaced } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Place } from "../../solver/types";
import { short } from "../../ui/format";
import { axesOf, solutionMark } from "../common/square";
import { RACE } from "./study";

const START: Place = [-0.9, 0.3];
const STEPS = 40;
/** How far each contour reaches across the valley. Along it, each reaches cond(A) times as far. */
const WIDTHS = [0.004, 0.012, 0.03, 0.06, 0.1, 0.15, 0.21, 0.28, 0.36, 0.45, 0.55, 0.66, 0.78, 0.91, 1.05];

function contours(condition: number): Mark[] {
  const turns = evenlySpaced(0, 2 * Math.PI, 240);
  const rings = WIDTHS.map((width) =>
    turns.map((turn): Place => [condition * width * Math.cos(turn), width * Math.sin(turn)]),
  );
  return [
    ...rings.map((ring): Mark => ({ shape: "area", colour: "contour", opacity: 0.025, ...at(...ring) })),
    {
      colour: "contour",
      size: 1,
      opacity: 0.5,
      isBackground: true,
      ...at(...rings.flatMap((ring) => [...ring, BREAK])),
    },
  ];
}

/** A step of 1/L leaves nothing of the distance across, and 1 − μ/L of the distance along. */
function descentIn(condition: number): Place[] {
  const later = evenlySpaced(1, STEPS, STEPS - 1).map((k): Place => [START[0] * (1 - condition ** -2) ** k, 0]);
  return [START, ...later];
}

export const Valley = plotted(RACE, ({ state, results }) => {
  const condition = results.condition?.value;
  if (!condition) return undefined;
  const path = descentIn(condition);
  const title = `A valley ${short(condition, 2)} times as long as wide`;
  return {
    look: "square",
    drawing: {
      ...axesOf({ centre: [0, 0], reach: 1 }),
      square: true,
      marks: [
        ...asGiven([...contours(condition), solutionMark([0, 0]), label("minimum", [0, 0], "ink", [1, -1])]),
        { colour: "forward-backward", size: 2, ...at(...path) },
        { shape: "dots", colour: "forward-backward", size: 2.4, ...at(...path) },
        label(`after ${STEPS} steps`, path.at(-1) as Place, "forward-backward", [1, 1]),
        ...asGiven([{ shape: "dots", colour: "ink", size: 3.5, ...at(START) }, label("start", START, "ink", [1, 1])]),
      ],
      title,
      caption: describeProblem(state),
      description: `${title}, with ${STEPS} steps of gradient descent, at ${describeProblem(state)}.`,
    },
  };
});
