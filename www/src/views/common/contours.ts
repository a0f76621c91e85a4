// A landscape as marks: contours, the constraint set, critical points and basins.
import { contours } from "d3-contour";
import { asGiven, at, BREAK, grid, label, type Mark, type Style } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { extent } from "../../plot/ranges";
import type { CriticalPoint, Curve, Heights, LandscapeMap, Place } from "../../solver/types";
import { rounded } from "../../ui/format";
import { CONSTRAINT, type Square, solutionMark } from "./square";

const NAMED_MINIMA = 4;
const MANY_MINIMA = 9;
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

export const AXES: Mark = {
  colour: "muted",
  size: 1,
  opacity: 0.6,
  isBackground: true,
  ...at([-Infinity, 0], [Infinity, 0], BREAK, [0, -Infinity], [0, Infinity]),
};

/** With `basins`, those take the place of the fills. */
export function contourMarks(contourMap: ContourMap, basins?: number[]): Mark[] {
  const { landscape, centre, reach, fills, lines } = contourMap;
  const corner = (side: number): Place => [centre[0] + side * reach, centre[1] + side * reach];
  const cells = basins && { columns: Math.sqrt(basins.length), shades: basins, tints: basinTints(landscape) };
  const edge = landscape.constraint ? { ...CONSTRAINT, ...landscape.constraint } : AXES;
  return asGiven([...(cells ? [grid(corner(-1), corner(1), cells)] : fills), lines, edge]);
}

const HIGHER: Style = { shape: "rings", colour: "muted", size: 3.5, text: "a higher minimum" };
const SADDLE: Style = { shape: "dots", colour: "muted", size: 3, text: "saddle or maximum" };

/** Among many minima, only some of the saddles would have been found. */
function lesserPoints({ criticalPoints }: LandscapeMap): [Style, CriticalPoint[]][] {
  const minima = criticalPoints.filter(({ kind }) => kind === "minimum");
  const saddles = minima.length > MANY_MINIMA ? [] : criticalPoints.filter(({ kind }) => kind !== "minimum");
  return [
    [HIGHER, minima.filter(({ isLowest }) => !isLowest)],
    [SADDLE, saddles],
  ];
}

export function criticalKeys(landscape: LandscapeMap): Style[] {
  return lesserPoints(landscape).flatMap(([style, points]) => (points.length > 0 ? [style] : []));
}

/** `placed` is for a drawing that is not the plane itself. */
export function criticalMarks(landscape: LandscapeMap, placed = (place: Place): Place => place): Mark[] {
  const placesOf = (points: CriticalPoint[]): Place[] => points.map((point) => placed(point.at));
  const lowest = placesOf(landscape.criticalPoints.filter(({ isLowest }) => isLowest));
  const name = criticalKeys(landscape).includes(HIGHER) ? "lowest minimum" : "minimum";
  return asGiven([
    ...lesserPoints(landscape).map(
      ([style, points]): Mark => ({
        ...style,
        text: "",
        isBackground: points.length > MANY_MINIMA,
        ...at(...placesOf(points)),
      }),
    ),
    solutionMark(...lowest),
    ...lowest.slice(0, NAMED_MINIMA).map((place) => label(name, place, "ink", [1, -1])),
  ]);
}

/** Empty if no minimum is marked. */
export function lowestMinimumWords({ criticalPoints: [first], heights }: LandscapeMap): string {
  if (!first?.isLowest) return "";
  const written = (value: number): string => String(rounded(value, 5)).replace("-", "−");
  // Under this share of the window, a coordinate is the search's own error.
  const place = first.at.map((value) => written(Math.abs(value) < 1e-7 * heights.reach ? 0 : value));
  return `lowest minimum F = ${written(first.value)} at (${place.join(", ")})`;
}
