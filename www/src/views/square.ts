// The square window of a picture in two variables, for Geometry and Games.
import type { Axis } from "../plot/figure";
import type { Place } from "../solver/types";
import type { State } from "../state/settings";

/** `reach` is half its width. */
export type Square = { centre: Place; reach: number };

/** The state has the start in shares of the window. */
export function startIn({ centre, reach }: Square, { x1, x2 }: State): Place {
  return [centre[0] + x1 * reach, centre[1] + x2 * reach];
}

export function startingAt({ centre, reach }: Square, [x, y]: Place): Partial<State> {
  const hundredths = (offset: number): number => Math.round((100 * offset) / reach) / 100;
  return { x1: hundredths(x - centre[0]), x2: hundredths(y - centre[1]) };
}

export function isOutside({ centre, reach }: Square, [x, y]: Place): boolean {
  return !(Math.max(Math.abs(x - centre[0]), Math.abs(y - centre[1])) <= reach);
}

/** A scene needs the room more than the coordinates. */
export function axesOf({ centre, reach }: Square, labels: [string, string], isInScene: boolean): { x: Axis; y: Axis } {
  const axis = (index: 0 | 1): Axis => ({
    from: centre[index] - reach,
    to: centre[index] + reach,
    ...(isInScene ? { label: "", ticks: [] } : { label: labels[index] }),
  });
  return { x: axis(0), y: axis(1) };
}
