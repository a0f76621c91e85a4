// The paper's figure, and the verdicts on its claims.
import type { VNode } from "preact";
import { Fold } from "../../figure/controls";
import { figure, Panel } from "../../figure/figure";
import { useModel } from "../../figure/model";
import { Explained, explained, Term, typeset } from "../../glossary/marking";
import { METHODS, methodOf, RULES, ruleOf } from "../../methods/runs";
import { keyed, runStyle } from "../../plot/legend";
import type { Method } from "../../solver/types";
import { Table } from "../../ui/elements";
import { last } from "../common/traces";
import { claimsOf } from "./claims";
import { EXPERIMENT, FIGURE_RUNS } from "./experiment";
import { type Answer, type Finish, judge } from "./judge";
import { panelDrawing } from "./panel";

const ANSWERS: Record<Answer, string> = { yes: "Yes", no: "No", close: "Too close to call", undecided: "Undecided" };

function keysOfMethod(method: Method): VNode {
  const runs = FIGURE_RUNS.filter((run) => methodOf(run) === method);
  return (
    <div>
      <b style={{ color: `var(--${method}-text)` }}>
        <Term id={method}>{METHODS[method].name}</Term>
      </b>
      {runs.map((run) => keyed({ ...runStyle(run), text: RULES[ruleOf(run) ?? "1"].name }))}
    </div>
  );
}

export const Panels = figure(EXPERIMENT, ({ state, entries, started }) => {
  const firsts = entries.filter(({ run }) => run === FIGURE_RUNS[0]);
  return (
    <div class="column">
      <div class="row triptych">
        {firsts.map((entry) => (
          <Panel drawing={panelDrawing(state.clock, entry, started)} hidesLegend />
        ))}
      </div>
      <div class="legend by-method">{[...new Set(FIGURE_RUNS.map(methodOf))].map(keysOfMethod)}</div>
    </div>
  );
});

export const Verdicts = figure(EXPERIMENT, ({ state, entries, started }) => {
  const finishes = started.flatMap(({ at, run, variant, trace }): Finish[] =>
    trace.status
      ? [{ at, run, variant, status: trace.status, cost: last(trace, state.clock), error: last(trace, "excess") }]
      : [],
  );
  const isComplete = !useModel().main.isPending.value && finishes.length === entries.length;
  const judged = claimsOf(state).map((claim) => {
    const { verdict = "running", findings = [] } = isComplete ? judge(claim, finishes, state.clock) : {};
    return {
      ...claim,
      findings,
      verdict: (): VNode => <span class={`status verdict ${verdict.replaceAll(" ", "-")}`}>{verdict}</span>,
    };
  });
  const rows = judged.map(({ claim, rule, verdict, findings }) => [
    <>
      {explained(claim)}
      <div class="remark">
        <b>Test.</b> {rule}
      </div>
    </>,
    verdict(),
    findings.map(({ answer, at, evidence }) => (
      <div class="remark">{typeset(`${ANSWERS[answer]} at ${at}: ${evidence}.`)}</div>
    )),
  ]);
  return (
    <>
      <ul class="verdicts" aria-label="The verdicts">
        {judged.map(({ claim, verdict }) => (
          <li>
            {verdict()} <Explained text={claim} quiet />
          </li>
        ))}
      </ul>
      <Fold look="claims" summary="The test and the evidence for each claim">
        <Table
          caption="The paper’s claims"
          headings={["Claim", "Verdict", `The ${state.clock} that it took`]}
          rows={rows}
          firstNumeric={3}
        />
      </Fold>
    </>
  );
});
