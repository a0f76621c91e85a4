// One of the three panels of the paper's figure.
import type { Axis, Drawing } from "../../plot/drawing";
import { runStyle } from "../../plot/legend";
import { decades, roundUp } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import type { Facts, Trace } from "../../solver/types";
import type { State } from "../../state/state";
import { counted } from "../../ui/format";
import { endMark, last, namedCurve, neededRange, X_AXIS_LABELS } from "../common/traces";
import { type Entry, FIGURE_RUNS, workLimit } from "./experiment";

export type Started = Entry & { trace: Trace; facts: Facts | undefined };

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

export function panelDrawing(clock: State["clock"], { at, state }: Entry, started: Started[]): Drawing {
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
