// From the page's state to the runs of a game.
import { playGame } from "../../../generated/solver.js";
import { type Outcome, Outcomes, shownName } from "../../editor/outcomes";
import type { Snapshot } from "../../follow/follower";
import { gameJob, type Job } from "../../solver/jobs";
import type { GameMethod, GameRunSettings, GameSettings, GameTrace, Place } from "../../solver/types";
import { hasField, inEffect, isSmallGame } from "../../state/availability";
import { GAME_METHODS } from "../../state/game-methods";
import { type OwnId, type OwnMethod, type OwnRun, tickedOwnRuns } from "../../state/own-methods";
import { functionOf } from "../../state/requests";
import { SETTINGS, type State } from "../../state/settings";
import { describeFunction, equation } from "../../ui/format";
import { type Square, startIn } from "../square";

/** `method` names its colour too. */
export type PlayedRun = { method: GameMethod | OwnId; name: string; trace: GameTrace };
export type GamePlan = Partial<Record<GameMethod | OwnId, Job<GameTrace>>>;

/** On the distance, or on the gap relative to the range of the costs. */
const GAME_TOLERANCE = 1e-6;

/** In evaluations of G. A game whose paths are drawn has its own, and a typed function's steps are short. */
export function budgetOf(state: State): number {
  return state.game === "function" ? 600 : isSmallGame(state) ? 200 : state.evaluations;
}

/** Of a game in two variables. */
export function windowOf({ game, midx, midy, reach }: State): Square {
  return game === "function" ? { centre: [midx, midy], reach } : { centre: [0, 0], reach: SETTINGS.startx.max };
}

export function startOnPlane(state: State): Place {
  return state.game === "function" ? startIn(windowOf(state), state) : [state.startx, state.starty];
}

/** A huge cost, typed to forbid a move, must not loosen it. So there the usual spacing of the costs sets their range. */
export function toleranceOf({ game, cost }: State): number {
  const levels = game === "typed" ? [...new Set(cost.flat())].sort((a, b) => a - b) : [];
  const spacings = levels.slice(1).map((level, index) => level - (levels[index] as number));
  const usual = spacings.toSorted((a, b) => a - b)[(spacings.length - 1) >> 1];
  const share = usual ? (usual * spacings.length) / spacings.reduce((sum, spacing) => sum + spacing) : 1;
  // Any tighter, and it would be lost in rounding.
  return GAME_TOLERANCE * Math.min(1, Math.max(1e-7, share));
}

/** A player's start in rock, paper, scissors. */
export function startingMix(state: State, player: "x" | "y"): number[] {
  const [rock, paper] = [state[`${player}rock`], state[`${player}paper`]];
  const total = Math.max(1, rock + paper);
  return [rock / total, paper / total, Math.max(0, 1 - rock - paper)];
}

export function gameOf(state: State): GameSettings {
  const { game, phi, rows, cols, seed, cost } = state;
  if (game === "function") return { function: functionOf(state, state.payoff) };
  if (game === "plane") return { plane: phi };
  if (game === "rock-paper-scissors") return game;
  return game === "random" ? { random: { rows, columns: cols, seed } } : { matrix: cost };
}

function startOf(state: State): number[] | null {
  if (hasField(state)) return startOnPlane(state);
  return isSmallGame(state) ? [...startingMix(state, "x"), ...startingMix(state, "y")] : null;
}

export function gameRunOf(state: State, method: GameMethod): GameRunSettings {
  return {
    method: { builtIn: method },
    // Descent-ascent has no scout, and so keeps its result when s·L moves.
    scout: method === "forward-backward" ? 1 : state.gamescout,
    step: state.gamestep,
    start: startOf(state),
    tolerance: toleranceOf(state),
    budget: budgetOf(state),
  };
}

function ownGameRunOf(state: State, { code }: OwnMethod): GameRunSettings {
  return { ...gameRunOf(state, "extragradient"), method: { code } };
}

function playedRuns(
  state: State,
  builtIn: (method: GameMethod) => GameTrace | undefined,
  own: (run: OwnRun) => Outcome<GameTrace> | undefined,
): PlayedRun[] {
  return [
    ...state.gamemethods.flatMap((method) => {
      const trace = builtIn(method);
      return trace ? [{ method, name: GAME_METHODS[method].name, trace }] : [];
    }),
    ...tickedOwnRuns(state).flatMap((run) => {
      const outcome = own(run);
      return outcome ? [{ method: run.id, name: shownName(run, outcome), trace: outcome.value }] : [];
    }),
  ];
}

/** A small game is played in the frame that draws it. */
export function playNow(state: State, outcomes = new Outcomes()): PlayedRun[] {
  return playedRuns(
    state,
    (method) => playGame(gameOf(state), gameRunOf(state, method)),
    (run) => outcomes.ofCall(run, (method) => playGame(gameOf(state), ownGameRunOf(state, method))),
  );
}

/** The others go to the workers. */
export function gamePlan(wanted: State): GamePlan {
  const state = inEffect(wanted);
  if (isSmallGame(state)) return {};
  return Object.fromEntries([
    ...state.gamemethods.map((method) => [method, gameJob(gameOf(state), gameRunOf(state, method))]),
    ...tickedOwnRuns(state).map(({ id, method }) => [id, gameJob(gameOf(state), ownGameRunOf(state, method))]),
  ]);
}

export function runsIn({ state, results }: Snapshot<GamePlan>, outcomes: Outcomes): PlayedRun[] {
  const setUp = JSON.stringify([gameOf(state), gameRunOf(inEffect(state), "extragradient")]);
  return playedRuns(
    state,
    (method) => results[method]?.value,
    (run) => outcomes.ofResult(run, results[run.id], setUp),
  );
}

export function describeGame(state: State): string {
  const game = {
    plane: `the plane, φ = ${state.phi}°`,
    function: describeFunction(state, "payoff"),
    "rock-paper-scissors": SETTINGS.game.options["rock-paper-scissors"].toLowerCase(),
    random: `a random ${state.rows} × ${state.cols} game, ${equation(state, "seed")}`,
    typed: `your ${state.cost.length} × ${state.cost[0]?.length} game`,
  }[state.game];
  return `${game}, ${equation(state, "gamescout")}, ${equation(state, "gamestep")}`;
}
