// The games that the view can show. Their ids appear in links.

import { control, controls } from "../../figure/controls";
import type { Layout, Sidebar } from "../../figure/view";
import { FORMULAS } from "../../glossary/formulas";
import { COMMON } from "../../problems/settings";
import type { GameSettings, Place } from "../../solver/types";
import type { Slider } from "../../state/kinds";
import type { Patch, State } from "../../state/state";
import type { Formula } from "../../tex";
import { equation, hundredths } from "../../ui/format";
import { describeFunction, functionObstacle, functionOf, type OwnFunction } from "../common/function";
import { FunctionField, nonsmoothControls, windowControls } from "../common/function-controls";
import { windowOf } from "../common/function-window";
import { type Square, START, startIn, startingAt } from "../common/square";
import { CostBox } from "./cost-box";
import { SETTINGS } from "./settings";

export type GameMeasure = "gap" | "distance" | "residual";

export type Game = {
  name: string;
  introduction: string;
  /** For captions. */
  describe(state: State): string;
  formulas(state: State): Formula[];
  layout(state: State): Layout;
  controls(state: State): Sidebar;
  /** Where the slider α·L should reach further than usual. */
  stepRange?: Slider;

  request(state: State): GameSettings;
  /** Null leaves it to the solver. */
  start(state: State): number[] | null;
  /** In evaluations of G. */
  budget(state: State): number;
  /** Tightens the usual tolerance by this factor. */
  tightening?(state: State): number;
  /** What the solver measures, by which a run stops. */
  error: GameMeasure;
  /** Those of each player's pure strategies, if they have any. */
  names?(state: State): Record<Player, string[]>;
  /** Whether the user's entries are what x gains. The solver is always given costs. */
  rowGains?(state: State): boolean;
  /** The names of its coordinates, if it has few. Its paths are then kept, and found in the frame that draws them. */
  coordinates?: string[];
  /** For a game in two variables, whose G is a field of arrows. */
  field?: {
    window(state: State): Square;
    startingAt(state: State, place: Place): Patch;
    /** If the user types it. */
    own?: OwnFunction;
  };
  /** The angle of a linear game, in which each built-in method multiplies the distance by a known factor. */
  angle?(state: State): number;
  /** Whether a step needs no projection. */
  isFree?(state: State): boolean;
  whyNoGuarantee?: string;
  obstacle?(state: State): string | undefined;
};

const plane: Game = {
  name: "The plane",
  introduction:
    "Two players pull against each other on Φ. Drag the angle φ from minimisation (0°) to a pure game (90°).",
  describe: ({ phi }) => `the plane, φ = ${phi}°`,
  formulas: () => [FORMULAS.plane, FORMULAS.operator],
  layout: ({ beside }) => ({ large: ["map"], beside: ["convergence", beside] }),
  controls: () => ({ main: controls(SETTINGS.phi, SETTINGS.beside), more: controls(SETTINGS.startx, SETTINGS.starty) }),
  stepRange: { from: 0.05, to: 5, step: 0.05 },
  request: ({ phi }) => ({ plane: phi }),
  start: ({ startx, starty }) => [startx, starty],
  budget: () => 200,
  error: "distance",
  coordinates: ["x", "y"],
  field: {
    window: () => ({ centre: [0, 0], reach: SETTINGS.startx.max }),
    startingAt: (_, [x, y]) => ({ startx: hundredths(x), starty: hundredths(y) }),
  },
  angle: ({ phi }) => phi,
  isFree: () => true,
};

const OWN: OwnFunction = { setting: SETTINGS.payoff, symbol: "Φ", isGame: true };

const ownFunction: Game = {
  name: "Your own Φ(x, y)",
  introduction:
    "Type any Φ of x and y, which x wants low and y high, and drag the start. G is found exactly, from your text.",
  describe: (state) => describeFunction(state, OWN),
  formulas: () => [FORMULAS.operator],
  layout: () => ({ large: ["map"], beside: ["convergence"] }),
  controls: (state) => ({
    main: [<FunctionField key="payoff" own={OWN} />, ...nonsmoothControls(state)],
    more: [...windowControls(), ...controls(START.x1, START.x2)],
  }),
  request: (state) => ({ function: functionOf(state, state.payoff) }),
  start: (state) => startIn(windowOf(state), state),
  // Its steps are short.
  budget: () => 600,
  // It has no known solution to measure the distance from.
  error: "residual",
  coordinates: ["x", "y"],
  field: { window: windowOf, startingAt: (state, place) => startingAt(windowOf(state), place), own: OWN },
  isFree: ({ g }) => g === "none",
  whyNoGuarantee:
    "No guarantee is drawn. They all need a Φ that is convex in x and concave in y, which the page cannot prove of yours.",
  obstacle: (state) => functionObstacle(state, OWN),
};

export type Player = "x" | "y";

/** A player's start in rock, paper, scissors. */
export function startingMix(state: State, player: Player): number[] {
  const [rock, paper] = [state[`${player}rock`], state[`${player}paper`]];
  const total = Math.max(1, rock + paper);
  return [rock / total, paper / total, Math.max(0, 1 - rock - paper)];
}

const rockPaperScissors: Game = {
  name: "Rock, paper, scissors",
  introduction:
    "The loser pays 1. Each player learns how often to play each move, and a third each is best. Drag either start.",
  describe: () => "rock, paper, scissors",
  formulas: () => [],
  layout: () => ({ large: ["convergence"], beside: ["triangle", "otherTriangle"] }),
  controls: () => ({
    main: controls(SETTINGS.trail, SETTINGS.measure),
    more: controls(SETTINGS.xrock, SETTINGS.xpaper, SETTINGS.yrock, SETTINGS.ypaper),
  }),
  request: () => "rock-paper-scissors",
  start: (state) => [...startingMix(state, "x"), ...startingMix(state, "y")],
  budget: () => 200,
  error: "gap",
  coordinates: ["x_rock", "x_paper", "x_scissors", "y_rock", "y_paper", "y_scissors"],
};

const random: Game = {
  name: "Any matrix game: random",
  introduction:
    "Player x picks a row and player y a column, and x pays y the entry there. Which method finds the best mix?",
  describe: (state) => `a random ${state.rows} × ${state.cols} game, ${equation(state, COMMON.seed)}`,
  formulas: () => [FORMULAS.matrixGame, FORMULAS.matrixOperator],
  layout: () => ({ large: ["convergence"], beside: ["rows", "columns"] }),
  controls: () => ({
    main: controls(SETTINGS.rows, SETTINGS.cols, COMMON.seed, SETTINGS.measure),
    more: [control(SETTINGS.evaluations)],
  }),
  request: ({ rows, cols, seed }) => ({ random: { rows, columns: cols, seed } }),
  start: () => null,
  budget: ({ evaluations }) => evaluations,
  error: "gap",
};

/**
 * The tolerance is relative to the range of the costs, and a huge cost, typed to forbid a move, must not loosen it. So
 * the usual spacing of the costs sets their range.
 */
function shareOfUsualRange({ cost }: State): number {
  const levels = [...new Set(cost.flat())].sort((a, b) => a - b);
  const spacings = levels.slice(1).map((level, index) => level - (levels[index] as number));
  const usual = spacings.toSorted((a, b) => a - b)[(spacings.length - 1) >> 1];
  const share = usual ? (usual * spacings.length) / spacings.reduce((sum, spacing) => sum + spacing) : 1;
  // Any tighter, and it would be lost in rounding.
  return Math.min(1, Math.max(1e-7, share));
}

const rowGains = ({ gains }: State): boolean => gains === "row";

const ownMatrix: Game = {
  ...random,
  name: "Any matrix game: your own",
  introduction:
    "Player x picks a row and player y a column, and one pays the other the entry there. Type or paste your matrix.",
  describe: (state) =>
    `your ${state.cost.length} × ${state.cost[0]?.length} game${rowGains(state) ? " of x’s gains" : ""}`,
  formulas: (state) => (rowGains(state) ? [FORMULAS.gainsGame, FORMULAS.gainsOperator] : random.formulas(state)),
  controls: () => ({
    main: [<CostBox key="cost" />, ...controls(SETTINGS.gains, SETTINGS.measure)],
    more: [control(SETTINGS.evaluations)],
  }),
  request: (state) => ({ matrix: state.cost.map((row) => row.map((entry) => (rowGains(state) ? -entry : entry))) }),
  names: ({ rownames, colnames }) => ({ x: rownames, y: colnames }),
  rowGains,
  tightening: shareOfUsualRange,
};

export const GAMES: Record<"plane" | "function" | "rock-paper-scissors" | "random" | "typed", Game> = {
  plane,
  function: ownFunction,
  "rock-paper-scissors": rockPaperScissors,
  random,
  typed: ownMatrix,
};

export function gameIn(state: State): Game {
  return GAMES[state.game];
}
