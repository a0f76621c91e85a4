import { CODE_SETTINGS } from "../../methods/own-methods";
import { ALL_RUNS, RUN_SETTINGS, type RunId } from "../../methods/runs";
import { PROBLEM_SETTINGS } from "../../problems/list";
import { MEASURES } from "../../problems/words";
import { choice, declared, entryOf, number, other, subset, toggle } from "../../state/kinds";

const OPENING_RUNS: RunId[] = [
  "forward-backward.1",
  "forward-backward.exact",
  "fista.1",
  "extragradient.1",
  "extragradient.exact",
];

export const SETTINGS = declared({
  runs: subset(OPENING_RUNS, ALL_RUNS, { label: "Runs" }),
  x: choice("work", ["work", "iterations", "time"], { label: "x axis" }),
  logx: toggle(false, { label: "Logarithmic x axis" }),
  y: entryOf("excess", MEASURES, "y axis"),
  theory: toggle(false, {
    label: "Show the guarantees",
    help: "Draws each proven bound on F − F* whose assumptions hold.",
  }),
  at: number(2e7, { label: "Rewind to work", min: 0, max: 2e7, whole: true, slider: { from: 0, to: 600, step: 12 } }),
  pin: other<string | null>(null, {
    label: "Pinned race",
    expects: "the link of a race",
    print: (link) => (link === null ? "" : `(${link})`),
    parse: (text) => /^\((.*)\)$/.exec(text)?.[1],
  }),
});

/** All that a run's result depends on, besides its method. */
export const SET_UP = { ...PROBLEM_SETTINGS, ...RUN_SETTINGS };
/** All that a pin keeps. */
export const WHOLE_RACE = { ...SET_UP, runs: SETTINGS.runs, code: CODE_SETTINGS.code };
