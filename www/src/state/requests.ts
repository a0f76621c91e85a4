// From the page's state to what the solver is asked.

import type { LandscapeSettings, ProblemSettings, Racer, Source } from "../solver/types";
import type { OpenFile } from "./files";
import { methodOf, type RunId, ruleOf } from "./runs";
import { DEFAULTS, type State } from "./settings";

export function isTable(state: State): boolean {
  return state.data === "diabetes" || state.data === "file";
}

/** Whether the Paper view runs on the open table, and not on its own simulation. */
export function runsOnTable(state: State): boolean {
  return state.experiment === "table" && isTable(state);
}

/** With a nonconvex f there is no one minimiser whose nonzeros could be held. */
export function heldNonzeros({ nonzeros, loss }: State): number | null {
  return loss === "cauchy" ? null : nonzeros;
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
  const nonzeros = heldNonzeros(state);
  return {
    source: sourceOf(state, file),
    lambda: nonzeros === null ? lambda : { nonzeros },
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

/** Of F − F* on a landscape. */
export const WALK_TOLERANCE = 1e-8;

/** A landscape's L is 1 or more, so backtracking starts well under that. */
export function walkerOf(state: State, run: RunId): Racer {
  return racerOf({ ...state, tolerance: WALK_TOLERANCE, guess: 0.1, factor: 1.2 }, run);
}
