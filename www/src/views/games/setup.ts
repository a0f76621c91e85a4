// What all the figures of a game are drawn from.
import { planeStability } from "../../../generated/solver.js";
import { builtInScene } from "../../lessons/course";
import type { Scene } from "../../lessons/scenes";
import { asGiven, type Mark, type Style } from "../../plot/figure";
import type { GameTrace, Place, Stability } from "../../solver/types";
import { isOwnId } from "../../state/own-methods";
import { SETTINGS, type State } from "../../state/settings";
import { describeGame, gameRunOf, type PlayedRun } from "./requests";

/** Only a built-in method on the plane has a `stability`. */
export type DrawnRun = PlayedRun & { name: string; style: Style; stability: Stability | undefined };
export type Setup = { state: State; scene: Scene | undefined; runs: DrawnRun[]; caption: string };

/** A factor this near to 1 is 1. */
const ROUNDING = 1e-12;
/** Peaks of a cycle differ by less than this. */
const LEAST_GAIN = 0.98;

export function setupOf(state: State, played: PlayedRun[]): Setup {
  const runs = played.map(({ method, name, trace }): DrawnRun => {
    const hasFactor = state.game === "plane" && !isOwnId(method);
    const stability = hasFactor
      ? planeStability(state.phi, gameRunOf(state, method), SETTINGS.gamescout.max)
      : undefined;
    return { method, trace, name, stability, style: { colour: method, size: isOwnId(method) ? 3 : 2, text: name } };
  });
  return { state, scene: builtInScene(state), runs, caption: describeGame(state) };
}

export function fateOf({ factor }: Stability): "converges" | "diverges" | "neither" {
  return Math.abs(factor - 1) <= ROUNDING ? "neither" : factor < 1 ? "converges" : "diverges";
}

/** Whether a run that has ended short of the tolerance had stopped gaining: its gap peaks as high in its last quarter as in its second. */
export function isCircling({ status, error, evaluations }: GameTrace): boolean {
  const peak = (from: number, to: number): number =>
    Math.max(
      ...error.y.filter((_, k) => (error.x[k] ?? 0) >= from * evaluations && (error.x[k] ?? 0) <= to * evaluations),
    );
  return status === "stalled" || (status === "limit" && peak(0.75, 1) > LEAST_GAIN * peak(0.25, 0.5));
}

export function isDiverging({ stability, trace }: DrawnRun): boolean {
  return stability ? fateOf(stability) === "diverges" : trace.status === "diverged";
}

/** With no factor to tell its future, a run may still have grown a hundredfold. */
export function hasGrown(run: DrawnRun): boolean {
  const { y } = run.trace.error;
  return isDiverging(run) || (!run.stability && (y.at(-1) ?? 0) > 100 * (y[0] ?? 0));
}

/** Each run's marks, of which those that a scene gives stay in sight during its question. */
export function marksOfEach({ runs, scene }: Setup, marks: (run: DrawnRun) => Mark[]): Mark[] {
  const ownFirst = runs.toSorted((a, b) => Number(isOwnId(b.method)) - Number(isOwnId(a.method)));
  return ownFirst.flatMap((run) => (scene?.givenInGame === run.method ? asGiven(marks(run)) : marks(run)));
}

export const placeOf = (z: number[] | undefined): Place => [z?.[0] ?? Number.NaN, z?.[1] ?? Number.NaN];
