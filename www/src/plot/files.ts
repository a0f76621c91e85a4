// A drawing as a file.
import { drawFigure, figureToSvg } from "../../generated/solver.js";
import { type Drawing, forPlotter } from "./drawing";
import { PALETTES } from "./palette";

const PNG_SCALE = 3;

/** On white whatever the theme, in a slide's proportions. */
function forPrint(drawing: Drawing): ReturnType<typeof forPlotter> {
  const size = drawing.square || drawing.equalUnits ? { width: 720, height: 800 } : { width: 960, height: 600 };
  return forPlotter(drawing, { ...size, fontSize: 16, weight: 1.15, palette: PALETTES.light }, true);
}

export function svgOf(drawing: Drawing): Blob {
  return new Blob([figureToSvg(forPrint(drawing))], { type: "image/svg+xml" });
}

export function pngOfCanvas(canvas: HTMLCanvasElement): Promise<Blob | null> {
  return new Promise((resolve) => canvas.toBlob(resolve));
}

export function pngOf(drawing: Drawing): Promise<Blob | null> {
  const canvas = document.createElement("canvas");
  drawFigure(canvas, forPrint(drawing), PNG_SCALE);
  return pngOfCanvas(canvas);
}
