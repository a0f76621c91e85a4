// From the page's state to what the solver is asked.

import type {
  FunctionSettings,
  LandscapeSettings,
  ProblemSettings,
  RunSettings,
  Source,
  TableSource,
} from "../solver/types";
import type { OpenFile } from "./files";
import { mentions, type OwnMethod } from "./own-methods";
import { methodOf, RULES, type RunId, ruleOf } from "./runs";
import { DEFAULTS, type State } from "./settings";

export function isTable(state: State): boolean {
  return state.data === "diabetes" || state.data === "file";
}

export function isPicture({ data }: Pick<State, "data">): boolean {
  return data === "stars" || data === "blur" || data === "holes";
}

export function isSimulated({ data }: State): boolean {
  return data === "simulated" || data === "sparse";
}

/** Whether the Paper view runs on the open table, and not on its own simulation. */
export function runsOnTable(state: State): boolean {
  return state.experiment === "table" && isTable(state);
}

/** With a nonconvex f there is no one minimiser whose nonzeros could be held, and on a picture it is not found. */
export function heldNonzeros({ nonzeros, loss, data }: State): number | null {
  return loss === "cauchy" || isPicture({ data }) ? null : nonzeros;
}

function pictureOf({ data, blur, missing, side, seed }: State, file: OpenFile | undefined): Source {
  const subject = data === "stars" ? { stars: blur } : data === "blur" ? { blur } : { holes: missing };
  const photo = data === "stars" ? null : String(file?.id ?? "camera");
  return { picture: { subject, side: Number(side), seed, photo } };
}

function sourceOf(state: State, file: OpenFile | undefined): Source {
  if (isPicture(state)) return pictureOf(state, file);
  const { samples, features, seed, delta, centre, standardise } = state;
  const preparation = { centre, standardise, logistic: state.loss === "logistic" };
  const table = (source: TableSource): Source => ({ table: JSON.stringify(source) });
  if (state.data === "file" && file) return table({ file: file.id, choice: file.choice, preparation });
  if (state.data === "diabetes")
    return table({ file: "diabetes", choice: { response: null, leftOut: [], reading: {} }, preparation });
  const simulation = { samples, features, seed, delta };
  return state.data === "sparse" ? { sparse: simulation } : { simulated: simulation };
}

export function problemOf(state: State, file?: OpenFile): ProblemSettings {
  const { lambda, scale, loss, ridge, lower, upper } = state;
  const nonzeros = heldNonzeros(state);
  return {
    source: sourceOf(state, file),
    lambda: nonzeros === null ? lambda : { nonzeros },
    scale: isPicture(state) ? "sum" : scale,
    loss,
    intercept: isTable(state) && state.centre,
    ridge,
    lower,
    upper,
  };
}

export function bytesOf(state: State, file: OpenFile | undefined): Uint8Array | undefined {
  return ["file", "blur", "holes"].includes(state.data) ? file?.bytes : undefined;
}

/** Only extragradient has a scout, so the others keep their results when s·L moves. */
export function runSettingsOf(state: State, run: RunId): RunSettings {
  const { scout } = methodOf(run) === "extragradient" ? state : DEFAULTS;
  return {
    method: { builtIn: methodOf(run) },
    step: RULES[ruleOf(run) ?? "1"].step(state),
    scout,
    tolerance: state.tolerance,
  };
}

/** For a typed method. It keeps its result when a slider moves that it does not use. */
export function ownRunSettingsOf(state: State, own: OwnMethod): RunSettings {
  const [{ step }, { scout }] = [mentions(own, "alpha") ? state : DEFAULTS, mentions(own, "s") ? state : DEFAULTS];
  return { method: { code: own.code }, step: { fixed: step }, scout, tolerance: state.tolerance };
}

export function functionOf({ g, penalty, radius, midx, midy, reach }: State, text: string): FunctionSettings {
  const nonsmooth = { none: "none" as const, l1: { l1: penalty }, box: { box: radius }, disc: { disc: radius } }[g];
  return { text, g: nonsmooth, centre: [midx, midy], reach };
}

export function landscapeOf(state: State): LandscapeSettings {
  const { landscape, delta, penalty, f } = state;
  return landscape === "function"
    ? { kind: { function: functionOf(state, f) }, delta: 0, lambda: 0 }
    : { kind: landscape, delta, lambda: penalty };
}

/** Of F − F* on a landscape; on a typed one, of the stationarity relative to the first. */
export const LANDSCAPE_TOLERANCE = 1e-8;

/** A landscape's L is 1 or more, so backtracking starts well under that. */
export function landscapeRunOf(state: State, run: RunId): RunSettings {
  return runSettingsOf({ ...state, tolerance: LANDSCAPE_TOLERANCE, guess: 0.1, factor: 1.2 }, run);
}
