// The paper's experiment: which runs, on which problems.
import { type Job, runJob } from "../../solver/jobs";
import type { Trace } from "../../solver/types";
import { problemOf, racerOf } from "../../state/requests";
import type { RunId } from "../../state/runs";
import { DEFAULTS, type State } from "../../state/settings";

export const DELTAS = [0.1, 0.3, 0.9];
/** With `sum` next to no column can be skipped, so the same wait buys less work. */
export function workLimit({ scale }: Pick<State, "scale">): number {
  return scale === "sum" ? 10_000 : 30_000;
}

const everyRule = (method: "forward-backward" | "extragradient"): RunId[] => [
  `${method}.1`,
  `${method}.2`,
  `${method}.backtracking`,
  `${method}.exact`,
];
export const FIGURE_RUNS: RunId[] = [
  ...everyRule("forward-backward"),
  "fista.1",
  "fista.backtracking",
  ...everyRule("extragradient"),
];
/** The paper leaves these two out, saying that they diverge. They are run to check that. */
const LEFT_OUT: RunId[] = ["fista.2", "fista.exact"];

export const ENTRIES = DELTAS.flatMap((delta) => [...FIGURE_RUNS, ...LEFT_OUT].map((run) => ({ delta, run })));

/** A job for each of the entries, by its index. */
export function paperPlan({ seed, scale }: Pick<State, "seed" | "scale">): Record<number, Job<Trace>> {
  const jobs = ENTRIES.map(({ delta, run }) => {
    const state: State = { ...DEFAULTS, seed, scale, delta, scout: 1 };
    return runJob(problemOf(state), racerOf(state, run), workLimit(state), { timedWith: "the paper’s runs" });
  });
  return { ...jobs };
}
