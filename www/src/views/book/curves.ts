// What the figures in one variable share.
import type { HandleSpec } from "../../figure/handle";
import { type Axis, at, type Mark } from "../../plot/drawing";
import { evenlySpaced } from "../../plot/ranges";
import type { Curve } from "../../solver/types";
import type { State } from "../../state/state";
import { hundredths } from "../../ui/format";
import { REACH } from "./settings";

export type OfOneVariable = (x: number) => number;

/** Zero is among them, so that a corner there is sharp. */
const PLACES = evenlySpaced(-REACH, REACH, 240);

export const ACROSS: Axis = { label: "x", from: -REACH, to: REACH };
export const ZERO: Mark = { colour: "muted", size: 1, isBackground: true, ...at([0, -Infinity], [0, Infinity]) };

export const heights = (from: number, to: number): Axis => ({ label: "", from, to, ticks: [] });

export const graphOf = (height: OfOneVariable): Curve => ({ x: PLACES, y: PLACES.map(height) });

/** The prox of `amount`·|x|. */
export const softThreshold = (value: number, amount: number): number =>
  Math.sign(value) * Math.max(0, Math.abs(value) - amount) + 0;

/** The setting `point`, which slides along a curve. */
export function pointOn(name: string, height: (state: State) => number): HandleSpec {
  return {
    name,
    place: (state) => [state.point, height(state)],
    patch: ([x]) => ({ point: hundredths(x) }),
    isGiven: true,
  };
}
