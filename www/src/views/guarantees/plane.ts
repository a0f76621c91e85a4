// The (s·L, α·L) plane: the paper's regions and what a run does there.
import { regions } from "../../../generated/solver.js";
import { type Condition, conditions } from "../../api";
import { asGiven, at, type Drawing, grid, label, type Mark, type Style } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import type { Curve, Place, PlaneWindow, SpeedMap } from "../../solver/types";
import { remembered, type State } from "../../state/state";
import { STEP_AXES, WINDOW } from "../common/step-axes";

/** `example` lies in the region, and in as few others as can be; its `name` stands where no smaller one covers it. */
type Region = { colour: Colour; opacity: number; name: Place; example: Place; needsConvexity?: boolean };

export const REGIONS: Record<Condition, Region> = {
  C: { colour: "muted", opacity: 0.1, name: [0.88, 5.5], example: [0.9, 4] },
  C1: { colour: "violet", opacity: 0.36, name: [0.66, 0.83], example: [0.8, 0.95] },
  C2: { colour: "accent", opacity: 0.45, name: [0.12, 0.4], example: [0.3, 0.6], needsConvexity: true },
  C3: { colour: "gold", opacity: 0.36, name: [0.12, 1.3], example: [0.3, 1.25], needsConvexity: true },
};
/** From the largest to the smallest, which lies in all the others. */
const DRAWING_ORDER: Condition[] = ["C", "C1", "C3", "C2"];

const outlines = remembered(1, (window: PlaneWindow) => new Map<Condition, Curve>(regions(window)));
const outlineOf = (condition: Condition): Curve => outlines(WINDOW).get(condition) as Curve;

const SHADES = 12;
const TINTS: [Colour, number][] = [
  ["bad", 0.2],
  ...Array.from({ length: SHADES }, (_, shade): [Colour, number] => ["extragradient", 0.03 + (0.5 * shade) / SHADES]),
];

/** Where F grows, and with `speed` how fast it falls elsewhere. */
function measuredMarks(map: SpeedMap | undefined, speed: boolean): Mark[] {
  if (!map) return [];
  const shade = (gain: number): number =>
    speed ? 1 + Math.min(SHADES - 1, Math.floor(SHADES * Math.sqrt(gain / 12))) : -1;
  const cells = { columns: map.columns, shades: map.decades.map((gain) => (gain < 0 ? 0 : shade(gain))), tints: TINTS };
  return [grid([0, WINDOW.smallestStep], [WINDOW.largestScout, WINDOW.largestStep], cells)];
}

const drawnRegions = (): (Region & { condition: Condition; edge: Curve })[] =>
  DRAWING_ORDER.map((condition) => ({ ...REGIONS[condition], condition, edge: outlineOf(condition) }));

export function outlineMarks(): Mark[] {
  const edges = drawnRegions().map(({ colour, edge }): Mark => ({ colour, size: 2, ...edge }));
  return [
    ...edges,
    ...drawnRegions().map(({ condition, colour, name }) => label(condition, name, colour, [0, 0], 1.15)),
  ];
}

function regionMarks(isFilled: boolean): Mark[] {
  const fills = drawnRegions().flatMap(({ condition, colour, opacity, edge }): Mark[] => [
    // C2 keeps a colour of its own, where three tints would make mud.
    ...(condition === "C2" ? [{ shape: "area", colour: "ground", ...edge } satisfies Mark] : []),
    { shape: "area", colour, opacity, ...edge },
  ]);
  return [...(isFilled ? fills : []), ...outlineMarks(), label("C1 and C3", [0.52, 0.62], "ink", [1, -1])];
}

export function planeDrawing(state: State, map: SpeedMap | undefined): Drawing {
  const satisfied = conditions({ scout: state.scout, step: state.step });
  const marks: Mark[] = [
    ...regionMarks(!state.speed),
    { colour: "bad", size: 2, dash: [6, 5], ...at([1, WINDOW.smallestStep], [1, WINDOW.largestStep]) },
    label("the paper’s s = 1/L, outside C", [1, 0.075], "bad", [-1, 0]),
    { shape: "dots", colour: "ink", size: 4, ...at([state.scout, state.step]) },
  ];
  const speeds: Style[] = [
    { shape: "area", colour: "extragradient", opacity: 0.5, text: "fast" },
    { shape: "area", colour: "extragradient", opacity: 0.12, text: "slow" },
  ];
  const where = satisfied.length > 0 ? `in ${satisfied.join(", ")}` : "outside every region";
  const caption = map
    ? `${state.speed ? "The shades are" : "The red is"} measured: ${map.iterations} iterations on a small LASSO, ${map.samples} × ${map.features} with δ = ${state.delta}.`
    : "";
  return {
    ...STEP_AXES,
    marks: [...measuredMarks(map, state.speed), ...asGiven(marks)],
    legend: [...(state.speed ? speeds : []), { shape: "area", colour: "bad", opacity: 0.25, text: "F grows" }],
    title: `s·L = ${state.scout}, α·L = ${state.step}: ${where}`,
    caption,
    description: `The plane of step sizes. s·L = ${state.scout} and α·L = ${state.step} lie ${where}.`,
  };
}
