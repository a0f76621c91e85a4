// The window on a user's function: fitted to it, or moved by hand.
import { fitWindow } from "../../../generated/solver.js";
import type { FittedWindow, FunctionSettings, Place, WindowWanted } from "../../solver/types";
import { type Patch, remembered, type State } from "../../state/state";
import { rounded } from "../../ui/format";
import { FUNCTION, functionOf, type OwnFunction, textOf } from "./function";
import { type Square, START, startIn } from "./square";

export const windowOf = ({ midx, midy, reach }: State): Square => ({ centre: [midx, midy], reach });

const within = (value: number, { min, max }: { min: number; max: number }): number =>
  Math.min(max, Math.max(min, value));

/** The start stays where it is, unless the window's edge pushes it along. */
export function movedWindow(state: State, wanted: Square): Patch {
  const reach = within(rounded(wanted.reach, 3), FUNCTION.reach);
  const unit = 10 ** (Math.floor(Math.log10(reach)) - 3);
  const tidy = (middle: number): number => within(rounded(Math.round(middle / unit) * unit, 13), FUNCTION.midx) + 0;
  const [midx, midy] = wanted.centre.map(tidy) as Place;
  const [x, y] = startIn(windowOf(state), state);
  const share = (offset: number): number => within(rounded(offset / reach, 5), START.x1);
  return { midx, midy, reach, x1: share(x - midx), x2: share(y - midy) };
}

/** By this factor about a place, which stays where it is. */
export function zoomed({ centre, reach }: Square, factor: number, [x, y]: Place = centre): Square {
  return { centre: [x + factor * (centre[0] - x), y + factor * (centre[1] - y)], reach: factor * reach };
}

const fits = remembered(4, (given: [FunctionSettings, WindowWanted]): FittedWindow => fitWindow(...given));

function fitOf(state: State, own: OwnFunction, start: Place, holding: Place[]): FittedWindow {
  const anywhere: FunctionSettings = { ...functionOf(state, textOf(state, own)), centre: [0, 0], reach: 1 };
  return fits([anywhere, { isGame: own.isGame, start, holding }]);
}

/** With a start that suits it. Throws if the text has a mistake. */
export function fittedWindow(state: State, own: OwnFunction, holding: Place[] = []): Patch {
  const isInside = Math.max(Math.abs(state.x1), Math.abs(state.x2)) < 1;
  const wanted: Place = isInside ? [state.x1, state.x2] : [START.x1.initial, START.x2.initial];
  const { centre, reach, start } = fitOf(state, own, wanted, holding);
  const [midx, midy] = centre.map((middle) => within(middle, FUNCTION.midx));
  return { midx, midy, reach: within(reach, FUNCTION.reach), x1: start[0], x2: start[1] };
}

/** The fitted window, widened to hold these places and the start, which stays. */
export function widenedWindow(state: State, own: OwnFunction, holding: Place[]): Patch {
  return movedWindow(state, fitOf(state, own, [0, 0], [startIn(windowOf(state), state), ...holding]));
}

export function isFitted(state: State, own: OwnFunction): boolean {
  const { centre, reach } = fitOf(state, own, [0, 0], []);
  return String([centre, reach]) === String([state.midx, state.midy, state.reach]);
}
