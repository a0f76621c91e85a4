// A landscape as marks: contours, the constraint set, critical points and basins.
import { contours } from "d3-contour";
import { asGiven, at, BREAK, grid, type Line, label, type Mark } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { extent } from "../../plot/ranges";
import type { Curve, Heights, LandscapeMap, Place } from "../../solver/types";
import { CONSTRAINT, type Square, solutionMark } from "../common/square";

const NAMED_MINIMA = 4;
const MINIMUM_TINTS: [Colour, number][] = [
  ["accent", 0.22],
  ["gold", 0.26],
  ["violet", 0.26],
  ["bad", 0.2],
  ["good", 0.24],
  ["optimistic", 0.4],
  ["fista", 0.4],
  ["accent", 0.48],
];

/** Past eight minima, the tints repeat. */
function basinTints({ criticalPoints }: LandscapeMap): [Colour, number][] {
  return criticalPoints.map(
    ({ kind }, index) => (kind === "minimum" && MINIMUM_TINTS[index % MINIMUM_TINTS.length]) || ["ink", 0.6],
  );
}

/** `rings` has the lines of each level. */
type Contours = { fills: Mark[]; rings: Curve[]; lines: Mark };
export type ContourMap = Contours & Square & { landscape: LandscapeMap };

export function contourMapOf(landscape: LandscapeMap): ContourMap {
  const { centre, reach } = landscape.heights;
  return { landscape, centre, reach, ...contoursOf(landscape.heights) };
}

/** For each level, the set where F is lower and the rings that bound it. */
export function contoursOf({ centre, reach, side, values, levels }: Heights): Contours {
  const placed = (axis: 0 | 1, index = 0): number => centre[axis] + reach * ((2 * (index - 0.5)) / (side - 1) - 1);
  // Where a typed function has no value, it counts as a wall.
  const ceiling = 2 * Math.abs(levels.at(-1) ?? 0) + extent([values]).to;
  const depths = values.map((height) => -(Number.isFinite(height) ? height : ceiling));
  const tracer = contours().size([side, side]);
  const traced = levels.map((level) =>
    tracer
      .contour(depths, -level)
      .coordinates.flat()
      .map(
        (ring): Curve => ({ x: ring.map(([column]) => placed(0, column)), y: ring.map(([, row]) => placed(1, row)) }),
      ),
  );
  const joined = (curves: Curve[], [x, y]: Place): Curve => ({
    x: ([] as number[]).concat(...curves.flatMap((curve) => [x, curve.x])),
    y: ([] as number[]).concat(...curves.flatMap((curve) => [y, curve.y])),
  });
  // Rings joined through one point fill as they would apart, holes included.
  const fills = traced.map(
    (curves): Mark => ({ shape: "area", colour: "contour", opacity: 0.022, ...joined(curves, centre) }),
  );
  const rings = traced.map((curves) => joined(curves, BREAK));
  return {
    fills,
    rings,
    lines: { colour: "contour", size: 1, opacity: 0.4, isBackground: true, ...joined(rings, BREAK) },
  };
}

const AXES: Line = { colour: "muted", size: 1, opacity: 0.6, isBackground: true };

/** With `basins`, those take the place of the fills. */
export function contourMarks(contourMap: ContourMap, basins?: number[]): Mark[] {
  const { landscape, centre, reach, fills, lines } = contourMap;
  const corner = (side: number): Place => [centre[0] + side * reach, centre[1] + side * reach];
  const cells = basins && { columns: Math.sqrt(basins.length), shades: basins, tints: basinTints(landscape) };
  const axes = { ...AXES, ...at([-Infinity, 0], [Infinity, 0], BREAK, [0, -Infinity], [0, Infinity]) };
  const edge = landscape.constraint ? { ...CONSTRAINT, ...landscape.constraint } : axes;
  return asGiven([...(cells ? [grid(corner(-1), corner(1), cells)] : fills), lines, edge]);
}

/** `placed` is for a drawing that is not the plane itself. */
export function criticalMarks({ criticalPoints }: LandscapeMap, placed = (place: Place): Place => place): Mark[] {
  const places = (isMinimum: boolean): Place[] =>
    criticalPoints.filter((point) => (point.kind === "minimum") === isMinimum).map((point) => placed(point.at));
  return asGiven([
    solutionMark(...places(true)),
    { shape: "dots", colour: "muted", size: 3, ...at(...places(false)) },
    ...places(true)
      .slice(0, NAMED_MINIMA)
      .map((place) => label("minimum", place, "ink", [1, -1])),
  ]);
}
