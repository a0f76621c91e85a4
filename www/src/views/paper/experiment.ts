// The paper's experiment, on its own simulation or on a table: which runs, on which problems.
import type { CsvRows, Study } from "../../figure/study";
import { RUN_SETTINGS, type RunId, runName, runSettingsOf } from "../../methods/runs";
import { PROBLEM_SETTINGS, problemIn } from "../../problems/list";
import { inputOf, problemOf } from "../../problems/requests";
import { MEASURES } from "../../problems/words";
import { type Job, newJob } from "../../solver/jobs";
import type { Facts, Trace } from "../../solver/types";
import { defaultsOf, pick, type State } from "../../state/state";
import { traceRows } from "../common/traces";

/** Whether it runs on the open table, and not on the paper's own simulation. */
export function runsOnTable(state: State): boolean {
  return state.experiment === "table" && problemIn(state).isRealData === true;
}

/** The paper's settings, whatever the race has. Its problem is the plain LASSO. */
export function asInPaper(state: State): State {
  return { ...state, ...defaultsOf({ ...PROBLEM_SETTINGS, ...RUN_SETTINGS }), scout: 1 };
}

export const DELTAS = [0.1, 0.3, 0.9];
/** Of λ_max, on a table. */
export const SHARES = [0.1, 0.01, 0.001];
/** How many are held, unless the user says otherwise. */
export const USUAL_NONZEROS = 100;
export const SAFE_SCOUT = 0.9;

export const atDelta = (delta: number): string => `δ = ${delta}`;
export const atShare = (share: number): string => `λ = ${share} λ_max`;

/** A run that is there for one claim, and is not drawn: with λ or the nonzeros held, or with the scout inside condition C. */
export type Variant = "lambda" | "nonzeros" | "safe-scout";
/** `at` names the panel. */
export type Entry = { at: string; run: RunId; variant?: Variant; state: State; share?: number };

/** About the same wait buys each of these. With `sum` next to no column can be skipped, and with few nonzeros most can. */
export function workLimit(state: State): number {
  if (state.nonzeros !== null) return state.nonzeros <= 1.5 * USUAL_NONZEROS ? 300_000 : 30_000;
  return state.scale === "sum" && !runsOnTable(state) ? 10_000 : 30_000;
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
/** The paper leaves the last two out, saying that they diverge. They are run to check that. */
const RUNS: RunId[] = [...FIGURE_RUNS, "fista.2", "fista.exact"];

function onSimulation(settings: State): Entry[] {
  const { seed, scale, nonzeros } = settings;
  const state: State = { ...asInPaper(settings), experiment: "simulation", seed, scale, nonzeros };
  const drawn = DELTAS.flatMap((delta) => RUNS.map((run) => ({ at: atDelta(delta), run, state: { ...state, delta } })));
  const holds = { lambda: null, nonzeros: nonzeros ?? USUAL_NONZEROS };
  const bothWays = (["lambda", "nonzeros"] as const).flatMap((variant) =>
    [0.1, 0.9].map(
      (delta): Entry => ({
        at: atDelta(delta),
        run: "extragradient.exact",
        variant,
        state: { ...state, delta, nonzeros: holds[variant] },
      }),
    ),
  );
  return [...drawn, ...bothWays];
}

function onTable(settings: State): Entry[] {
  const table = pick(settings, ["data", "table", "columns", "centre", "standardise"]);
  const state: State = { ...asInPaper(settings), ...table, scale: "sum" };
  return SHARES.flatMap((share): Entry[] => [
    ...RUNS.map((run) => ({ at: atShare(share), run, state, share })),
    {
      at: atShare(share),
      run: "extragradient.exact",
      variant: "safe-scout",
      state: { ...state, scout: SAFE_SCOUT },
      share,
    },
  ]);
}

export function entriesOf(state: State): Entry[] {
  return runsOnTable(state) ? onTable(state) : onSimulation(state);
}

/** A job for each of the entries, by its index. */
function paperPlan(settings: State): Record<number, Job<Trace>> {
  const jobs = entriesOf(settings).map(({ run, state, share }) => {
    const problem = { ...problemOf(state), ...(share && { lambda: { share } }) };
    const options = { input: inputOf(state), workLimit: workLimit(state), timedWith: "the paper’s runs" };
    return newJob("startRun", [problem, runSettingsOf(state, run)], options);
  });
  return { ...jobs };
}

export type Started = Entry & { trace: Trace; facts: Facts | undefined };
export type Experiment = { state: State; entries: Entry[]; started: Started[] };

function rowsOf({ started }: Experiment): CsvRows {
  const nameOf = ({ run, state, share, variant }: Entry): string =>
    [runName(run), share ? `lambda/lambda_max ${share}` : `delta ${state.delta}`, variant].filter(Boolean).join(", ");
  const named = started.map((entry) => ({ ...entry, name: nameOf(entry) }));
  return traceRows(named, MEASURES);
}

export const EXPERIMENT: Study<Record<number, Job<Trace>>, Experiment> = {
  inEffect: (state) => (state.scale === "samples" ? { ...state, scale: "features" } : state),
  plan: paperPlan,
  read({ state, results }) {
    const entries = entriesOf(state);
    const started = entries.flatMap((entry, index) => {
      const { value: trace, facts } = results[index] ?? {};
      return trace ? [{ ...entry, trace, facts }] : [];
    });
    return { state, entries, started };
  },
  tables: (experiment) => ({ traces: () => rowsOf(experiment) }),
  isTimed: () => true,
  // Thirty curves in every frame would take a core from the runs that are being timed.
  growthMs: 240,
};
