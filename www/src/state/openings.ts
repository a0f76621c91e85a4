// A tab opens on settings that suit its view, by writing them into the link. The defaults themselves never change.
import { isTable } from "./requests";
import { keysOf } from "./runs";
import { DEFAULTS, pick, type State } from "./settings";

/** Settings that are written together, and only if the user has changed none of them. */
export type Opening = Partial<State>;

function openingsOf(state: State): Opening[] {
  switch (state.view) {
    case "paper":
      return [{ clock: "work" }, ...(isTable(state) ? [{ experiment: "table" } as const] : [])];
    case "geometry":
      return [{ delta: 0.55 }, { landscape: "lasso", penalty: 0.02, x1: -0.84, x2: 0.16 }, { rule: "longest" }];
    case "guarantees":
      // With more columns than rows, the small-prox bounds need a ridge.
      return [{ scout: 0.3, step: 0.6 }, ...(isTable(state) ? [] : [{ ridge: 0.01 }]), { bound: "sublinear" }];
    default:
      return [];
  }
}

/** Takes back what the last tab `wrote`, unless the user has changed it since, and writes this view's. */
export function switchView(before: State, view: State["view"], wrote: Opening[]): { state: State; wrote: Opening[] } {
  const agrees = (state: State, opening: Opening, values: Opening): boolean =>
    keysOf(opening as State).every((key) => state[key] === values[key]);
  const untouched = wrote.filter((opening) => agrees(before, opening, opening));
  const plain = {
    ...before,
    ...pick(
      DEFAULTS,
      untouched.flatMap((opening) => keysOf(opening as State)),
    ),
    view,
  };
  const openings = openingsOf(plain).filter((opening) => agrees(plain, opening, DEFAULTS));
  return { state: Object.assign(plain, ...openings), wrote: openings };
}
