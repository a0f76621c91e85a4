// All the places where one step of forward-backward could land, on a LASSO in two variables.
import { optimum, type Problem, solve } from "../../api";
import { evenlySpaced } from "../../plot/ranges";
import type { Heights, Place } from "../../solver/types";
import type { State } from "../../state/state";
import { softThreshold } from "./curves";
import { SETTINGS } from "./settings";

/** The valley's floor is turned by this angle, and has this share of the curvature of its sides, which is L = 1. */
const [TURN, FLATNESS] = [0.4, 0.15];
const LOWEST_MISFIT: Place = [1.5, -0.1];
const LAMBDA = 0.15;

const A: [Place, Place] = [
  [Math.sin(TURN), Math.cos(TURN)],
  [Math.sqrt(FLATNESS) * Math.cos(TURN), -Math.sqrt(FLATNESS) * Math.sin(TURN)],
];
const times = ([x, y]: Place): Place => [A[0][0] * x + A[0][1] * y, A[1][0] * x + A[1][1] * y];
const b = times(LOWEST_MISFIT);
const PROBLEM: Problem = { A, b, lambda: LAMBDA };

const residual = (place: Place): Place => [times(place)[0] - b[0], times(place)[1] - b[1]];

function objective(place: Place): number {
  return Math.hypot(...residual(place)) ** 2 / 2 + LAMBDA * (Math.abs(place[0]) + Math.abs(place[1]));
}

function gradient(place: Place): Place {
  const [first, second] = residual(place);
  return [A[0][0] * first + A[1][0] * second, A[0][1] * first + A[1][1] * second];
}

const [SIDE, LEVELS] = [121, 16];

export function landscape(): { heights: Heights; minimum: Place } {
  const [reach, { x, objective: lowest }] = [SETTINGS.fromx.max, optimum(PROBLEM)];
  const places = evenlySpaced(-reach, reach, SIDE - 1);
  const values = places.flatMap((y) => places.map((across) => objective([across, y])));
  // Even in the square root, so that the lines are evenly spaced on a bowl.
  const levels = evenlySpaced(0.06, 2, LEVELS).map((root) => lowest + root ** 2);
  return { heights: { centre: [0, 0], reach, side: SIDE, values, levels }, minimum: [x[0] ?? 0, x[1] ?? 0] };
}

export type BentPath = {
  start: Place;
  landing(alpha: number): Place;
  q(alpha: number): number;
  /** The steps at which a coefficient reaches zero or leaves it, in order. */
  breakpoints: number[];
  /** The step that the solver's exact search takes. */
  best: number;
};

export function bentPath({ fromx, fromy }: State): BentPath {
  const start: Place = [fromx, fromy];
  const direction = gradient(start);
  const landing = (alpha: number): Place => [
    softThreshold(fromx - alpha * direction[0], alpha * LAMBDA),
    softThreshold(fromy - alpha * direction[1], alpha * LAMBDA),
  ];
  // |x − αd| = αλ where α = x/(d ± λ).
  const breakpoints = ([0, 1] as const)
    .flatMap((j) => [start[j] / (direction[j] + LAMBDA), start[j] / (direction[j] - LAMBDA)])
    .filter((alpha) => alpha > 0 && alpha < SETTINGS.along.max)
    .sort((first, second) => first - second);
  const [best = 0] = solve(PROBLEM, { method: "forward-backward", step: "exact", iterations: 1, start }).steps;
  return { start, landing, q: (alpha) => objective(landing(alpha)), breakpoints, best };
}
