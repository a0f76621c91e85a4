// The square window of a map in two variables, and the start in it, for Geometry and Games.
import { type Axis, at, type Line, type Mark } from "../../plot/drawing";
import type { Place } from "../../solver/types";
import { declared, number } from "../../state/kinds";
import type { Patch, State } from "../../state/state";
import { hundredths } from "../../ui/format";

export const START = declared({
  x1: number(-0.88, { label: "Start x₁", help: "As a share of the map’s half-width.", min: -1, max: 1 }),
  x2: number(0.16, { label: "Start x₂", help: "As a share of the map’s half-height.", min: -1, max: 1 }),
});

/** `reach` is half its width. */
export type Square = { centre: Place; reach: number };

/** The state has the start in shares of the window. */
export function startIn({ centre, reach }: Square, { x1, x2 }: State): Place {
  return [centre[0] + x1 * reach, centre[1] + x2 * reach];
}

export function startingAt({ centre, reach }: Square, [x, y]: Place): Patch {
  return { x1: hundredths((x - centre[0]) / reach), x2: hundredths((y - centre[1]) / reach) };
}

export function isOutside({ centre, reach }: Square, [x, y]: Place): boolean {
  return !(Math.max(Math.abs(x - centre[0]), Math.abs(y - centre[1])) <= reach);
}

/** The edge of the set that a path must stay in. */
export const CONSTRAINT: Line = { colour: "ink", size: 1.75, opacity: 0.8 };

export function solutionMark(...places: Place[]): Mark {
  return { shape: "rings", colour: "ink", size: 6, ...at(...places) };
}

/** A path that diverges would go on crossing the map, and hide the others. */
export function pointsToDraw(square: Square, places: Place[], diverges: boolean): Place[] {
  const outside = diverges ? places.findIndex((place) => isOutside(square, place)) : -1;
  return outside > 0 ? places.slice(0, outside + 1) : places;
}

/** A path with a dot at each of its first iterates. Later ones lie too close together for that. */
export function pathMarks(square: Square, places: Place[], line: Line, dotted: number): Mark[] {
  const shown = pointsToDraw(square, places, line.diverges === true);
  return [
    { ...line, ...at(...shown) },
    { shape: "dots", colour: line.colour, size: 2.4, ...at(...shown.slice(0, dotted)) },
  ];
}

/** Without `labels`, the map takes the room of the coordinates too. */
export function axesOf({ centre, reach }: Square, labels?: [string, string]): { x: Axis; y: Axis } {
  const axis = (index: 0 | 1): Axis => ({
    from: centre[index] - reach,
    to: centre[index] + reach,
    ...(labels ? { label: labels[index] } : { label: "", ticks: [] }),
  });
  return { x: axis(0), y: axis(1) };
}
