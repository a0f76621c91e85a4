// The race's runs in the sidebar, and the grid of methods by step rules that adds to them.
import type { VNode } from "preact";
import { useModel, useResults } from "../../figure/model";
import { OwnMentions, Term } from "../../glossary/marking";
import { ALL_RUNS, METHODS, methodOf, RULES, type RunId, ruleName, ruleOf, runName } from "../../methods/runs";
import { runStyle, Swatch } from "../../plot/legend";
import { canRun } from "../../problems/requests";
import { hasExactSearch } from "../../problems/settings";
import { MINIMISING } from "../../runs/language";
import { type MethodRow, RunList } from "../../runs/list";
import type { Method } from "../../solver/types";
import { keysOf, withTick } from "../../state/values";
import { Table, Tick } from "../../ui/elements";
import { count } from "../../ui/format";
import { last } from "../common/traces";
import { Status } from "./standings";
import { builtInRuns, RACE, type Run } from "./study";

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
function resultOf(run: Run | undefined, budget: number): VNode | undefined {
  if (!run) return undefined;
  if (run.trace.status === "converged") return <b>{count(last(run.trace, "work"))}</b>;
  return run.trace.status === "limit" ? <span class="remark">over {count(budget)}</span> : <Status run={run} />;
}

export function Runs(): VNode | null {
  const [{ store }, race] = [useModel(), useResults(RACE)];
  if (!race) return null;
  const [{ state, runs }, ids] = [race, builtInRuns(race.state)];
  const resultById = (id: Run["id"]): VNode | undefined =>
    resultOf(
      runs.find((run) => run.id === id),
      state.budget,
    );
  const lineOf = (id: RunId): MethodRow["lines"][number] => {
    const rule = ruleOf(id);
    return {
      style: { ...runStyle(id), text: rule && ruleName(rule, state.step) },
      result: resultById(id),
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
    <RunList heading="work to converge" methods={methods} language={MINIMISING} resultOf={resultById}>
      <Grid />
    </RunList>
  );
}
