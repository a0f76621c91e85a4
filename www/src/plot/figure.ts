// What a figure shows, and its translation for the plotter in `src/plot/figure.rs`.
import type { Place } from "../solver/types";
import { type Colour, FONT, forText, mixed, type Palette } from "./palette";

export type Axis = { label: string; from: number; to: number; log?: boolean; ticks?: [number, string][] };

export type Style = {
  shape?: "line" | "series" | "arrow" | "area" | "dots" | "rings" | "text" | "clearance" | "cells";
  colour: Colour;
  opacity?: number;
  size?: number;
  dash?: readonly number[];
  text?: string;
  side?: [across: number, up: number];
};

export type Mark = Style & {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** For cells: each tint is a colour and how much of it is mixed into the ground. */
  cells?: { columns: number; shades: number[]; tints: [Colour, number][] };
  /** Written beside a line, where there is room. Lines of one name share one label. */
  name?: string;
  /** A line gets an arrowhead, and its name, where it leaves the plot. */
  diverges?: boolean;
  /** Labels keep clear of every other mark. */
  isBackground?: boolean;
  /** Scenery stays in sight while a lesson hides the result. */
  isScenery?: boolean;
};

export type Figure = {
  x: Axis;
  y: Axis;
  square?: boolean;
  /** Widens one range, so that a unit is as long on both axes. Not for a plot that takes the pointer. */
  equalUnits?: boolean;
  marks: Mark[];
  /** For a reader who cannot see it. */
  description: string;
  /** These three go with an export. */
  title: string;
  caption: string;
  legend: Style[];
};

export type Medium = { width: number; height: number; fontSize: number; weight: number; palette: Palette };

export function at(...places: Place[]): { x: number[]; y: number[] } {
  return { x: places.map(([x]) => x), y: places.map(([, y]) => y) };
}

export function label(text: string, place: Place, colour: Colour, side: [number, number], size = 1): Mark {
  return { shape: "text", text, colour, side, size, ...at(place) };
}

export function asScenery(marks: Mark[]): Mark[] {
  return marks.map((mark) => ({ ...mark, isScenery: true }));
}

/** A dot with a rim of the ground's colour, so that it stands out from what is under it. */
export function pin(place: Place, colour: Colour, size = 4): Mark[] {
  return [
    { shape: "dots", colour: "ground", size: size + 1.5, ...at(place) },
    { shape: "dots", colour, size, ...at(place) },
  ];
}

function bytes(values: ArrayLike<number>): Uint8Array {
  // The constructor would go through an array's iterator, which is several times slower.
  const copy = new Float64Array(values.length);
  copy.set(values);
  return new Uint8Array(copy.buffer);
}

export function forPlotter(figure: Figure, medium: Medium, isAnnotated: boolean): object {
  const { width, height, fontSize, weight, palette } = medium;
  const styled = (style: Style): object => ({ ...style, colour: palette[style.colour] });
  const marks = figure.marks.map(({ x, y, cells, name = "", diverges = false, isBackground = false, ...style }) => ({
    ...styled(style),
    name,
    diverges,
    isBackground,
    ...((name || style.shape === "text") && { textColour: forText(palette, style.colour) }),
    x: bytes(x),
    y: bytes(y),
    ...(cells && {
      columns: cells.columns,
      shades: bytes(cells.shades),
      palette: cells.tints.map(([colour, share]) => mixed(palette.ground, palette[colour], share)),
    }),
  }));
  const annotation = isAnnotated
    ? { title: figure.title, caption: figure.caption, legend: figure.legend.map(styled) }
    : undefined;
  const look = { ...palette, font: FONT, fontSize, weight };
  const { x, y, square = false, equalUnits = false } = figure;
  return { width, height, look, x, y, square, equalUnits, marks, annotation };
}
