// What a plot shows, and its translation for the plotter in `src/plot/figure.rs`.
import type * as plotter from "../../generated/solver.js";
import type { Place } from "../solver/types";
import { type Colour, FONT, forText, mixed, type Palette } from "./palette";

export type Axis = Pick<plotter.AxisSpec, "label" | "from" | "to" | "log"> & Partial<Pick<plotter.AxisSpec, "ticks">>;

export type Style = Pick<plotter.Mark, "shape" | "opacity" | "size" | "dash" | "text" | "side"> & { colour: Colour };

export type Mark = Style &
  Pick<plotter.Mark, "name" | "diverges" | "isBackground"> & {
    x: ArrayLike<number>;
    y: ArrayLike<number>;
    /** For cells: each tint is a colour and how much of it is mixed into the ground. */
    cells?: { columns: number; shades: number[]; tints: [Colour, number][] };
    /** It stays in sight while a scene hides the result. */
    isGiven?: boolean;
  };

/** A mark that has no points yet. */
export type Line = Omit<Mark, "x" | "y">;

export type Drawing = Pick<plotter.Figure, "square" | "equalUnits"> & {
  x: Axis;
  y: Axis;
  marks: Mark[];
  /** For a reader who cannot see it. */
  description: string;
  title: string;
  /** Goes with an export. */
  caption: string;
  /** Curves carry their names, so this is for what does not. */
  legend?: Style[];
};

export type Medium = { width: number; height: number; fontSize: number; weight: number; palette: Palette };

/** Lifts the pen in a line. */
export const BREAK: Place = [Number.NaN, Number.NaN];

export function at(...places: Place[]): { x: number[]; y: number[] } {
  return { x: places.map(([x]) => x), y: places.map(([, y]) => y) };
}

export function label(text: string, place: Place, colour: Colour, side: [number, number], size = 1): Mark {
  return { shape: "text", text, colour, side, size, ...at(place) };
}

export function asGiven(marks: Mark[]): Mark[] {
  return marks.map((mark) => ({ ...mark, isGiven: true }));
}

/** A dot with a rim of the ground's colour, so that it stands out from what is under it. */
export function dot(place: Place, colour: Colour, size = 4): Mark[] {
  return [
    { shape: "dots", colour: "ground", size: size + 1.5, ...at(place) },
    { shape: "dots", colour, size, ...at(place) },
  ];
}

export function namedDot(text: string, place: Place, colour: Colour, side: Place, size?: number): Mark[] {
  return [...dot(place, colour, size), label(text, place, colour, side)];
}

/** A line from zero to each value that is not zero. The first stands at 1. */
export function stems(values: number[], style: Style): Mark {
  const lines = values.flatMap((value, j): Place[] => (value === 0 ? [] : [[j + 1, 0], [j + 1, value], BREAK]));
  return { ...style, ...at(...lines) };
}

/** A tinted rectangle between two opposite corners. */
export function band([left, bottom]: Place, [right, top]: Place, colour: Colour, opacity: number): Mark {
  return { shape: "area", colour, opacity, x: [left, right, right, left], y: [bottom, bottom, top, top] };
}

/** A grid of tints between two opposite corners. */
export function grid(from: Place, to: Place, cells: Mark["cells"]): Mark {
  return { shape: "cells", colour: "ink", cells, ...at(from, to) };
}

function bytes(values: ArrayLike<number>): Uint8Array {
  // For a list that has come from a worker, the constructor and `set` are several times slower than this loop.
  const copy = new Float64Array(values.length);
  for (let i = 0; i < copy.length; i++) copy[i] = values[i] as number;
  return new Uint8Array(copy.buffer);
}

/** An export lists the curves that carry their names too. */
function wholeLegend({ marks, legend = [] }: Drawing): Style[] {
  const named = marks.filter(({ name, text }) => name && text).map(({ x: _x, y: _y, name: _name, ...style }) => style);
  return [...new Map([...named, ...legend].map((style) => [style.text, style])).values()];
}

export function forPlotter(drawing: Drawing, medium: Medium, isAnnotated: boolean): plotter.Figure {
  const { width, height, fontSize, weight, palette } = medium;
  const styled = (style: Style): plotter.Mark => ({ ...style, colour: palette[style.colour] });
  // The plotter takes a missing field, but not an undefined one.
  const marks = drawing.marks.map(
    ({ x, y, cells, name = "", diverges = false, isBackground = false, ...style }): plotter.Mark => {
      const mark: plotter.Mark = { ...styled(style), name, diverges, isBackground, x: bytes(x), y: bytes(y) };
      if (name || style.shape === "text") mark.textColour = forText(palette, style.colour);
      if (!cells) return mark;
      const tints = cells.tints.map(([colour, share]) => mixed(palette.ground, palette[colour], share));
      return { ...mark, columns: cells.columns, shades: bytes(cells.shades), palette: tints };
    },
  );
  const { title, caption, square = false, equalUnits = false } = drawing;
  const annotation: plotter.Annotation | null = isAnnotated
    ? { title, caption, legend: wholeLegend(drawing).map(styled) }
    : null;
  const look = { ...palette, font: FONT, fontSize, weight };
  const x = { ticks: null, ...drawing.x };
  const y = { ticks: null, ...drawing.y };
  return { width, height, look, x, y, square, equalUnits, marks, annotation };
}
