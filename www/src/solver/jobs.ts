// A job is a task with a key. The same key gives the same result, so results can be stored and shared.
import { type Result, type Task, workLimitOf } from "./protocol";
import type {
  Bracket,
  GameRunSettings,
  GameSettings,
  GameTrace,
  ProblemSettings,
  Questions,
  RunSettings,
  Trace,
} from "./types";

export type Job<Value = unknown> = {
  key: string;
  task: Task;
  /** The bytes of the task's table. */
  file?: Uint8Array;
  /** Shared by runs that differ only in their work limit. */
  series?: string;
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

function withInput<Value>(task: Task, input: Input, series?: string): Job<Value> {
  const file = typeof input === "string" ? undefined : input;
  if (file && !fileNumbers.has(file)) fileNumbers.set(file, ++fileCount);
  const whole = { ...task, table: typeof input === "string" ? input : file && fileNumbers.get(file) };
  return { key: series ? `${workLimitOf(task)} ${series}` : JSON.stringify(whole), task: whole, file, series };
}

export function questionJob<Name extends keyof Questions>(
  name: Name,
  args: Parameters<Questions[Name]>,
  input?: Input,
): Job<ReturnType<Questions[Name]>> {
  return withInput({ kind: "question", name, args }, input);
}

/** Times are comparable only among runs that were timed together, so `timedWith` names those. */
export function runJob(
  problem: ProblemSettings,
  runSettings: RunSettings,
  workLimit: number,
  { input, timedWith }: { input?: Input; timedWith?: string } = {},
): Job<Trace> {
  const task: Task = { kind: "run", problem, runSettings, workLimit, isTimed: timedWith !== undefined };
  return withInput(task, input, JSON.stringify([problem, runSettings, timedWith]));
}

/** Narrows the interval that holds a picture's F*, the further the longer the runs are. */
export function bracketJob(problem: ProblemSettings, workLimit: number, input: Input): Job<Bracket> {
  return withInput({ kind: "bracket", problem, workLimit }, input, JSON.stringify(["bracket", problem]));
}

export function gameJob(game: GameSettings, runSettings: GameRunSettings): Job<GameTrace> {
  return withInput({ kind: "game", game, runSettings }, undefined);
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
  if (task.kind !== "run" || result?.isFinished) return 1;
  return ((result?.value as Trace | undefined)?.work.at(-1) ?? 0) / task.workLimit;
}
