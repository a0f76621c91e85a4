// The settings that every run takes, and the methods that the user types.
import type { RunSettings } from "../solver/types";
import { choice, declared, number, other, ranging } from "../state/kinds";
import type { State } from "../state/state";
import { keysOf } from "../state/values";
import { mentions, OWN_IDS, type OwnMethod, type OwnMethods, parseOwnMethods, printOwnMethods } from "./own-methods";
import { methodOf, RULES, type RunId, ruleOf } from "./runs";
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
  editor: choice("closed", ["closed", ...keysOf(TEMPLATES), ...OWN_IDS], { label: "Editor" }),
});

/** A step that the method does not use is left at its default, so that its result is kept when that slider moves. */
export function runSettingsOf(state: State, run: RunId | OwnMethod): RunSettings {
  const { tolerance } = state;
  const ifUsed = (isUsed: boolean, key: "scout" | "step"): number => (isUsed ? state[key] : RUN_SETTINGS[key].initial);
  if (typeof run !== "string") {
    const step = { fixed: ifUsed(mentions(run, "alpha"), "step") };
    return { method: { code: run.code }, step, scout: ifUsed(mentions(run, "s"), "scout"), tolerance };
  }
  const method = methodOf(run);
  const step = RULES[ruleOf(run) ?? "1"].step(state);
  return { method: { builtIn: method }, step, scout: ifUsed(method === "extragradient", "scout"), tolerance };
}
