// The results of the race in full, folded under the plot.
import type { VNode } from "preact";
import { Fold, SetButton } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useModel } from "../../figure/model";
import { explained } from "../../glossary/marking";
import { RUN_SETTINGS } from "../../methods/settings";
import { keyed } from "../../plot/legend";
import type { Trace } from "../../solver/types";
import { Table } from "../../ui/elements";
import { count, duration, STATUS_WORDS, short } from "../../ui/format";
import { last } from "../common/traces";
import { RACE, type Race, type Run } from "./study";

/** A value as the reader should take it: under the accuracy of F*, only a bound on F − F* is known. */
export function measured({ state, measure }: Race, trace: Trace, value: number | undefined): string {
  return `${state.y === "excess" && value === trace.floor ? "< " : ""}${measure.print(value)}`;
}

export function Status({ run: { trace, isStale } }: { run: Run }): VNode {
  const isPaused = useModel().main.isPaused.value || isStale;
  const words = trace.status ? STATUS_WORDS[trace.status] : isPaused ? "paused" : "running";
  return <span class={`status ${trace.status ?? ""}`}>{words}</span>;
}

function boundWords({ guarantee }: Trace): string {
  return "Ok" in guarantee ? guarantee.Ok : `none: ${guarantee.Err}`;
}

export const Standings = figure(RACE, (race) => {
  const { state, runs, facts, measure, hasBounds } = race;
  const headings = ["Run", "Status", ...(hasBounds ? ["Bound"] : []), "Iterations", "Work", "Time", measure.name];
  const rows = runs.map(({ trace, style }, index) => [
    keyed(style),
    <Status run={runs[index] as Run} />,
    ...(hasBounds ? [<span class="remark">{boundWords(trace)}</span>] : []),
    count(last(trace, "iterations")),
    count(last(trace, "work")),
    duration(last(trace, "time")),
    measured(race, trace, last(trace, state.y)),
  ]);
  const mostWork = RUN_SETTINGS.budget.max;
  const canGoOn =
    state.budget < mostWork && runs.some(({ trace }) => trace.status === "limit" || trace.status === null);
  return (
    <Fold look="standings" summary="The results in full">
      <Table caption="The runs" headings={headings.map(explained)} rows={rows} firstNumeric={hasBounds ? 3 : 2} />
      <div class="control-head">
        <p class="remark">{facts && explained(`L = ${short(facts.lipschitz, 4)} is the steepest curvature of f.`)}</p>
        <SetButton disabled={!canGoOn} patch={({ budget }) => ({ budget: Math.min(mostWork, 5 * budget) })}>
          Run longer
        </SetButton>
      </div>
    </Fold>
  );
});
