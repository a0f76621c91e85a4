// The table under the race, and the values under the pointer.
import { explained } from "../../glossary/marking";
import { keyed } from "../../plot/legend";
import { indexAt } from "../../plot/ranges";
import type { Facts, Trace } from "../../solver/types";
import { verticalMeasure } from "../../state/availability";
import { isPicture } from "../../state/requests";
import type { State } from "../../state/settings";
import { type Child, h, table } from "../../ui/dom";
import { count, duration, STATUS_WORDS } from "../../ui/format";
import { measureName } from "./axes";
import type { Entry } from "./plan";
import { last, measured } from "./traces";

function statusBadge(trace: Trace, isPaused: boolean): HTMLElement {
  const words = trace.status ? STATUS_WORDS[trace.status] : isPaused ? "paused" : "running";
  return h("span", { class: `status result ${trace.status ?? ""}` }, words);
}

export function standings(state: State, facts: Facts | undefined, entries: Entry[], isPaused: boolean): HTMLElement {
  const measure = verticalMeasure(state);
  const hasBounds = state.theory && !isPicture(state) && measure === "excess";
  const result = (text: string): HTMLElement => h("span", { class: "result" }, text);
  const rows = entries.map(({ style, trace, isStale }): Child[] => [
    keyed(style),
    statusBadge(trace, isPaused || isStale === true),
    ...(hasBounds
      ? [h("span", { class: "remark" }, "Ok" in trace.guarantee ? trace.guarantee.Ok : `none: ${trace.guarantee.Err}`)]
      : []),
    ...[
      count(last(trace, "iterations")),
      count(last(trace, "work")),
      duration(last(trace, "time")),
      measured(trace, measure, last(trace, measure)),
    ].map(result),
  ]);
  const headings = [
    "Run",
    "Status",
    ...(hasBounds ? ["Bound"] : []),
    "Iterations",
    "Work",
    "Time",
    measureName(state, facts),
  ];
  return table("The runs", headings.map(explained), rows, hasBounds ? 3 : 2);
}

export function valuesAt(state: State, facts: Facts | undefined, entries: Entry[], across: number): Child[] {
  const measure = verticalMeasure(state);
  const lines = entries
    .filter(({ trace }) => across <= last(trace, state.x))
    .map(({ style, trace }) => {
      const value = trace[measure]
        .slice(0, indexAt(trace[state.x], across) + 1)
        .findLast((entry) => !Number.isNaN(entry));
      return h("div", {}, keyed(style), h("b", {}, measured(trace, measure, value)));
    });
  return [
    h(
      "div",
      {},
      h("b", {}, state.x === "time" ? duration(across) : `${state.x} ${count(across)}`),
      measureName(state, facts),
    ),
    ...lines,
  ];
}
