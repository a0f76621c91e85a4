// The pinned race, which the current one is compared with. The link holds its settings, so it can be run again.
import { useResults } from "../../figure/model";
import type { Study } from "../../figure/study";
import { tickedOwnRuns } from "../../methods/own-methods";
import { readLink, writeLink } from "../../problems/link";
import { PROBLEM_SETTINGS } from "../../problems/list";
import { differences, type Patch, pick, type State } from "../../state/state";
import { equations } from "../../ui/format";
import { aboveBound } from "./lower-bound";
import { SET_UP, WHOLE_RACE } from "./settings";
import { RACE, type Race, type RacePlan, type Run } from "./study";

export type Pinned = {
  isFinished: boolean;
  runs: Run[];
  /** The settings in which the two races differ: the pinned one's values, and the current one's. */
  before: string[];
  after: string[];
  /** Whether it had other texts of the user's methods. */
  hasOtherCode: boolean;
  hasSameData: boolean;
};

export function togglingPin(state: State): Patch {
  return { pin: state.pin === null ? writeLink(state, WHOLE_RACE) : null };
}

const pinnedStates = new WeakMap<State["files"], { key: string; state: State }>();

/** The same object while the pin stays, so that moving a slider does not have it drawn again. */
export function pinnedState(state: State): State {
  const { pin, x, y, files } = state;
  const [key, known] = [JSON.stringify([pin, x, y, ...files.keys()]), pinnedStates.get(files)];
  if (known?.key === key) return known.state;
  const linked = { ...readLink(pin ?? "", WHOLE_RACE, files).state, ...pick(state, ["pin", "x", "y"]) };
  pinnedStates.set(files, { key, state: linked });
  return linked;
}

const PINNED: Study<RacePlan, Race> = {
  inEffect: pinnedState,
  plan: (state) => (state.pin === null ? {} : RACE.plan(state)),
  read: RACE.read,
  isBackground: true,
  // It is all that the class has to reason from.
  isNeededAtOnce: ({ staging }) => staging?.isAsking === true,
};

const textsIn = (state: State): string[] => tickedOwnRuns(state).map(({ method }) => method.code);

/** Undefined unless the race has a pin, and that has begun. */
export function usePinned(race: Race): Pinned | undefined {
  const [pinned, now] = [useResults(PINNED), race.state];
  if (now.pin === null || pinned?.state.pin !== now.pin || !pinned.hasBegun) return undefined;
  const { state, runs, isFinished } = pinned;
  // The table's label stands for its columns too, and held nonzeros for λ.
  const implied = ["columns", state.nonzeros !== null && now.nonzeros !== null ? "lambda" : "nonzeros"];
  const changed = differences(state, now, SET_UP).filter(({ key }) => !implied.includes(key));
  const isSameProblem = differences(state, now, PROBLEM_SETTINGS).length === 0;
  return {
    // On the same problem, the two races are measured from one lower bound.
    runs: race.interval && isSameProblem ? aboveBound(runs, race.interval.lower) : runs,
    before: equations(state, ...changed),
    after: equations(now, ...changed),
    hasOtherCode: textsIn(state).some((code) => !textsIn(now).includes(code)),
    hasSameData: state.data === now.data && state.table === now.table,
    isFinished,
  };
}

export function pinLabel({ before, hasOtherCode }: Pinned): string {
  const changes = hasOtherCode ? [...before, "the earlier code"] : before;
  return `Pinned: ${changes.join(", ") || "now change something"}`;
}
