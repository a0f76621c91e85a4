import { ruleOf } from "../../methods/runs";
import { inputOf, onProblem, problemJob } from "../../problems/requests";
import { hasExactSearch } from "../../problems/settings";
import { type Job, newJob } from "../../solver/jobs";
import type { Facts, Overview, Search } from "../../solver/types";
import type { State } from "../../state/state";
import { momentOf, REPLAY, withPossibleRun } from "../common/replay";

type Jobs = { search?: Job<[Overview, Search | null]>; facts?: Job<Facts> };

export type LineSearch = { state: State; overview: Overview; search: Search; lastIteration: number };

export const LINE_SEARCH = onProblem<Jobs, LineSearch>({
  // A method without a step has no line to search.
  inEffect: (state) => withPossibleRun(ruleOf(state.run) ? state : { ...state, run: REPLAY.run.initial }),
  plan(state) {
    if (!hasExactSearch(state)) return { facts: problemJob("facts", state) };
    const { guess, factor } = state;
    return { search: newJob("lineSearch", [momentOf(state), { guess, factor }], { input: inputOf(state) }) };
  },
  obstacle({ state, results }) {
    if (!hasExactSearch(state))
      return "Along a step, F is piecewise quadratic only for the squares loss. Choose that under More to see the search.";
    const isAtOptimum = results.search?.value?.[1] === null;
    return isAtOptimum ? "The start is already optimal, so the run takes no step. Lower λ to see a search." : undefined;
  },
  read({ state, results }) {
    const [overview, search] = results.search?.value ?? [];
    if (!overview || !search) return undefined;
    return { state, overview, search, lastIteration: Math.max(0, overview.iterations - 1) };
  },
  tables: ({ search: { curve } }) => ({
    "line-search": () => [
      ["alpha_times_L", "change_in_F"],
      ...curve.x.map((step, index) => [step, curve.y[index] ?? ""]),
    ],
  }),
});
