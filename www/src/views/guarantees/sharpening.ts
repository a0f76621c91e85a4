// What the KL exponent means: the power 1 − θ turns the flat minimum of |x|^q into a corner.
import { asGiven, at, type Drawing } from "../../plot/drawing";
import { evenlySpaced } from "../../plot/ranges";
import { short } from "../../ui/format";

export function sharpeningDrawing(theta: number): Drawing {
  const power = 1 / (1 - theta);
  const x = evenlySpaced(-1, 1, 200);
  const errors = x.map((place) => Math.abs(place) ** power);
  const name = `to the power ${short(1 - theta)}`;
  return {
    x: { label: "x", from: -1, to: 1 },
    y: { label: "error", from: -0.04, to: 1.04 },
    marks: [
      ...asGiven([{ colour: "ink", size: 2.25, name: "F − F*", x, y: errors }]),
      { colour: "violet", size: 2.25, dash: [7, 5], name, x, y: errors.map((error) => error ** (1 - theta)) },
      { shape: "rings", colour: "ink", size: 6, ...at([0, 0]) },
    ],
    title: "A flat minimum, made sharp",
    caption: `θ = ${theta}`,
    description: `The error grows like |x| to the power ${short(power)}. Raised ${name}, it is a sharp V.`,
  };
}
