import { problemIn } from "../../problems/list";
import { inputOf, onProblem, problemJob } from "../../problems/requests";
import { isConvex } from "../../problems/settings";
import { type Job, newJob, secondary } from "../../solver/jobs";
import type { Result } from "../../solver/protocol";
import type { Coefficients, Overview, Path } from "../../solver/types";
import type { State } from "../../state/state";
import { momentOf, withPossibleRun } from "../common/replay";
import { coefficientRows } from "./listing";

type Jobs = { coefficients?: Job<[Overview, Coefficients]>; path?: Job<Path> };

/** The `path` comes later than the rest. A nonconvex f has none. */
export type Solution = { state: State; overview: Overview; found: Coefficients; path: Result<Path> | undefined };

function plan(state: State): Jobs {
  if (!problemIn(state).hasMinimiser) return {};
  const path = secondary(problemJob("path", { ...state, lambda: 0, nonzeros: null }));
  return {
    coefficients: newJob("coefficients", [momentOf(state)], { input: inputOf(state) }),
    path: isConvex(state) ? path : undefined,
  };
}

export const SOLUTION = onProblem<Jobs, Solution>({
  inEffect: withPossibleRun,
  plan,
  obstacle: ({ state }) =>
    problemIn(state).hasMinimiser
      ? undefined
      : "A picture’s solution is best seen as a picture, in Race. Choose another problem for this view",
  read({ state, results }) {
    const [overview, found] = results.coefficients?.value ?? [];
    return overview && found && { state, overview, found, path: results.path };
  },
  tables: ({ found }) => ({ coefficients: () => coefficientRows(found) }),
});
