// From the page's state to the runs of a game.
import { playGame } from "../../../generated/solver.js";
import type { Snapshot } from "../../follow/follower";
import { gameJob, type Job } from "../../solver/jobs";
import type { GameMethod, GameRunSettings, GameSettings, GameTrace } from "../../solver/types";
import { inEffect, isSmallGame } from "../../state/availability";
import { SETTINGS, type State } from "../../state/settings";
import { equation } from "../../ui/format";

export type PlayedRun = { method: GameMethod; trace: GameTrace };
export type GamePlan = Partial<Record<GameMethod, Job<GameTrace>>>;

/** On the distance, or on the gap relative to the range of the costs. */
const GAME_TOLERANCE = 1e-6;
/** The evaluations of G for a game whose paths are drawn. */
export const SMALL_BUDGET = 200;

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

function gameOf({ game, phi, rows, cols, seed, cost }: State): GameSettings {
  if (game === "plane") return { plane: phi };
  if (game === "rock-paper-scissors") return game;
  return game === "random" ? { random: { rows, columns: cols, seed } } : { typed: cost };
}

function startOf(state: State): number[] | null {
  if (state.game === "plane") return [state.startx, state.starty];
  return isSmallGame(state) ? [...startingMix(state, "x"), ...startingMix(state, "y")] : null;
}

export function gameRunOf(state: State, method: GameMethod): GameRunSettings {
  return {
    method,
    // Descent-ascent has no scout, and so keeps its result when s·L moves.
    scout: method === "forward-backward" ? 1 : state.gamescout,
    step: state.gamestep,
    start: startOf(state),
    tolerance: toleranceOf(state),
    budget: isSmallGame(state) ? SMALL_BUDGET : state.evaluations,
  };
}

/** A small game is played in the frame that draws it. */
export function playNow(state: State): PlayedRun[] {
  return state.gamemethods.map((method) => ({ method, trace: playGame(gameOf(state), gameRunOf(state, method)) }));
}

/** The others go to the workers. */
export function gamePlan(wanted: State): GamePlan {
  const state = inEffect(wanted);
  const methods = isSmallGame(state) ? [] : state.gamemethods;
  return Object.fromEntries(methods.map((method) => [method, gameJob(gameOf(state), gameRunOf(state, method))]));
}

export function runsIn({ state, results }: Snapshot<GamePlan>): PlayedRun[] {
  return state.gamemethods.flatMap((method) => {
    const trace = results[method]?.value;
    return trace ? [{ method, trace }] : [];
  });
}

export function describeGame(state: State): string {
  const game = {
    plane: `the plane, φ = ${state.phi}°`,
    "rock-paper-scissors": SETTINGS.game.options["rock-paper-scissors"].toLowerCase(),
    random: `a random ${state.rows} × ${state.cols} game, ${equation(state, "seed")}`,
    typed: `your ${state.cost.length} × ${state.cost[0]?.length} game`,
  }[state.game];
  return `${game}, ${equation(state, "gamescout")}, ${equation(state, "gamestep")}`;
}
