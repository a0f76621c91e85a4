// A tab opens on settings that suit its view, by writing them into the link. The defaults themselves never change.
import { type Key, keysOf, type Patch, pick, type State } from "../state/state";
import { VIEWS } from "../views";
import { DEFAULTS } from "./settings";

/** What the tabs keep in the browser's history. */
export type TabMemory = {
  /** By the tab that is open. */
  wrote: Patch[];
  /** Openings that the user has overruled, even with a default. They are not written again. */
  overruled: string[];
  /** The settings that the open view borrows, as they were before, with the data that they were for. */
  held: Patch;
};

const keysIn = (opening: Patch): Key[] => keysOf(opening) as Key[];
const nameOf = (view: State["view"], opening: Patch): string => [view, ...keysIn(opening)].join();

function openingsOf(state: State): Patch[] {
  return VIEWS[state.view].openings?.(state).filter((opening) => keysIn(opening).length > 0) ?? [];
}

function agrees(state: State, opening: Patch, values: Patch): boolean {
  return keysIn(opening).every((key) => state[key] === values[key]);
}

function heldIn(state: State): Patch {
  return pick(state, ["data", "table", ...(VIEWS[state.view].borrows ?? [])]);
}

/** A link to a view has made that view's choices. */
export function memoryOfLink(state: State): TabMemory {
  return { wrote: [], overruled: openingsOf(state).map((opening) => nameOf(state.view, opening)), held: heldIn(state) };
}

/** Takes back what the last tab wrote, unless the user has changed it since, and writes this view's openings. */
export function switchView(before: State, view: State["view"], memory: TabMemory): { state: State; memory: TabMemory } {
  if (view === before.view) return { state: before, memory };
  const untouched = memory.wrote.filter((opening) => agrees(before, opening, opening));
  const changed = memory.wrote.filter((opening) => !untouched.includes(opening));
  const overruled = [...memory.overruled, ...changed.map((opening) => nameOf(before.view, opening))];
  const hasSameData = before.data === memory.held.data && before.table === memory.held.table;
  const returned = pick({ ...DEFAULTS, ...(hasSameData && memory.held) }, VIEWS[before.view].borrows ?? []);
  const plain = { ...before, ...pick(DEFAULTS, untouched.flatMap(keysIn)), ...returned, view };
  const wrote = openingsOf(plain).filter(
    (opening) => agrees(plain, opening, DEFAULTS) && !overruled.includes(nameOf(view, opening)),
  );
  return { memory: { wrote, overruled, held: heldIn(plain) }, state: Object.assign({}, plain, ...wrote) };
}
