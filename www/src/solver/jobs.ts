// A job is a task with a key. The same key gives the same result, so results can be stored and shared.
import type { Result, Task } from "./protocol";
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
  /** A view is drawn without waiting for its secondary jobs. */
  isSecondary?: boolean;
  /** Never set: it carries the type of the result. */
  valueType?: Value;
};

/** The jobs that a view needs in one state, by name. */
export type Plan = Record<string, Job | undefined>;
export type Results<Jobs extends Plan> = {
  [Name in keyof Jobs]?: NonNullable<Jobs[Name]> extends Job<infer Value> ? Result<Value> : never;
};

const fileNumbers = new WeakMap<Uint8Array, number>();
let fileCount = 0;

function tableOf(subject: unknown, file: Uint8Array | undefined): Task["table"] {
  if (file && !fileNumbers.has(file)) fileNumbers.set(file, ++fileCount);
  if (file) return fileNumbers.get(file);
  const source = (subject as Partial<ProblemSettings> | undefined)?.source;
  if (source && "picture" in source) return source.picture.photo ? "camera" : undefined;
  return source && "table" in source ? "diabetes" : undefined;
}

export function questionJob<Name extends keyof Questions>(
  name: Name,
  args: Parameters<Questions[Name]>,
  file?: Uint8Array,
): Job<ReturnType<Questions[Name]>> {
  const task: Task = { kind: "question", name, args, table: tableOf(args[0], file) };
  return { key: JSON.stringify(task), task, file };
}

/** Times are comparable only among runs that were timed together, so `timedWith` names those. */
export function runJob(
  problem: ProblemSettings,
  runSettings: RunSettings,
  workLimit: number,
  { file, timedWith }: { file?: Uint8Array; timedWith?: string } = {},
): Job<Trace> {
  const series = JSON.stringify([problem, runSettings, timedWith]);
  const isTimed = timedWith !== undefined;
  const task: Task = { kind: "run", problem, runSettings, workLimit, isTimed, table: tableOf(problem, file) };
  return { key: `${workLimit} ${series}`, task, file, series };
}

/** Narrows the interval that holds a picture's F*, the further the longer the runs are. */
export function bracketJob(problem: ProblemSettings, workLimit: number, file?: Uint8Array): Job<Bracket> {
  const series = JSON.stringify(["bracket", problem]);
  const task: Task = { kind: "bracket", problem, workLimit, table: tableOf(problem, file) };
  return { key: `${workLimit} ${series}`, task, file, series };
}

export function gameJob(game: GameSettings, runSettings: GameRunSettings): Job<GameTrace> {
  const task: Task = { kind: "game", game, runSettings };
  return { key: JSON.stringify(task), task };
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
