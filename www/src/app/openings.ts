// A tab opens on settings that suit its view, by writing them into the link. The defaults themselves never change.
import { isPicture, isSimulated, isTable } from "./requests";
import { keysOf } from "./runs";
import { DEFAULTS, type Key, pick, type State } from "./settings";

/** Settings that are written together, and only if the user has changed none of them. */
type Opening = Partial<State>;

/** What the tabs keep in the browser's history. */
export type TabMemory = {
  /** By the tab that is open. */
  wrote: Opening[];
  /** Openings that the user has overruled, even with a default. They are not written again. */
  overruled: string[];
  /** The race's, while Paper holds nonzeros of its own. */
  held: Pick<State, "data" | "table" | "nonzeros">;
};

function openingsOf(state: State): Opening[] {
  switch (state.view) {
    case "paper":
      return [{ clock: "work" }, ...(isTable(state) ? [{ experiment: "table" } as const] : [])];
    case "geometry":
      return [{ delta: 0.55 }, { landscape: "lasso", penalty: 0.02, x1: -0.84, x2: 0.16 }, { rule: "longest" }];
    case "guarantees":
      // With more columns than rows, the small-prox bounds need a ridge.
      return [
        { scout: 0.3, step: 0.6 },
        ...(!isSimulated(state) ? [] : [{ ridge: 0.01 }]),
        ...(isPicture(state) ? [] : [{ bound: "sublinear" } as const]),
      ];
    default:
      return [];
  }
}

const keysIn = (opening: Opening): Key[] => keysOf(opening as State);
const nameOf = (view: State["view"], opening: Opening): string => [view, ...keysIn(opening)].join();

function agrees(state: State, opening: Opening, values: Opening): boolean {
  return keysIn(opening).every((key) => state[key] === values[key]);
}

/** A link to a view has made that view's choices. */
export function memoryOfLink(state: State): TabMemory {
  const { data, table, nonzeros, view } = state;
  return {
    wrote: [],
    overruled: openingsOf(state).map((opening) => nameOf(view, opening)),
    held: { data, table, nonzeros },
  };
}

/** Takes back what the last tab wrote, unless the user has changed it since, and writes this view's openings. */
export function switchView(before: State, view: State["view"], memory: TabMemory): { state: State; memory: TabMemory } {
  if (view === before.view) return { state: before, memory };
  const untouched = memory.wrote.filter((opening) => agrees(before, opening, opening));
  const changed = memory.wrote.filter((opening) => !untouched.includes(opening));
  const overruled = [...memory.overruled, ...changed.map((opening) => nameOf(before.view, opening))];
  const { data, table } = before;
  const hasSameData = data === memory.held.data && table === memory.held.table;
  const nonzeros = before.view !== "paper" ? before.nonzeros : hasSameData ? memory.held.nonzeros : null;
  const plain = { ...before, ...pick(DEFAULTS, untouched.flatMap(keysIn)), view, nonzeros };
  const wrote = openingsOf(plain).filter(
    (opening) => agrees(plain, opening, DEFAULTS) && !overruled.includes(nameOf(view, opening)),
  );
  return { state: Object.assign(plain, ...wrote), memory: { wrote, overruled, held: { data, table, nonzeros } } };
}
