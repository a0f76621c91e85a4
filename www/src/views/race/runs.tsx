// The race's runs: in the sidebar, in the grid of methods by step rules that adds to them, and in full under the plot.
import type { VNode } from "preact";
import { Fold, SetButton } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useModel, useResults } from "../../figure/model";
import { explained, OwnMentions, Term } from "../../glossary/marking";
import type { RunId } from "../../methods/runs";
import { ALL_RUNS, METHODS, methodOf, RULES, RUN_SETTINGS, ruleName, ruleOf, runName } from "../../methods/runs";
import { keyed, runStyle, Swatch } from "../../plot/legend";
import { canRun } from "../../problems/requests";
import { hasExactSearch } from "../../problems/settings";
import { MINIMISING } from "../../runs/language";
import { type MethodRow, RunList } from "../../runs/list";
import type { Method, Trace } from "../../solver/types";
import { keysOf, withTick } from "../../state/state";
import { Table, Tick } from "../../ui/elements";
import { count, duration, short, statusWords } from "../../ui/format";
import { last } from "../common/traces";
import { builtInRuns, RACE, type Race, type Run } from "./study";

/** A value as the reader should take it: under the accuracy of F*, only a bound on F − F* is known. */
export function measured({ state, measure }: Race, trace: Trace, value: number | undefined): string {
  return `${state.y === "excess" && value === trace.floor ? "< " : ""}${measure.print(value)}`;
}

function Status({ run: { trace, isStale } }: { run: Run }): VNode {
  const isPaused = useModel().main.isPaused.value || isStale;
  const words = isPaused && !trace.status ? "paused" : statusWords(trace);
  return <span class={`status ${trace.status ?? ""}`}>{words}</span>;
}

function boundWords({ guarantee }: Trace): string {
  return "Ok" in guarantee ? guarantee.Ok : `none: ${guarantee.Err}`;
}

export const Standings = figure(RACE, (race) => {
  const { state, runs, facts, measure, hasBounds } = race;
  const headings = ["Run", "Status", ...(hasBounds ? ["Bound"] : []), "Iterations", "Work", "Time", measure.name];
  const rows = runs.map((run) => [
    keyed(run.style),
    <Status run={run} />,
    ...(hasBounds ? [<span class="remark">{boundWords(run.trace)}</span>] : []),
    count(last(run.trace, "iterations")),
    count(last(run.trace, "work")),
    duration(last(run.trace, "time")),
    measured(race, run.trace, last(run.trace, state.y)),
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

function Grid(): VNode {
  const { store, state: live } = useModel();
  const state = live.value;
  const tick = (run: RunId): VNode => {
    const set = (isOn: boolean): void => store.set({ runs: withTick(ALL_RUNS, state.runs, run, isOn) });
    const isPossible = canRun(state, run);
    return (
      <Tick
        name={runName(run)}
        colour={methodOf(run)}
        checked={isPossible && state.runs.includes(run)}
        disabled={!isPossible}
        onChange={set}
      />
    );
  };
  const headings = Object.values(RULES).map(({ term, name, dash }) => (
    <>
      <Term id={term}>{name}</Term>
      <Swatch style={{ colour: "muted", dash }} />
    </>
  ));
  const rows = keysOf(METHODS).map((method) => [
    <Term id={method}>{METHODS[method].name}</Term>,
    ...ALL_RUNS.filter((run) => methodOf(run) === method).map(tick),
  ]);
  return (
    <div class="runs-grid">
      <OwnMentions>
        <Table caption="Methods and step rules" headings={["Step rule", ...headings]} rows={rows} />
      </OwnMentions>
      <p class="help">
        Coordinate descent has no step rule. {!hasExactSearch(state) && "The exact search needs the squares loss."}
      </p>
    </div>
  );
}

/** The work at which it converged. One that ran out of work would have needed more. */
function resultOf({ state, runs }: Race, id: Run["id"]): VNode | undefined {
  const run = runs.find((each) => each.id === id);
  if (!run) return undefined;
  if (run.trace.status === "converged") return <b>{count(last(run.trace, "work"))}</b>;
  return run.trace.status === "limit" ? <span class="remark">over {count(state.budget)}</span> : <Status run={run} />;
}

export function Runs(): VNode | null {
  const [{ store }, race] = [useModel(), useResults(RACE)];
  if (!race) return null;
  const ids = builtInRuns(race.state);

  const lineOf = (id: RunId): MethodRow["lines"][number] => {
    const rule = ruleOf(id);
    return {
      style: { ...runStyle(id), text: rule && ruleName(rule, race.state.step) },
      result: resultOf(race, id),
    };
  };
  const rowOf = (method: Method): MethodRow => ({
    ...METHODS[method],
    colour: method,
    formulas: METHODS[method].step,
    lines: ids.filter((id) => methodOf(id) === method).map(lineOf),
    remove: () => store.set({ runs: store.state.peek().runs.filter((id) => methodOf(id) !== method) }),
  });
  const methods = [...new Set(ids.map(methodOf))].map(rowOf);
  return (
    <RunList heading="work to converge" methods={methods} language={MINIMISING} resultOf={(id) => resultOf(race, id)}>
      <Grid />
    </RunList>
  );
}
