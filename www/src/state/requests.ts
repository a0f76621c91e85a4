// From the page's state to what the solver is asked.

import type { LandscapeSettings, ProblemSettings, Racer, Source } from "../solver/types";
import type { OpenFile } from "./files";
import { methodOf, type RunId, ruleOf } from "./runs";
import { DEFAULTS, type State } from "./settings";

export function isTable(state: State): boolean {
  return state.data === "diabetes" || state.data === "file";
}

function sourceOf(state: State, file: OpenFile | undefined): Source {
  const { samples, features, seed, delta, centre, standardise } = state;
  const preparation = { centre, standardise, logistic: state.loss === "logistic" };
  if (state.data === "file" && file) return { file: { id: file.id, choice: file.choice, preparation } };
  if (state.data === "diabetes") return { diabetes: preparation };
  const simulation = { samples, features, seed, delta };
  return state.data === "sparse" ? { sparse: simulation } : { simulated: simulation };
}

export function problemOf(state: State, file?: OpenFile): ProblemSettings {
  const { lambda, scale, loss, ridge, lower, upper } = state;
  return {
    source: sourceOf(state, file),
    lambda,
    scale,
    loss,
    intercept: isTable(state) && state.centre,
    ridge,
    lower,
    upper,
  };
}

export function bytesOf(state: State, file: OpenFile | undefined): Uint8Array | undefined {
  return state.data === "file" ? file?.bytes : undefined;
}

/** Only extragradient has a scout, so the others keep their results when s·L moves. */
export function racerOf(state: State, run: RunId): Racer {
  const { guess, factor, tolerance } = state;
  const { scout } = methodOf(run) === "extragradient" ? state : DEFAULTS;
  const named = ruleOf(run) ?? "1";
  const rule =
    named === "exact" || named === "backtracking" ? named : { fixed: named === "own" ? state.step : Number(named) };
  return { method: methodOf(run), rule, scout, guess, factor, tolerance };
}

export function landscapeOf(state: State): LandscapeSettings {
  return { kind: state.landscape, delta: state.delta, lambda: state.penalty };
}

/** A landscape's L is 1 or more, so backtracking starts well under that. */
export function walkerOf(state: State, method: State["method"]): Racer {
  return racerOf({ ...state, tolerance: 1e-7, guess: 0.1, factor: 1.2 }, `${method}.${state.rule}`);
}
