// One run of extragradient against the paper's theorems and many short ones over the plane of steps; or else worst cases.
import type { CsvRows, Study } from "../../figure/study";
import type { Snapshot } from "../../follow/follower";
import { onProblem, problemJob } from "../../problems/requests";
import type { Mistakes } from "../../runs/racers";
import { type Job, newJob, secondary } from "../../solver/jobs";
import type { Audit, Decay, SpeedMap } from "../../solver/types";
import { keysOf, type State } from "../../state/state";
import { WINDOW } from "../common/step-axes";
import { CHECKS, checkTitle } from "./checks";
import { planWorst, readWorst, showsWorst, type Worst, type WorstJobs, worstInEffect, worstRows } from "./worst/study";

const AUDITED_ITERATIONS = 300;

type Jobs = { audit?: Job<Audit>; decay?: Job<Decay>; map: Job<SpeedMap> };
export type Findings = {
  state: State;
  audit?: Audit;
  decay?: Decay;
  map?: SpeedMap;
  worst?: Worst;
  mistakes?: Mistakes;
};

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

const THEOREMS = onProblem<Jobs, Findings>({
  plan,
  read({ state, results: { audit, decay, map } }) {
    if (!audit?.value && !decay?.value) return undefined;
    return { state, audit: audit?.value, decay: decay?.value, map: map?.value };
  },
});

export const GUARANTEES: Study<Jobs | WorstJobs, Findings> = {
  inEffect: (state) => (showsWorst(state) ? worstInEffect(state) : (THEOREMS.inEffect?.(state) ?? state)),
  plan: (state) => (showsWorst(state) ? planWorst(state) : THEOREMS.plan(state)),
  read(shown) {
    if (!showsWorst(shown.state)) return THEOREMS.read(shown as Snapshot<Jobs>);
    const worst = readWorst(shown as Snapshot<WorstJobs>);
    return { state: shown.state, worst, mistakes: worst.mistakes };
  },
  tables: ({ audit, worst }): Record<string, () => CsvRows> =>
    worst ? { "worst-cases": () => worstRows(worst) } : { bounds: () => boundRows(audit) },
};
