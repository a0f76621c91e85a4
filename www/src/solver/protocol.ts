// Messages between the page and a worker.
import type { Calls, Facts } from "./types";

/** A call of the solver or the reader. `table` is what it needs of those: a built-in one, or a file by its number. */
export type Task = {
  name: keyof Calls;
  args: unknown[];
  table?: "diabetes" | "camera" | number;
  workLimit?: number;
  isTimed: boolean;
  /** Of a run, only the latest sample is wanted. Whole traces by the dozen would hold up the main thread. */
  isOnlyEnd?: boolean;
};

/** A question has one answer, at its end. Any other task starts a run, which has a value all along. */
export const isQuestion = ({ name }: Task): boolean => !name.startsWith("start");

/**
 * A `held` task is kept, but not advanced. A `quiet` one is reported only at its end. A run that `pausesOnceBegun` holds
 * itself after its first turn, as the page may be too busy to say so in time.
 */
export type Assignment = { id: number; task: Task; mode: "streamed" | "quiet" | "held"; pausesOnceBegun?: boolean };

export type Order =
  | { kind: "solver" | "reader"; module: WebAssembly.Module }
  /** It takes no turn while it rests. */
  | { kind: "rest"; isResting: boolean }
  /** All that the worker is to have: it forgets the rest. A file's bytes come once. */
  | { kind: "assign"; assignments: Assignment[]; files: [number, Uint8Array | undefined][] };

export type Result<Value = unknown> = {
  /** A run has one from its start on, and a question at its end. There is none with an `error`. */
  value?: Value;
  /** Of the problem, if the task needed its optimum. */
  facts?: Facts;
  error?: string;
  isFinished: boolean;
  /** The worker's milliseconds so far. */
  cost: number;
};

/** A mistake in a typed method spoils its own run alone. */
export function isMistake(error: string | undefined): error is string {
  return error?.startsWith("code: ") ?? false;
}

/** The error that keeps a view from being drawn, if there is one. */
export function failureOf(result: Result | undefined): string | undefined {
  const error = result?.error;
  return isMistake(error) ? undefined : error;
}

/** A run's result holds under the `workLimit` that comes with it. */
export type Update = { id: number; result: Result; workLimit?: number };

export type Report =
  /** `starting` is a task whose first step comes next. That step cannot be interrupted, and may be long. */
  | { kind: "updates"; updates: Update[]; starting?: number }
  /** From within that step: the share of the search for F* that is done. */
  | { kind: "progress"; share: number }
  | { kind: "crashed"; message: string };

const MOST_WORKERS = 4;

/** One core gets two workers, so that a long job does not shut out a short one. */
export function workerCount(cores: number): number {
  return Math.max(2, Math.min(cores, MOST_WORKERS));
}
