import type { CsvRows, Study } from "../../figure/study";
import { runName } from "../../methods/runs";
import { MEASURES } from "../../problems/words";
import type { Job } from "../../solver/jobs";
import type { Trace } from "../../solver/types";
import type { State } from "../../state/state";
import { traceRows } from "../common/traces";
import { type Entry, entriesOf, paperPlan } from "./experiment";
import type { Started } from "./panel";

export type Experiment = { state: State; entries: Entry[]; started: Started[] };

function rowsOf({ started }: Experiment): CsvRows {
  const nameOf = ({ run, state, share, variant }: Entry): string =>
    [runName(run), share ? `lambda/lambda_max ${share}` : `delta ${state.delta}`, variant].filter(Boolean).join(", ");
  return traceRows(
    started.map((entry) => [nameOf(entry), entry.trace]),
    MEASURES,
  );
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
