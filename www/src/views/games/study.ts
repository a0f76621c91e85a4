// The runs of a game. A small game is played in the frame that draws it, and the others go to the workers.

import { planeStability, playGame } from "../../../generated/solver.js";
import type { CsvRows, Study } from "../../figure/study";
import type { Snapshot } from "../../follow/follower";
import type { OwnId } from "../../methods/own-methods";
import { type Finisher, LastGoodRuns, type Mistakes, ownRacers, type Racer } from "../../runs/racers";
import { type Job, newJob, secondary } from "../../solver/jobs";
import type { Curve, GameAnswer, GameMethod, GameRunSettings, GameTrace, Stability } from "../../solver/types";
import type { State } from "../../state/state";
import { equations } from "../../ui/format";
import { type Game, type GameMeasure, gameIn } from "./games";
import { checksOf } from "./guarantees";
import { GAME_METHODS } from "./methods";
import { SETTINGS } from "./settings";

function errorRows(play: Play): CsvRows {
  const { error } = play.game;
  const samples = (run: string, measure: string, curve: Curve | false | undefined): CsvRows =>
    curve ? curve.x.map((evaluations, index) => [run, measure, evaluations, curve.y[index] ?? ""]) : [];
  const ofRuns = play.runs.flatMap(({ name, trace }) => [
    ...samples(name, error, error !== "distance" && trace.error),
    ...samples(name, "gap of the average", error === "gap" && trace.average),
    ...samples(name, "distance", trace.distance),
  ]);
  const bounds = checksOf(play).flatMap(([{ author }, { bound }]) =>
    samples(GAME_METHODS.extragradient.name, `bound: ${author}`, bound),
  );
  return [["run", "measure", "evaluations", "value"], ...ofRuns, ...bounds];
}

function pathRows({ game, runs }: Play): CsvRows {
  const rows = runs.flatMap(({ name, trace }) => trace.path?.iterates.map((z, k) => [name, k, ...z]) ?? []);
  return [["run", "iteration", ...(game.coordinates ?? [])], ...rows];
}

function strategyRows({ state, game, runs, answer }: Play): CsvRows {
  const ofRuns = runs.map(({ name, trace }) => ({ name, strategies: trace.strategies }));
  const rows = [{ name: "equilibrium", strategies: answer }, ...ofRuns].flatMap(({ name, strategies }) =>
    (["x", "y"] as const).flatMap((player) => {
      const names = game.names?.(state)[player];
      return strategies?.[player].map((share, index) => [name, player, names?.[index] ?? index + 1, share]) ?? [];
    }),
  );
  return [["run", "player", "strategy", "probability"], ...rows];
}

function gameTables(play: Play): Record<string, () => CsvRows> {
  const errors = (): CsvRows => errorRows(play);
  return play.game.coordinates
    ? { errors, paths: () => pathRows(play) }
    : { errors, strategies: () => strategyRows(play) };
}

type Jobs = Partial<Record<GameMethod | OwnId, Job<GameTrace>>> & { answer?: Job<GameAnswer | null> };
/** Its id names its colour too. Only a built-in method in a linear game has a `stability`. */
export type GameRun = Finisher<GameMethod, GameTrace> & { stability: Stability | undefined };

export type Play = {
  state: State;
  game: Game;
  runs: GameRun[];
  mistakes: Mistakes;
  /** Only a game that is played in the workers has one, and a large one has it late. */
  answer: GameAnswer | undefined;
  /** That of the plot. */
  measure: GameMeasure;
  caption: string;
};

/** On the distance, or on the gap relative to the range of the costs. */
export function toleranceOf(state: State): number {
  return 1e-6 * (gameIn(state).tightening?.(state) ?? 1);
}

function gameRunOf(state: State, method: Racer<GameMethod>["method"]): GameRunSettings {
  const game = gameIn(state);
  return {
    method: typeof method === "string" ? { builtIn: method } : { code: method.code },
    // Descent-ascent has no scout, and so keeps its result when s·L moves.
    scout: method === "forward-backward" ? 1 : state.gamescout,
    step: state.gamestep,
    start: game.start(state),
    tolerance: toleranceOf(state),
    budget: game.budget(state),
  };
}

export function racersOf(state: State): Racer<GameMethod>[] {
  const builtIn = state.gamemethods.map((id) => {
    const { name } = GAME_METHODS[id];
    return { id, method: id, name, style: { colour: id, size: 2, text: name } };
  });
  return [...builtIn, ...ownRacers(state, { size: 2 })];
}

function inEffect(state: State): State {
  const { gamemethods, gamemethod, gamescout, gamestep, tied } = state;
  return {
    ...state,
    gamescout: tied ? gamestep : gamescout,
    gamemethod: gamemethods.includes(gamemethod) ? gamemethod : (gamemethods[0] ?? gamemethod),
  };
}

function plan(state: State): Jobs {
  const game = gameIn(state);
  if (game.coordinates) return {};
  const request = game.request(state);
  const runs = racersOf(state).map(({ id, method }) => [id, newJob("startGame", [request, gameRunOf(state, method)])]);
  return { ...Object.fromEntries(runs), answer: secondary(newJob("startEquilibrium", [request])) };
}

const lastGood = new LastGoodRuns<GameTrace>();

function read({ state, results }: Snapshot<Jobs>): Play {
  const [game, racers] = [gameIn(state), racersOf(state)];
  const [request, angle] = [game.request(state), game.angle?.(state)];
  const { runs, mistakes } = game.coordinates
    ? lastGood.run(racers, (method) => playGame(request, gameRunOf(state, method)))
    : lastGood.collect(racers, ({ id }) => results[id], JSON.stringify([request, gameRunOf(state, "extragradient")]));
  const stabilityOf = ({ method }: Racer<GameMethod>): Stability | undefined =>
    angle !== undefined && typeof method === "string"
      ? planeStability(angle, gameRunOf(state, method), SETTINGS.gamescout.max)
      : undefined;
  return {
    state,
    game,
    runs: runs.map((run) => ({ ...run, stability: stabilityOf(run) })),
    mistakes,
    answer: results.answer?.value ?? undefined,
    measure: game.error === "gap" && runs.some(({ trace }) => trace.distance.x.length > 0) ? state.measure : game.error,
    caption: [game.describe(state), ...equations(state, SETTINGS.gamescout, SETTINGS.gamestep)].join(", "),
  };
}

export const PLAY: Study<Jobs, Play> = {
  inEffect,
  plan,
  obstacle: ({ state }) =>
    racersOf(state).length === 0 ? "Add a run to see it play" : gameIn(state).obstacle?.(state),
  read,
  tables: gameTables,
};
