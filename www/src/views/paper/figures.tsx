// The paper's figure, and the verdicts on its claims.

import type { VNode } from "preact";
import { Fold } from "../../figure/controls";
import { figure, Panel } from "../../figure/figure";
import { useModel } from "../../figure/model";
import { CornerMenu } from "../../figure/placing";
import { Explained, explained, Term, typeset } from "../../glossary/marking";
import { METHODS, methodOf, RULES, ruleOf } from "../../methods/runs";
import type { Axis, Drawing } from "../../plot/drawing";
import { keyed, runStyle } from "../../plot/legend";
import { decades, roundUp } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Method } from "../../solver/types";
import type { State } from "../../state/state";
import { Table } from "../../ui/elements";
import { counted } from "../../ui/format";
import { endMark, last, namedCurve, neededRange, X_AXIS_LABELS } from "../common/traces";
import { claimsOf } from "./claims";
import { type Entry, EXPERIMENT, FIGURE_RUNS, type Started, workLimit } from "./experiment";
import { type Answer, type Finish, judge, placeWords } from "./judge";

/** With the nonzeros held, the costs span a factor of a thousand, which only a logarithmic axis can compare. */
function costAxis(clock: State["clock"], state: State, here: Started[], all: Started[]): Axis {
  const label = clock === "work" ? "work" : X_AXIS_LABELS.time;
  const longest = (among: Started[]): number => Math.max(0, ...among.map(({ trace }) => last(trace, clock)));
  if (state.nonzeros !== null) {
    const range = clock === "work" ? { from: 10, to: workLimit(state) } : { from: 0.1, to: Math.max(10, longest(all)) };
    return { label, log: true, ...decades(range) };
  }
  const isShared = clock === "work" && state.experiment === "simulation";
  return {
    label,
    from: 0,
    to: isShared ? workLimit(state) : roundUp(Math.max(clock === "work" ? 20 : 1, longest(here))),
  };
}

function panelDrawing(clock: State["clock"], { at, state }: Entry, started: Started[]): Drawing {
  const all = started.filter(({ run, variant }) => !variant && FIGURE_RUNS.includes(run));
  const here = all.filter((entry) => entry.at === at);
  const facts = here[0]?.facts;
  const caption = `${describeProblem({ ...state, lambda: facts?.lambda ?? state.lambda })}, s·L = 1`;
  const [lowest] = all.toSorted((a, b) => (a.facts?.optimum ?? 0) - (b.facts?.optimum ?? 0));
  const traces = all.map(({ trace }) => trace);
  // Ten names would not fit, so a legend has them.
  const curves = here.map(({ run, trace }) => ({
    ...namedCurve({ style: runStyle(run), trace }, clock, "excess", ""),
    name: "",
    // Most claims are about this one.
    size: run === "extragradient.exact" ? 2.75 : 1.6,
  }));
  return {
    x: costAxis(clock, state, here, all),
    y: { label: "F − F*", log: true, ...neededRange("excess", state.tolerance, lowest?.facts, traces) },
    marks: [...curves, ...here.flatMap(({ run, trace }) => endMark({ style: runStyle(run), trace }, clock, "excess"))],
    legend: FIGURE_RUNS.map((run) => runStyle(run)),
    title: typeof facts?.support === "number" ? `${at}: ${counted(facts.support, "nonzero")}` : at,
    caption,
    description: `The paper’s ten runs against ${clock}, at ${caption}. The table of claims below has the results.`,
  };
}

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
    <div class="column panels">
      <CornerMenu />
      <div class="row triptych">
        {firsts.map((entry) => (
          <Panel drawing={panelDrawing(state.clock, entry, started)} hidesLegend hidesMenu />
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
        {judged.map(({ claim, verdict, findings }) => (
          <li>
            {verdict()} <Explained text={`${claim} ${placeWords(findings)}`} quiet />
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
