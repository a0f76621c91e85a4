// A landscape as marks: contours, the constraint set, critical points and basins.
import { contours } from "d3-contour";
import { asGiven, at, label, type Mark } from "../../plot/figure";
import type { Colour } from "../../plot/palette";
import type { Curve, Heights, LandscapeMap, Place } from "../../solver/types";

const BASIN_TINTS: [Colour, number][] = [
  ["accent", 0.22],
  ["gold", 0.26],
  ["violet", 0.26],
  ["bad", 0.2],
  ...Array.from({ length: 8 }, (): [Colour, number] => ["ink", 0.6]),
];

type Contours = { fills: Mark[]; lines: Mark };
export type ContourMap = Contours & { landscape: LandscapeMap; reach: number };

export function contourMapOf(landscape: LandscapeMap): ContourMap {
  return { landscape, reach: landscape.heights.reach, ...contoursOf(landscape.heights) };
}

/** For each level, the set where F is lower and the rings that bound it. */
export function contoursOf({ centre, reach, side, values, levels }: Heights): Contours {
  const placed = (axis: 0 | 1, index = 0): number => centre[axis] + reach * ((2 * (index - 0.5)) / (side - 1) - 1);
  const depths = values.map((height) => -height);
  const tracer = contours().size([side, side]);
  const broken: Curve = { x: [], y: [] };
  const fills = levels.map((level): Mark => {
    // Rings joined through one point fill as they would apart, holes included.
    const joined: Curve = { x: [], y: [] };
    for (const ring of tracer.contour(depths, -level).coordinates.flat()) {
      const [x, y] = [ring.map(([column]) => placed(0, column)), ring.map(([, row]) => placed(1, row))];
      joined.x.push(centre[0], ...x);
      joined.y.push(centre[1], ...y);
      broken.x.push(...x, Number.NaN);
      broken.y.push(...y, Number.NaN);
    }
    return { shape: "area", colour: "contour", opacity: 0.022, ...joined };
  });
  return { fills, lines: { colour: "contour", size: 1, opacity: 0.4, isBackground: true, ...broken } };
}

export function contourMarks(
  { landscape, reach, fills, lines }: ContourMap,
  basins?: { side: number; reached: number[] },
): Mark[] {
  const { constraint } = landscape;
  const cells = basins && { columns: basins.side, shades: basins.reached, tints: BASIN_TINTS };
  const marks: Mark[] = [
    ...(cells
      ? [{ shape: "cells", colour: "ink", cells, ...at([-reach, -reach], [reach, reach]) } satisfies Mark]
      : fills),
    lines,
    constraint
      ? { colour: "ink", size: 1.75, opacity: 0.8, ...constraint }
      : {
          colour: "muted",
          size: 1,
          opacity: 0.6,
          isBackground: true,
          ...at([-Infinity, 0], [Infinity, 0], [Number.NaN, 0], [0, -Infinity], [0, Infinity]),
        },
  ];
  return asGiven(marks);
}

export function criticalMarks({ criticalPoints }: LandscapeMap): Mark[] {
  const places = (isMinimum: boolean): Place[] =>
    criticalPoints.filter((point) => (point.kind === "minimum") === isMinimum).map((point) => point.at);
  return [
    { shape: "rings", colour: "ink", size: 6, isGiven: true, ...at(...places(true)) },
    { shape: "dots", colour: "muted", size: 3, isGiven: true, ...at(...places(false)) },
    ...asGiven(places(true).map((place) => label("minimum", place, "ink", [1, -1]))),
  ];
}
