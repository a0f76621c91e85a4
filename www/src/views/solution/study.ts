import type { Study } from "../../figure/study";
import { problemIn } from "../../problems/list";
import type { ReadoutJobs } from "../../problems/readouts";
import { inputOf, problemOf, readoutJobs, solvedState, withHeldNonzeros } from "../../problems/requests";
import { isConvex } from "../../problems/settings";
import { type Job, questionJob, secondary } from "../../solver/jobs";
import type { Result } from "../../solver/protocol";
import type { Coefficients, Overview, Path } from "../../solver/types";
import type { State } from "../../state/state";
import { replayOf, withPossibleRun } from "../common/replay";
import { coefficientRows } from "./listing";

type Jobs = ReadoutJobs & { coefficients?: Job<[Overview, Coefficients]>; path?: Job<Path> };

/** The `path` comes later than the rest. A nonconvex f has none. */
export type Solution = { state: State; overview: Overview; found: Coefficients; path: Result<Path> | undefined };

function plan(state: State): Jobs {
  if (!problemIn(state).hasMinimiser) return {};
  const path = secondary(questionJob("path", [{ ...problemOf(state), lambda: 0 }], inputOf(state)));
  return {
    coefficients: questionJob("coefficients", replayOf(state), inputOf(state)),
    path: isConvex(state) ? path : undefined,
    ...readoutJobs(state),
  };
}

export const SOLUTION: Study<Jobs, Solution> = {
  inEffect: (state) => withPossibleRun(withHeldNonzeros(state)),
  plan,
  obstacle: ({ state }) =>
    problemIn(state).hasMinimiser
      ? undefined
      : "A picture’s solution is best seen as a picture, in Race. Choose another problem for this view",
  read(shown) {
    const [overview, found] = shown.results.coefficients?.value ?? [];
    return overview && found && { state: solvedState(shown), overview, found, path: shown.results.path };
  },
  tables: ({ found }) => ({ coefficients: () => coefficientRows(found) }),
};
