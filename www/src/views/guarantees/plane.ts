// The (s·L, α·L) plane: the paper's regions over a measured map.
import { regions } from "../../../generated/solver.js";
import type { Condition } from "../../api";
import { at, type Figure, label, type Mark } from "../../plot/figure";
import type { Colour } from "../../plot/palette";
import type { Curve, Place, PlaneWindow, SpeedMap } from "../../solver/types";
import { SETTINGS, type State } from "../../state/settings";

export const WINDOW: PlaneWindow = {
  largestScout: SETTINGS.scout.max,
  smallestStep: SETTINGS.step.min,
  largestStep: SETTINGS.step.max,
};

/** `example` lies in the region, and in as few others as can be. */
export const REGIONS: Record<Condition, { colour: Colour; size: number; name: Place; example: Place }> = {
  C: { colour: "ink", size: 1.25, name: [0.9, 9.5], example: [0.9, 4] },
  C1: { colour: "violet", size: 4.5, name: [0.69, 0.84], example: [0.8, 0.95] },
  C3: { colour: "gold", size: 2.75, name: [0.1, 1.33], example: [0.3, 1.25] },
  C2: { colour: "accent", size: 1.75, name: [0.15, 0.45], example: [0.3, 0.6] },
};

const SHADES = 12;
const TINTS: [Colour, number][] = [
  ["bad", 0.2],
  ...Array.from({ length: SHADES }, (_, shade): [Colour, number] => ["extragradient", 0.03 + (0.5 * shade) / SHADES]),
];

export function planeFigure(state: State, map: SpeedMap | undefined, satisfied: Condition[]): Figure {
  const outlines = new Map<Condition, Curve>(regions(WINDOW));
  const shades = map?.decades.map((gain) =>
    gain < 0 ? 0 : 1 + Math.min(SHADES - 1, Math.floor(SHADES * Math.sqrt(gain / 12))),
  );
  const corners = at([0, WINDOW.smallestStep], [WINDOW.largestScout, WINDOW.largestStep]);
  const styles = Object.entries(REGIONS).map(([text, { colour, size }]) => ({ colour, size, text }));
  const marks: Mark[] = [
    ...(map && shades
      ? [
          {
            shape: "cells",
            colour: "ink",
            cells: { columns: map.columns, shades, tints: TINTS },
            ...corners,
          } satisfies Mark,
        ]
      : []),
    ...styles.map((style) => ({ ...style, ...(outlines.get(style.text as Condition) as Curve) })),
    ...Object.entries(REGIONS).map(([name, region]) => label(name, region.name, "ink", [0, 0], 1.1)),
    { colour: "bad", size: 2, dash: [6, 5], ...at([1, WINDOW.smallestStep], [1, WINDOW.largestStep]) },
    label("the paper’s s = 1/L, outside C", [1, 0.075], "ink", [-1, 0]),
  ];
  const where = satisfied.length > 0 ? `in ${satisfied.join(", ")}` : "outside every region";
  const caption = map
    ? `Measured after ${map.iterations} iterations on a ${map.samples} × ${map.features} LASSO with δ = ${state.delta}`
    : "";
  return {
    x: { label: "scout step s·L", from: 0, to: WINDOW.largestScout },
    y: {
      label: "step α·L",
      from: WINDOW.smallestStep,
      to: WINDOW.largestStep,
      log: true,
      ticks: [0.1, 0.2, 0.5, 1, 2, 5, 10].map((tick) => [tick, String(tick)]),
    },
    marks: [...marks, { shape: "dots", colour: "ink", size: 4, ...at([state.scout, state.step]) }].map((mark) => ({
      ...(mark as Mark),
      isScenery: true,
    })),
    legend: [
      { shape: "area", colour: "extragradient", opacity: 0.5, text: "fast" },
      { shape: "area", colour: "extragradient", opacity: 0.12, text: "slow" },
      { shape: "area", colour: "bad", opacity: 0.25, text: "F grows" },
    ],
    title: `s·L = ${state.scout}, α·L = ${state.step}: ${where}`,
    caption,
    description: `The plane of step sizes. s·L = ${state.scout} and α·L = ${state.step} lie ${where}.`,
  };
}
