// One run of extragradient against the paper's theorems, and many short ones over the plane of steps.
import type { CsvRows } from "../../figure/study";
import { onProblem, problemJob } from "../../problems/requests";
import { type Job, newJob, secondary } from "../../solver/jobs";
import type { Audit, Decay, SpeedMap } from "../../solver/types";
import { keysOf, type State } from "../../state/state";
import { WINDOW } from "../common/step-axes";
import { CHECKS, checkTitle } from "./checks";

const AUDITED_ITERATIONS = 300;

type Jobs = { audit?: Job<Audit>; decay?: Job<Decay>; map: Job<SpeedMap> };
export type Findings = { state: State; audit?: Audit; decay?: Decay; map?: SpeedMap };

/** Whether the run is on |x|^q/q, and not on the problem of the race. */
export const showsExponent = ({ panel }: State): boolean => panel === "kl";

function plan(state: State): Jobs {
  const { scout, step, theta, delta, seed } = state;
  const run = showsExponent(state)
    ? { decay: newJob("decay", [theta, scout, step]) }
    : { audit: problemJob("audit", state, scout, step, AUDITED_ITERATIONS) };
  return { ...run, map: secondary(newJob("speedMap", [WINDOW, delta, seed])) };
}

function boundRows(audit: Audit | undefined): CsvRows {
  const rows = keysOf(CHECKS).flatMap((name) => {
    const { actual, bound } = audit?.[name] ?? {};
    return actual?.x.map((k, index) => [checkTitle(name), k, actual.y[index] ?? "", bound?.y[index] ?? ""]) ?? [];
  });
  return [["check", "iteration", "actual", "bound"], ...rows];
}

export const THEOREMS = onProblem<Jobs, Findings>({
  plan,
  read({ state, results: { audit, decay, map } }) {
    if (!audit?.value && !decay?.value) return undefined;
    return { state, audit: audit?.value, decay: decay?.value, map: map?.value };
  },
  tables: ({ audit }) => ({ bounds: () => boundRows(audit) }),
});
