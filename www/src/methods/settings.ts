// The settings that every run takes, and the methods that the user types.
import { choice, declared, number, other, ranging } from "../state/kinds";
import { keysOf, recordOf } from "../state/values";
import { OWN_IDS, type OwnMethods, parseOwnMethods, printOwnMethods } from "./own-methods";
import { TEMPLATES } from "./templates";

export const RUN_SETTINGS = declared({
  scout: ranging(0.9, "s·L, scout step", { from: 0.01, to: 1.2, step: 0.01 }),
  step: ranging(1, "α·L, own step", { from: 0.05, to: 12, step: 0.05 }),
  tolerance: number(1e-10, { label: "Tolerance", min: 1e-15, max: 0.1 }),
  guess: number(1, {
    label: "Backtracking’s guess",
    help: "Its first estimate of L, which only ever grows.",
    min: 1e-12,
    max: 1e12,
  }),
  factor: number(1.2, {
    label: "Backtracking’s factor",
    help: "The estimate grows by this after each rejected trial.",
    min: 1.01,
    max: 100,
  }),
  budget: number(20_000, { label: "Work budget", min: 10, max: 2e7, whole: true }),
});

export const CODE_SETTINGS = declared({
  code: other<OwnMethods>([], {
    label: "Your own methods",
    expects: "up to four methods of at most 4,000 characters, as this page writes them",
    print: printOwnMethods,
    parse: parseOwnMethods,
  }),
  editor: choice("closed", recordOf(["closed", ...keysOf(TEMPLATES), ...OWN_IDS], String), { label: "Editor" }),
});
