// One run of extragradient against the paper's theorems, and many short ones over the plane of steps.
import type { CsvRows, Study } from "../../figure/study";
import type { ReadoutJobs } from "../../problems/readouts";
import { inputOf, problemOf, readoutJobs, solvedState, withHeldNonzeros } from "../../problems/requests";
import { type Job, questionJob, secondary } from "../../solver/jobs";
import type { Audit, Decay, SpeedMap } from "../../solver/types";
import type { State } from "../../state/state";
import { keysOf } from "../../state/values";
import { WINDOW } from "../common/step-axes";
import { CHECKS, checkTitle } from "./checks";

const AUDITED_ITERATIONS = 300;

type Jobs = ReadoutJobs & { audit?: Job<Audit>; decay?: Job<Decay>; map: Job<SpeedMap> };
export type Findings = { state: State; audit?: Audit; decay?: Decay; map?: SpeedMap };

/** Whether the run is on |x|^q/q, and not on the problem of the race. */
export const showsExponent = ({ panel }: State): boolean => panel === "kl";

function plan(state: State): Jobs {
  const { scout, step, theta, delta, seed } = state;
  const run = showsExponent(state)
    ? { decay: questionJob("decay", [theta, scout, step]) }
    : { audit: questionJob("audit", [problemOf(state), scout, step, AUDITED_ITERATIONS], inputOf(state)) };
  return { ...run, map: secondary(questionJob("speedMap", [WINDOW, delta, seed])), ...readoutJobs(state) };
}

function boundRows(audit: Audit | undefined): CsvRows {
  const rows = keysOf(CHECKS).flatMap((name) => {
    const { actual, bound } = audit?.[name] ?? {};
    return actual?.x.map((k, index) => [checkTitle(name), k, actual.y[index] ?? "", bound?.y[index] ?? ""]) ?? [];
  });
  return [["check", "iteration", "actual", "bound"], ...rows];
}

export const THEOREMS: Study<Jobs, Findings> = {
  inEffect: withHeldNonzeros,
  plan,
  read(shown) {
    const { audit, decay, map } = shown.results;
    if (!audit?.value && !decay?.value) return undefined;
    return { state: solvedState(shown), audit: audit?.value, decay: decay?.value, map: map?.value };
  },
  tables: ({ audit }) => ({ bounds: () => boundRows(audit) }),
};
