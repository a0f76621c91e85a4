// The plane of steps in bands of the worst case.
import { contours } from "d3-contour";
import { asGiven, at, BREAK, type Drawing, type Mark, type Style } from "../../../plot/drawing";
import type { Place, WorstPlane } from "../../../solver/types";
import { rounded, short } from "../../../ui/format";
import { STEP_AXES, WINDOW } from "../../common/step-axes";
import { outlineMarks } from "../plane";
import { isPapersCase, papersBound } from "./curves";
import { MEASURES } from "./settings";
import { racersOf, type Shading, stepsUsedBy, type Worst } from "./study";
import { captionOf, methodName, resultWords, stepWords } from "./words";

const MOST_BANDS = 6;
/** Each band lies on those above it, and adds this much colour. */
const BAND_OPACITY = 0.13;
/** A run that ends above this has lost ground: where g = 0, no start is worse. */
const START = 1;
/** An unbounded case counts as this many powers of ten, so that contours can be traced round it. */
const MOST_DECADES = 200;
const LOST: Style = { shape: "area", colour: "bad", opacity: 0.16, text: `> ${START}` };

export type Shades = { marks: Mark[]; legend: Style[]; words: string };

function stepAt(side: number, row: number): number {
  return WINDOW.smallestStep * (WINDOW.largestStep / WINDOW.smallestStep) ** (row / (side - 1));
}

/** The rings round the nodes whose height is at least `level`. */
function ringsAbove(side: number, heights: number[], level: number): Place[][] {
  const placed = ([column = 0, row = 0]: number[]): Place => [
    (WINDOW.largestScout * (column - 0.5)) / (side - 1),
    stepAt(side, row - 0.5),
  ];
  const rings = contours().size([side, side]).contour(heights, level).coordinates.flat();
  return rings.map((ring) => ring.map(placed));
}

/** Rings that are joined through one point fill as they would apart, holes included. */
const filled = (rings: Place[][]): Place[] => rings.flatMap((ring) => [...ring, rings[0]?.[0] as Place]);

/** Round numbers from the start's level down to the least value, and not too many. */
function levelsDownTo(least: number): number[] {
  const span = Math.log10(START / least);
  const falling = Array.from({ length: MOST_BANDS }, (_, index) =>
    span < MOST_BANDS / 3
      ? ([1, 0.5, 0.2][index % 3] as number) / 10 ** Math.floor(index / 3)
      : 10 ** (-index * Math.ceil(span / MOST_BANDS)),
  );
  return falling.map((level) => rounded(START * level, 1)).filter((level) => level > least);
}

/** The edge of the steps at which the worst case is under the formula of the paper's bound. */
function formulaMark({ side, values }: WorstPlane, iterations: number): Mark {
  const room = values.map((value, node) =>
    Math.log10(papersBound(iterations, stepAt(side, Math.floor(node / side))) / value),
  );
  const rings = ringsAbove(
    side,
    room.map((each) => Math.max(each, -MOST_DECADES)),
    0,
  );
  return {
    colour: "ink",
    size: 1.5,
    dash: [5, 4],
    isBackground: true,
    ...at(...rings.flatMap((ring) => [...ring, BREAK])),
  };
}

export function shadesOf({ state, plane }: Shading): Shades {
  const [{ side, values, best }, [chosen]] = [plane, racersOf(state)];
  const heights = values.map((value) => Math.min(Math.log10(value), MOST_DECADES));
  const depths = heights.map((height) => -height);
  const [{ colour }, levels] = [chosen.style, levelsDownTo(best?.[2] ?? START)];
  const band = (level: number): Mark => {
    return {
      shape: "area",
      colour,
      opacity: BAND_OPACITY,
      ...at(...filled(ringsAbove(side, depths, -Math.log10(level)))),
    };
  };
  const marks = [
    { ...LOST, text: "", ...at(...filled(ringsAbove(side, heights, Math.log10(START)))) },
    ...levels.map(band),
  ];
  const keyOf = (level: number, index: number): Style => {
    return { shape: "area", colour, opacity: 1 - (1 - BAND_OPACITY) ** (index + 1), text: `≤ ${short(level)}` };
  };
  const legend = [...levels.map(keyOf).reverse(), LOST];
  const uses = stepsUsedBy(chosen);
  const words: string[] = [];
  if (!plane.isFine) words.push("These shades are rough.");
  if (isPapersCase(state) && plane.isFine) {
    marks.push(formulaMark(plane, state.iterations));
    words.push("Inside the dashes, the paper’s 1/(2Nα) holds.");
  }
  if (!uses.scout) words.push("This method has no scout.");
  if (best && uses.step && plane.isFine && plane.progress === 1) {
    const [scout, step, value] = best;
    if (uses.scout) marks.push({ shape: "dots", colour: "ink", size: 2.5, ...at([scout, step]) });
    words.push(
      `The lowest found is ${short(value, 2)}, at ${uses.scout ? "the small dot" : `α·L = ${short(step, 2)}`}.`,
    );
  }
  return { marks, legend, words: words.join(" ") };
}

/** The shades of other settings stay, faintly, until there are new ones. */
export function faded({ marks, legend }: Shades): Shades {
  const areas = marks.filter(({ shape }) => shape === "area");
  return { marks: areas.map((mark) => ({ ...mark, opacity: (mark.opacity ?? 1) / 3 })), legend, words: "" };
}

/** The dot is at the steps of the title. In a drag, the handle is ahead of it. */
export function shadedDrawing(worst: Worst, shades: Shades | undefined): Drawing {
  const { state } = worst;
  const steps = [methodName(worst), ...stepWords(worst)].join(", ");
  const title = state.staging?.isAsking ? steps : `${steps}: ${resultWords(worst)}`;
  const outlines = state.worstmethod === "extragradient" ? outlineMarks() : [];
  return {
    ...STEP_AXES,
    marks: [
      ...(shades?.marks ?? []),
      ...asGiven([...outlines, { shape: "dots", colour: "ink", size: 4, ...at([state.scout, state.step]) }]),
    ],
    // There is always a legend, so that the plot holds still when the shades come.
    legend: shades?.legend ?? [LOST],
    title,
    caption: `${methodName(worst)}, ${captionOf(worst)}. ${shades?.words ?? ""}`,
    description: `The plane of step sizes, shaded by the worst ${MEASURES[state.worstmeasure]}. ${title}.`,
  };
}
