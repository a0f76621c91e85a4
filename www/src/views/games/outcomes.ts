// What becomes of a run in a game.
import type { GameTrace, Place, Stability } from "../../solver/types";
import { short, statusWords } from "../../ui/format";
import type { GameRun, Play } from "./study";

/** A factor this near to 1 is 1. */
const ROUNDING = 1e-12;
/** Peaks of a cycle differ by less than this. */
const LEAST_GAIN = 0.98;

function fateOf({ factor }: Stability): "converges" | "diverges" | "neither" {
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

export function isDiverging({ stability, trace }: GameRun): boolean {
  return stability ? fateOf(stability) === "diverges" : trace.status === "diverged";
}

/** With no factor to tell its future, a run may still have grown a hundredfold. */
export function hasGrown(run: GameRun): boolean {
  const { y } = run.trace.error;
  return isDiverging(run) || (!run.stability && (y.at(-1) ?? 0) > 100 * (y[0] ?? 0));
}

/** The words, and the class that colours them. */
type Verdict = [words: string, look?: string];

const FATES: Record<ReturnType<typeof fateOf>, Verdict> = {
  converges: ["converges", "converged"],
  diverges: ["diverges", "diverged"],
  neither: ["never gains", "stalled"],
};

/** A factor tells the future, where a status tells only of the steps so far. */
export function verdictOn(run: GameRun): Verdict {
  const { trace, stability } = run;
  if (stability) return FATES[fateOf(stability)];
  if (trace.status === "limit" && hasGrown(run)) return ["growing", "diverged"];
  if (isCircling(trace) && !trace.ending) return ["not gaining", "stalled"];
  if (trace.status === "limit") return ["still gaining"];
  return [statusWords(trace), trace.status ?? undefined];
}

/** Its factor, with as many digits as tell that from 1; in a game without factors, its last error. */
export function figureOfMerit({ game }: Play, { stability, trace }: GameRun): string {
  if (!stability) return short(game.angle ? null : trace.error.y.at(-1), 2);
  const decimals = Math.ceil(-Math.log10(Math.abs(stability.factor - 1))) + 1;
  return stability.factor.toFixed(decimals > 12 ? 3 : Math.max(3, decimals));
}

export const placeOf = (z: number[] | null | undefined): Place => [z?.[0] ?? Number.NaN, z?.[1] ?? Number.NaN];
