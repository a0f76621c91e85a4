// A drawing as a file.
import { drawFigure, figureToSvg } from "../../generated/solver.js";
import { type Drawing, forPlotter } from "./drawing";
import { PALETTES } from "./palette";

const PNG_SCALE = 3;

/** A document that includes the figure may give these in its own caption. */
export type Lettering = { hasTitle: boolean; hasParameters: boolean };

/** A figure on white, whatever the theme. Its size is in CSS pixels. */
export type Sheet = { width: number; height: number; svg(): string; canvas(): HTMLCanvasElement };

/** In a slide's proportions. */
export function sheetOf(drawing: Drawing, { hasTitle, hasParameters }: Lettering): Sheet {
  const lettered = { ...drawing, title: hasTitle ? drawing.title : "", caption: hasParameters ? drawing.caption : "" };
  const isSquare = drawing.square || drawing.equalUnits;
  const [width, tallest] = isSquare ? [720, 800] : [960, 600];
  const height = tallest - (hasTitle ? 0 : 42) - (hasParameters ? 0 : 28);
  const figure = forPlotter(lettered, { width, height, fontSize: 19, weight: 1.3, palette: PALETTES.light }, true);
  const canvas = (): HTMLCanvasElement => {
    const element = document.createElement("canvas");
    drawFigure(element, figure, PNG_SCALE);
    return element;
  };
  return { width, height, svg: () => figureToSvg(figure), canvas };
}
