// Carries out tasks in a worker, a short turn at a time.
import { camera, ParsedFile } from "../../generated/reader.js";
import { Studies } from "../../generated/solver.js";
import { isQuestion, type Result, type Task } from "./protocol";
import type { Calls, Choice, Facts, Moment, ProblemSettings, Reading, RunSettings, TableSource } from "./types";

/** A task that has been started. */
export type Execution = {
  facts?: Facts;
  /** Works for about this long, and says whether the task is finished. */
  advance(milliseconds: number, workLimit?: number): boolean;
  value(): unknown;
  free?(): void;
};

/** What each call needs before it is made. From "problem" on, each includes those before it. */
const NEEDS: Record<keyof Calls, "nothing" | "file" | "problem" | "optimum" | "replay"> = {
  startGame: "nothing",
  startEquilibrium: "nothing",
  startWorstCurve: "nothing",
  startWorstPlane: "nothing",
  speedMap: "nothing",
  decay: "nothing",
  basins: "nothing",
  preview: "file",
  selection: "file",
  startBracket: "problem",
  lambdaMax: "problem",
  condition: "problem",
  path: "problem",
  givenPictures: "problem",
  startRun: "optimum",
  facts: "optimum",
  support: "optimum",
  audit: "optimum",
  numbers: "optimum",
  lineSearch: "replay",
  coefficients: "replay",
};

const WARM_UP_MS = 6;

/** The same value, with only the last entry of each list in it. */
function endOf(value: unknown): unknown {
  if (Array.isArray(value) || value instanceof Float64Array) return value.slice(-1);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, endOf(part)]));
}

export class Executor {
  files = new Map<number, Uint8Array>();
  private readonly studies = new Studies();
  private parsed: { key: string; file: ParsedFile } | undefined;
  private loadedSource = "";
  private readonly warmed = new Set<string>();

  /** Does the set-up, which cannot be interrupted. Throws a plain Error if the solver refuses the task. */
  start(task: Task): Execution {
    const [{ studies }, { name, args, table }, needs] = [this, task, NEEDS[task.name]];
    const problem = needs === "replay" ? (args[0] as Moment).problem : (args[0] as ProblemSettings);
    if (needs !== "nothing" && needs !== "file") this.loadTable(problem, table);
    if (task.isTimed) this.warmUp(problem, args[1] as RunSettings);
    const facts = needs === "optimum" || needs === "replay" ? studies.facts(problem) : undefined;
    const subject = needs === "file" ? this.file(table, (args[0] as Choice).reading) : studies;
    const call = (): unknown => Reflect.apply(Reflect.get(subject, name), subject, args);
    if (!isQuestion(task)) {
      const run = Object.assign(call() as Execution, { facts });
      const whole = run.value.bind(run);
      return task.isOnlyEnd ? Object.assign(run, { value: () => endOf(whole()) }) : run;
    }
    let answer: unknown;
    const advance = (milliseconds: number): boolean => {
      if (needs === "replay" && !studies.prepareReplay(args[0] as Moment, milliseconds)) return false;
      answer = call();
      return true;
    };
    return { facts, advance, value: () => answer };
  }

  /** The whole of a task in one turn, however long that takes. */
  finish(task: Task): Result {
    const began = performance.now();
    let execution: Execution | undefined;
    try {
      execution = this.start(task);
      execution.advance(Number.POSITIVE_INFINITY, task.workLimit);
      return { value: execution.value(), facts: execution.facts, isFinished: true, cost: performance.now() - began };
    } catch (error) {
      return { error: (error as Error).message, isFinished: true, cost: 0 };
    } finally {
      execution?.free?.();
    }
  }

  private bytesOf(table: Task["table"]): Uint8Array {
    return table === "camera" ? camera() : (typeof table === "number" && this.files.get(table)) || new Uint8Array();
  }

  private file(table: Task["table"], reading: Reading): ParsedFile {
    const key = JSON.stringify([table, reading]);
    if (this.parsed?.key === key) return this.parsed.file;
    this.parsed?.file.free();
    this.parsed = undefined;
    this.parsed = {
      key,
      file: table === "diabetes" ? ParsedFile.diabetes() : new ParsedFile(this.bytesOf(table), reading),
    };
    return this.parsed.file;
  }

  private loadTable({ source }: ProblemSettings, table: Task["table"]): void {
    const photo = "picture" in source && source.picture.photo;
    if (photo) this.studies.loadPhoto(photo, this.bytesOf(table));
    if (!("table" in source) || source.table === this.loadedSource) return;
    const { choice, preparation }: TableSource = JSON.parse(source.table);
    const { values, sparse, b, names, units } = this.file(table, choice.reading).prepare(choice, preparation);
    this.studies.loadTable({ name: source.table, names, units }, values, b, ...(sparse ?? []));
    this.loadedSource = source.table;
  }

  /** A browser compiles wasm as it is first used. A trial keeps that off the clock of whichever run comes first. */
  private warmUp(problem: ProblemSettings, runSettings: RunSettings): void {
    const { method, step } = runSettings;
    const kind = `${"code" in method ? "code" : method.builtIn} ${typeof step === "string" ? step : Object.keys(step)} ${problem.loss}`;
    if (this.warmed.has(kind)) return;
    const run = this.studies.startRun(problem, runSettings);
    try {
      run.advance(WARM_UP_MS, 1000);
    } finally {
      run.free();
    }
    this.warmed.add(kind);
  }
}
