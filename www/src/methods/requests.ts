// From the state to the settings of one run, as the solver takes them.
import type { RunSettings } from "../solver/types";
import type { State } from "../state/state";
import { mentions, type OwnMethod } from "./own-methods";
import { methodOf, RULES, type RunId, ruleOf } from "./runs";
import { RUN_SETTINGS } from "./settings";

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
