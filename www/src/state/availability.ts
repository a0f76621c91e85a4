// Which settings and options do not apply in a state, and why.
import type { OpenFile } from "./files";
import { anyMentions, isOwnId, OWN_IDS } from "./own-methods";
import { heldNonzeros, isPicture, isSimulated, isTable, runsOnTable } from "./requests";
import { methodOf, type RunId, ruleOf } from "./runs";
import type { Key, State } from "./settings";

const NO_SEARCH = "The exact search needs the squares loss.";

/** Its paths can be drawn, and take no time to find. */
export function isSmallGame({ game }: State): boolean {
  return game !== "random" && game !== "typed";
}

/** It has two variables, so that G is a field of arrows. */
export function hasField({ game }: State): boolean {
  return game === "plane" || game === "function";
}

/** The settings that a typed function has besides its text. */
function keysOfFunction({ g }: State): Key[] {
  return ["g", "reach", "midx", "midy", ...(g === "none" ? [] : ([g === "l1" ? "penalty" : "radius"] as const))];
}

function hasEffectInGeometry(state: State, key: Key): boolean {
  switch (key) {
    case "delta":
      return state.landscape === "lasso";
    case "penalty":
    case "radius":
      return state.landscape === "function"
        ? keysOfFunction(state).includes(key)
        : state.landscape === "lasso" && key === "penalty";
    case "step":
      return geometryRule(state) === "own" || anyMentions(state, "alpha");
    case "turn":
    case "tilt":
      return state.surface;
    case "basins":
      return !state.surface;
    default:
      return true;
  }
}

const KEYS_OF_GAME: Record<State["game"], Key[]> = {
  plane: ["phi", "beside", "move", "startx", "starty"],
  function: ["x1", "x2"],
  "rock-paper-scissors": ["trail", "measure", "xrock", "xpaper", "yrock", "ypaper"],
  random: ["rows", "cols", "seed", "evaluations"],
  typed: ["evaluations"],
};

/** The scout's controls stay whichever methods are ticked, so that the ticks do not move under the pointer. */
function hasEffectInGame(state: State, key: Key): boolean {
  const { game, tied } = state;
  if (game === "function" && keysOfFunction(state).includes(key)) return true;
  return key === "gamescout" ? !tied : key === "gamestep" || key === "tied" || KEYS_OF_GAME[game].includes(key);
}

/** A control that would do nothing is not shown. */
export function hasEffect(state: State, key: Key): boolean {
  const { view } = state;
  if (view === "games") return hasEffectInGame(state, key);
  if (view === "paper")
    return key === "clock" || (!runsOnTable(state) && (key !== "nonzeros" || state.nonzeros !== null));
  if (view === "geometry") return hasEffectInGeometry(state, key);
  if (view === "solution" && isPicture(state)) return false;
  const runs = view === "race" ? racingRuns(state) : [inspectedRun(state)];
  const isKl = view === "guarantees" && state.panel === "kl";
  switch (key) {
    case "delta":
      return isSimulated(state);
    case "blur":
      return state.data === "stars" || state.data === "blur";
    case "missing":
      return state.data === "holes";
    case "side":
    case "at":
      return isPicture(state);
    case "seed":
      return !isTable(state);
    case "scale":
    case "loss":
      return !isPicture(state);
    case "lambda":
    case "nonzeros":
      return !isKl && (key === "lambda") === (heldNonzeros(state) === null);
    case "theory":
      return verticalMeasure(state) === "excess" && !isPicture(state);
    case "theta":
      return isKl;
    case "scout":
      if (view === "race" && anyMentions(state, "s")) return true;
      return view === "guarantees" || view === "line-search" || runs.some((run) => methodOf(run) === "extragradient");
    case "step":
      return view === "guarantees" || view === "race" || runs.some((run) => ruleOf(run) === "own");
    case "guess":
    case "factor":
      return view === "line-search" || (view !== "guarantees" && runs.some((run) => ruleOf(run) === "backtracking"));
    case "tolerance":
    case "budget":
      return view !== "guarantees";
    default:
      return true;
  }
}

export function canHoldNonzeros(state: State): boolean {
  if (state.view === "paper") return !runsOnTable(state);
  const allowsZero = (state.lower ?? 0) <= 0 && (state.upper ?? 0) >= 0;
  return (
    state.loss !== "cauchy" &&
    !isPicture(state) &&
    (allowsZero || state.nonzeros !== null) &&
    !(state.view === "guarantees" && state.panel === "kl")
  );
}

/** Where the problem gives an option of the y axis another meaning. */
export function ownWords(state: State, key: Key, option: string): string | undefined {
  if (key !== "y") return undefined;
  if (isPicture(state)) return { excess: "F − bound", distance: "picture error" }[option];
  return option === "gap" && state.loss === "cauchy" ? "stationarity" : undefined;
}

/** An option with an empty reason is left out. */
export function whyNotOffered(state: State, key: Key, option: string, file: OpenFile | undefined): string | undefined {
  if (key === "y" && state.loss === "cauchy" && (option === "excess" || option === "distance"))
    return "a nonconvex f has no F*";
  if (key === "loss" && option === "logistic" && isTable(state) && !(state.data === "file" && file?.hasTwoLevels)) {
    return "Logistic needs a response with two levels.";
  }
  if (key === "scale" && option === "samples" && state.view === "paper") return "";
  if (key === "run" && state.view === "line-search" && !ruleOf(option as RunId)) return "it has no step";
  if (key === "run" && whyNoRun(state, option as RunId)) return "squares only";
  if (key === "gamemethod" && !state.gamemethods.some((method) => method === option)) return "not ticked";
  if (key === "rule" && option === "exact" && !hasSearch(state)) return "quadratic f and a box only";
  return undefined;
}

export function whyNoRun(state: State, run: RunId): string | undefined {
  return ruleOf(run) === "exact" && state.loss !== "squares" ? NO_SEARCH : undefined;
}

export function uniquenessCaveat({ lambda, ridge, loss, lower, upper }: State): string {
  if (lambda > 0 || ridge > 0 || (loss === "squares" && lower === null && upper === null)) return "";
  return "Without λ or a ridge there may be many minimisers, or none; a run need not approach the x* that was found.";
}

export function racingRuns(state: State): RunId[] {
  return state.runs.filter((run) => !whyNoRun(state, run));
}

/** The run that Line search and Solution show: the chosen one, or the nearest that applies. */
export function inspectedRun(state: State): RunId {
  const run = !ruleOf(state.run) && state.view === "line-search" ? "extragradient.exact" : state.run;
  return whyNoRun(state, run) ? (run.replace("exact", "backtracking") as RunId) : run;
}

export function verticalMeasure(state: State): State["y"] {
  return whyNotOffered(state, "y", state.y, undefined) ? "gap" : state.y;
}

function hasSearch(state: State): boolean {
  return state.landscape === "lasso" || state.landscape === "box";
}

function geometryRule(state: State): State["rule"] {
  return state.rule === "exact" && !hasSearch(state) ? "own" : state.rule;
}

/** Whether the editor of methods is open in this view. */
export function isEditing({ view, editor, code }: State): boolean {
  const hasText = isOwnId(editor) ? Boolean(code[OWN_IDS.indexOf(editor)]) : editor !== "closed";
  return hasText && (view === "race" || view === "geometry" || view === "games");
}

/** The state as it takes effect, which is what the controls show. */
export function inEffect(state: State): State {
  const scale = state.view === "paper" && state.scale === "samples" ? "features" : state.scale;
  const nonzeros = state.view === "paper" ? state.nonzeros : heldNonzeros(state);
  const { gamemethods, gamemethod, gamescout, gamestep, tied } = state;
  const inGames = {
    gamescout: tied ? gamestep : gamescout,
    gamemethod: gamemethods.includes(gamemethod) ? gamemethod : (gamemethods[0] ?? gamemethod),
  };
  return {
    ...state,
    ...inGames,
    scale,
    nonzeros,
    y: verticalMeasure(state),
    run: inspectedRun(state),
    rule: geometryRule(state),
  };
}
