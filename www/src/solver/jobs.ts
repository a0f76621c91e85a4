// A job is a task with a key. The same key gives the same result, so results can be stored and shared.
import type { Result, Task } from "./protocol";
import type { Answer, Calls, Trace } from "./types";

export type Job<Value = unknown> = {
  key: string;
  task: Task;
  /** The bytes of the task's table. */
  file?: Uint8Array;
  /** Shared by jobs that differ only in their work limit. */
  series: string;
  /** A figure is drawn without waiting for its secondary jobs. */
  isSecondary?: boolean;
  /** Never set: it carries the type of the result. */
  valueType?: Value;
};

/** The jobs that a figure needs in one state, by name. */
export type Plan = Record<string, Job | undefined>;
export type Results<Jobs extends Plan> = {
  [Name in keyof Jobs]?: NonNullable<Jobs[Name]> extends Job<infer Value> ? Result<Value> : never;
};

/** The table or photograph that a job needs: the bytes of the user's, or the name of a built-in one. */
export type Input = Uint8Array | "diabetes" | "camera" | undefined;

const fileNumbers = new WeakMap<Uint8Array, number>();
let fileCount = 0;

/** Times are comparable only among runs that were timed together, so `timedWith` names those. */
type Options = { input?: Input; workLimit?: number; timedWith?: string; isOnlyEnd?: boolean };

export function newJob<Name extends keyof Calls>(
  name: Name,
  args: Parameters<Calls[Name]>,
  { input, workLimit, timedWith, isOnlyEnd }: Options = {},
): Job<Answer<Name>> {
  const file = typeof input === "string" ? undefined : input;
  if (file && !fileNumbers.has(file)) fileNumbers.set(file, ++fileCount);
  const table = typeof input === "string" ? input : file && fileNumbers.get(file);
  const series = JSON.stringify([name, args, table, timedWith, isOnlyEnd]);
  const task = { name, args, table, workLimit, isTimed: timedWith !== undefined, isOnlyEnd };
  return { key: `${workLimit} ${series}`, task, file, series };
}

export function secondary<Value>(job: Job<Value>): Job<Value> {
  return { ...job, isSecondary: true };
}

export function jobsOf(plan: Plan): Job[] {
  return Object.values(plan).filter((job) => job !== undefined);
}

export function keyOf(plan: Plan): string {
  return jobsOf(plan)
    .map((job) => job.key)
    .join();
}

/** The share of its work limit that an unfinished run has used. Anything else counts as 1. */
export function progressOf({ task }: Job, result: Result | undefined): number {
  if (task.name !== "startRun" || result?.isFinished) return 1;
  return ((result?.value as Trace | undefined)?.work.at(-1) ?? 0) / (task.workLimit ?? 1);
}
