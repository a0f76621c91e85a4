// A landscape as marks: contours, the constraint set, critical points and basins.
import { contours } from "d3-contour";
import { at, type Mark } from "../../plot/figure";
import type { Colour } from "../../plot/palette";
import type { Place, Relief } from "../../solver/types";

const BASIN_TINTS: [Colour, number][] = [
  ["accent", 0.22],
  ["gold", 0.26],
  ["violet", 0.26],
  ["bad", 0.2],
  ...Array.from({ length: 8 }, (): [Colour, number] => ["ink", 0.6]),
];

export type Terrain = { relief: Relief; rings: Place[][][] };

/** For each level, the rings that bound the set where F is lower. */
export function survey(relief: Relief): Terrain {
  const { side, reach } = relief;
  const placed = ([column, row]: number[]): Place =>
    [column, row].map((index) => reach * ((2 * ((index ?? 0) - 0.5)) / (side - 1) - 1)) as Place;
  const depths = relief.heights.map((height) => -height);
  const tracer = contours().size([side, side]);
  return {
    relief,
    rings: relief.levels.map((level) =>
      tracer
        .contour(depths, -level)
        .coordinates.flat()
        .map((ring) => ring.map(placed)),
    ),
  };
}

export function terrainMarks({ relief, rings }: Terrain, basins?: { side: number; reached: number[] }): Mark[] {
  const { reach, constraint } = relief;
  const broken = rings.flat().flatMap((ring): Place[] => [...ring, [Number.NaN, Number.NaN]]);
  // Rings joined through one point fill as they would apart, holes included.
  const filled = rings.map(
    (level): Mark => ({
      shape: "area",
      colour: "contour",
      opacity: 0.022,
      ...at(...level.flatMap((ring): Place[] => [[0, 0], ...ring])),
    }),
  );
  const cells = basins && { columns: basins.side, shades: basins.reached, tints: BASIN_TINTS };
  const marks: Mark[] = [
    ...(cells
      ? [{ shape: "cells", colour: "ink", cells, ...at([-reach, -reach], [reach, reach]) } satisfies Mark]
      : filled),
    { colour: "contour", size: 1, opacity: 0.4, x: broken.map(([x]) => x), y: broken.map(([, y]) => y) },
    constraint
      ? { colour: "ink", size: 1.75, opacity: 0.8, ...constraint }
      : {
          colour: "muted",
          size: 1,
          opacity: 0.6,
          ...at([-reach, 0], [reach, 0], [Number.NaN, 0], [0, -reach], [0, reach]),
        },
  ];
  return marks.map((mark) => ({ ...mark, isScenery: true }));
}

export function criticalMarks({ criticalPoints }: Relief): Mark[] {
  const places = (isMinimum: boolean): Place[] =>
    criticalPoints.filter((point) => (point.kind === "minimum") === isMinimum).map((point) => point.at);
  return [
    { shape: "rings", colour: "ink", size: 6, isScenery: true, ...at(...places(true)) },
    { shape: "dots", colour: "muted", size: 3, isScenery: true, ...at(...places(false)) },
  ];
}
