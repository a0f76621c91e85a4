// The landscape as a glassy surface, so that no wall hides a path. It is seen from afar, without perspective.
import { asGiven, at, BREAK, type Drawing, dot, label, type Mark } from "../../plot/drawing";
import type { Curve, Heights, Place } from "../../solver/types";
import type { State } from "../../state/state";
import { short } from "../../ui/format";
import { type ContourMap, criticalMarks } from "../common/contours";
import { isOutside, pointsToDraw } from "../common/square";
import { withEnding } from "../common/traces";
import { captionOf } from "./drawings";
import { landscapeIn } from "./landscapes";
import { iterate, iterates } from "./moves";
import type { Paths } from "./study";

/** Every so many rows and columns of the heights get a line. */
const MESH_STRIDE = 6;
/** From the lowest point to the highest, where the window is 2 wide. */
const HEIGHT = 1.5;
/** If half of the landscape lies in this lowest share of its range, a linear scale would show a flat floor. */
const FLAT_SHARE = 0.1;
const DOTTED_STEPS = 40;

/** A place with F there. */
type Raised = [x: number, y: number, height: number];
type HeightScale = { high: number; isLogarithmic: boolean; shareOf(height: number): number };

const scales = new WeakMap<Heights, HeightScale>();

function heightScale(heights: Heights): HeightScale {
  const known = scales.get(heights);
  if (known) return known;
  const sorted = Float64Array.from(heights.values.filter(Number.isFinite)).sort();
  const [low = 0, median = 0, high = 0] = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)];
  const isLogarithmic = median > low && median - low < FLAT_SHARE * (high - low);
  const lifted = (height: number): number =>
    isLogarithmic ? Math.log1p((10 * Math.max(0, height - low)) / (median - low)) : height - low;
  const scale = { high, isLogarithmic, shareOf: (height: number) => lifted(height) / (lifted(high) || 1) };
  scales.set(heights, scale);
  return scale;
}

/** Between the four nearest that are known; NaN outside the window. */
function heightAt(heights: Heights, place: Place): number {
  const { centre, reach, side, values } = heights;
  if (isOutside({ centre, reach: reach * (1 + 1e-9) }, place)) return Number.NaN;
  const [across, up] = ([0, 1] as const).map(
    (axis) => ((place[axis] - centre[axis] + reach) / (2 * reach)) * (side - 1),
  ) as Place;
  const [column, row] = [across, up].map((index) => Math.max(0, Math.min(side - 2, Math.floor(index)))) as Place;
  const between = (a: number, b: number, share: number): number => a + share * (b - a);
  const inRow = (first: number): number =>
    between(values[first] as number, values[first + 1] as number, across - column);
  return between(inRow(row * side + column), inRow((row + 1) * side + column), up - row);
}

/** A line of the plane, laid on the surface. */
function draped(heights: Heights, { x, y }: Curve): Raised[] {
  const cell = (2 * heights.reach) / (heights.side - 1);
  // A run that zigzags for hundreds of long steps is drawn more coarsely.
  const mostParts = Math.min(heights.side, Math.ceil(5000 / x.length));
  return x.flatMap((toX, k) => {
    const [toY, fromX, fromY] = [y[k] as number, x[k - 1] ?? toX, y[k - 1] ?? (y[k] as number)];
    const parts = Math.max(1, Math.min(mostParts, Math.ceil(Math.hypot(toX - fromX, toY - fromY) / cell)));
    return Array.from({ length: parts }, (_, part): Raised => {
      const share = (part + 1) / parts;
      const place: Place = [fromX + share * (toX - fromX), fromY + share * (toY - fromY)];
      return [...place, heightAt(heights, place)];
    });
  });
}

function projector(heights: Heights, { turn, tilt }: State): (point: Raised) => Place {
  const [{ centre, reach }, { shareOf }] = [heights, heightScale(heights)];
  const [[cosTurn, sinTurn], [cosTilt, sinTilt]] = [turn, tilt].map((degrees): Place => {
    const angle = (degrees * Math.PI) / 180;
    return [Math.cos(angle), Math.sin(angle)];
  }) as [Place, Place];
  return ([x, y, height]) => {
    if (!Number.isFinite(height)) return BREAK;
    const [across, away] = [(x - centre[0]) / reach, (y - centre[1]) / reach];
    const up = HEIGHT * (shareOf(height) - 0.5);
    return [across * cosTurn - away * sinTurn, (across * sinTurn + away * cosTurn) * cosTilt + up * sinTilt];
  };
}

function groundMarks(
  { landscape: { heights, constraint }, rings }: ContourMap,
  project: (point: Raised) => Place,
): Mark[] {
  const { centre, reach, side, values, levels } = heights;
  const along = (axis: 0 | 1, index: number): number => centre[axis] + reach * ((2 * index) / (side - 1) - 1);
  const node = (column: number, row: number): Place =>
    project([along(0, column), along(1, row), values[row * side + column] as number]);
  const indices = Array.from({ length: side }, (_, index) => index);
  const meshed = indices.filter((index) => index % MESH_STRIDE === 0);
  const rows = meshed.map((row) => indices.map((column) => node(column, row)));
  const columns = meshed.map((column) => indices.map((row) => node(column, row)));
  // Where the surface lies in front of itself, the tints add up.
  const strips = [rows, columns].flatMap((lines) =>
    lines.slice(1).map((line, index): Mark => {
      const outline = [...line, ...(lines[index] ?? []).toReversed()].filter((place) => place !== BREAK);
      return { shape: "area", colour: "contour", opacity: 0.07, ...at(...outline) };
    }),
  );
  const contours = rings.flatMap(({ x, y }, level) =>
    x.map((across, k) => {
      const place: Place = [across, y[k] as number];
      return isOutside(heights, place) ? BREAK : project([...place, levels[level] as number]);
    }),
  );
  const edges = [rows[0], rows.at(-1), columns[0], columns.at(-1)];
  const line = (places: Place[], size: number, opacity: number): Mark => ({
    colour: "contour",
    size,
    opacity,
    isBackground: true,
    x: places.map(([x]) => x),
    y: places.map(([, y]) => y),
  });
  const joined = (lines: (Place[] | undefined)[]): Place[] => lines.flatMap((places) => [...(places ?? []), BREAK]);
  return [
    ...strips,
    line(joined([...rows, ...columns]), 0.75, 0.2),
    line(contours, 1, 0.55),
    line(joined(edges), 1.5, 0.9),
    ...(constraint ? [{ ...line(draped(heights, constraint).map(project), 1.75, 0.8), colour: "ink" as const }] : []),
  ];
}

export function surfaceDrawing({ state, contourMap, runs }: Paths): Drawing {
  const { heights } = contourMap.landscape;
  const project = projector(heights, state);
  const onSurface = (place: Place): Place => project([...place, heightAt(heights, place)]);
  const paths = runs.flatMap((run): Mark[] => {
    const name = withEnding(run.name, run.trace);
    const places = pointsToDraw(contourMap, iterates(run.trace), run.trace.status === "diverged");
    return [
      { ...run.style, name, ...at(...draped(heights, at(...places)).map(project)) },
      { shape: "dots", colour: run.style.colour, size: 2.25, ...at(...places.slice(0, DOTTED_STEPS).map(onSurface)) },
    ];
  });
  const start = onSurface(runs[0] ? iterate(runs[0].trace, 0) : BREAK);
  const { centre, reach } = heights;
  const names = landscapeIn(state).coordinates;
  const ends: Place[] = [
    [centre[0] + reach, centre[1]],
    [centre[0], centre[1] + reach],
  ];
  const axis = { label: "", from: -1.44, to: 1.44, ticks: [] };
  const { high, isLogarithmic } = heightScale(heights);
  const title = `F as a height, up to ${short(high, 2)}${isLogarithmic ? " on a logarithmic scale" : ""}`;
  return {
    x: axis,
    y: { ...axis, from: -1.42, to: 1.42 },
    equalUnits: true,
    marks: [
      ...asGiven(groundMarks(contourMap, project)),
      ...ends.map((end, index) =>
        label(`${names[index]} = ${short(end[index])}`, onSurface(end), "muted", [0, 1], 0.9),
      ),
      ...paths,
      ...criticalMarks(contourMap.landscape, onSurface),
      ...dot(start, "ink", 3.5),
      label("start", start, "ink", [0, 1]),
    ],
    title,
    caption: captionOf(state),
    description: `F as a surface with ${runs.length} paths, turned by ${state.turn}° and tilted by ${state.tilt}°: ${captionOf(state)}.`,
  };
}
