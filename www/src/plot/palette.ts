// Colours by meaning.
import { METHODS } from "../methods/runs";
import type { Method } from "../solver/types";
import { keysOf, recordOf } from "../state/state";

function methodColours(theme: "light" | "dark"): Record<Method, string> {
  return recordOf(keysOf(METHODS), (method) => METHODS[method].colours[theme]);
}

const LIGHT = {
  ...methodColours("light"),
  optimistic: "#c4357a",
  own1: "#7d3bd6",
  own2: "#8c6d1f",
  own3: "#47707d",
  own4: "#d12f2f",
  ground: "#ffffff",
  panel: "#f6f7f9",
  ink: "#1b2230",
  muted: "#596274",
  faint: "#a5adbc",
  grid: "#e9ecf1",
  line: "#c9cfda",
  accent: "#0b62a4",
  contour: "#5b7299",
  good: "#0a7050",
  bad: "#b3261e",
  gold: "#8a6400",
  violet: "#6a4fc2",
};

export type Colour = keyof typeof LIGHT;
export type Palette = Record<Colour, string>;

const DARK: Palette = {
  ...methodColours("dark"),
  optimistic: "#ff8ab8",
  own1: "#b98cff",
  own2: "#e3d56b",
  own3: "#a4c9d4",
  own4: "#ff7468",
  ground: "#14181f",
  panel: "#1c212b",
  ink: "#e8ebf1",
  muted: "#a3adbf",
  faint: "#616b7e",
  grid: "#272e3a",
  line: "#414a5b",
  accent: "#74bdf5",
  contour: "#8ea6d0",
  good: "#5fd6ac",
  bad: "#ff8f85",
  gold: "#e8c65c",
  violet: "#b3a0f7",
};

export const PALETTES = { light: LIGHT, dark: DARK };
export const FONT = "'Page Sans', 'Source Sans 3', 'Segoe UI', Helvetica, Arial, sans-serif";

/** Nearer to the ink, since small letters need more contrast than a line. */
export function forText(palette: Palette, colour: Colour): string {
  return mixed(palette[colour], palette.ink, 0.3);
}

/** `share` of the way from one colour to the other. */
export function mixed(from: string, to: string, share: number): string {
  const channel = (colour: string, at: number): number => Number.parseInt(colour.slice(at, at + 2), 16);
  const blend = (at: number): number => Math.round(channel(from, at) + share * (channel(to, at) - channel(from, at)));
  return `#${[1, 3, 5].map((at) => blend(at).toString(16).padStart(2, "0")).join("")}`;
}
