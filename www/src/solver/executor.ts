// Carries out tasks in a worker, a short turn at a time.
import { camera, ParsedFile } from "../../generated/reader.js";
import { type RaceRun, Studies } from "../../generated/solver.js";
import type { Task } from "./protocol";
import type { Choice, Facts, ProblemSettings, Questions, Reading, RunSettings, TableSource } from "./types";

/** A task that has been started. */
export type Execution = {
  facts?: Facts;
  /** Works for about this long, and says whether the task, as it now stands, is finished. */
  advance(milliseconds: number, task: Task): boolean;
  value(): unknown;
  free?(): void;
};

/** What each question needs before it is asked. From "problem" on, each includes those before it. */
const NEEDS: Record<keyof Questions, "nothing" | "file" | "problem" | "optimum" | "replay"> = {
  speedMap: "nothing",
  decay: "nothing",
  basins: "nothing",
  preview: "file",
  selection: "file",
  lambdaMax: "problem",
  condition: "problem",
  path: "problem",
  givenPictures: "problem",
  facts: "optimum",
  support: "optimum",
  audit: "optimum",
  numbers: "optimum",
  lineSearch: "replay",
  coefficients: "replay",
};

const WARM_UP_MS = 6;

export class Executor {
  files = new Map<number, Uint8Array>();
  private readonly studies = new Studies();
  private parsed: { key: string; file: ParsedFile } | undefined;
  private loadedSource = "";
  private readonly warmed = new Set<string>();

  /** Does the set-up, which cannot be interrupted. Throws a plain Error if the solver refuses the task. */
  start(task: Task): Execution {
    const { studies } = this;
    if (task.kind === "run") {
      this.loadTable(task.problem, task.table);
      if (task.isTimed) this.warmUp(task.problem, task.runSettings);
      const run: RaceRun = studies.startRun(task.problem, task.runSettings);
      return {
        facts: studies.facts(task.problem),
        advance: (milliseconds, now) => now.kind === "run" && studies.advance(run, milliseconds, now.workLimit),
        value: () => run.trace(),
        free: () => run.free(),
      };
    }
    if (task.kind === "bracket") {
      this.loadTable(task.problem, task.table);
      const run = studies.startBracket(task.problem);
      return {
        advance: (milliseconds, now) => now.kind === "bracket" && run.advance(milliseconds, now.workLimit),
        value: () => run.bracket(),
        free: () => run.free(),
      };
    }
    if (task.kind === "game") {
      const run = studies.startGame(task.game, task.runSettings);
      return { advance: (milliseconds) => run.advance(milliseconds), value: () => run.trace(), free: () => run.free() };
    }
    const [needs, problem] = [NEEDS[task.name], task.args[0] as ProblemSettings];
    if (needs !== "nothing" && needs !== "file") this.loadTable(problem, task.table);
    const facts: Facts | undefined = needs === "optimum" || needs === "replay" ? studies.facts(problem) : undefined;
    const subject = needs === "file" ? this.file(task.table, (task.args[0] as Choice).reading) : studies;
    let answer: unknown;
    const advance = (milliseconds: number): boolean => {
      if (
        needs === "replay" &&
        !Reflect.apply(studies.prepareReplay, studies, [...task.args.slice(0, 4), milliseconds])
      )
        return false;
      answer = Reflect.apply(Reflect.get(subject, task.name), subject, task.args);
      return true;
    };
    return { facts, advance, value: () => answer };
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
    if (sparse) this.studies.loadSparseTable(source.table, ...sparse, values, b, names, units);
    else this.studies.loadTable(source.table, values, b, names, units);
    this.loadedSource = source.table;
  }

  /** A browser compiles wasm as it is first used. A trial keeps that off the clock of whichever run comes first. */
  private warmUp(problem: ProblemSettings, runSettings: RunSettings): void {
    const { method, step } = runSettings;
    const kind = `${"builtIn" in method ? method.builtIn : "code"} ${typeof step === "string" ? step : Object.keys(step)} ${problem.loss}`;
    if (this.warmed.has(kind)) return;
    const run = this.studies.startRun(problem, runSettings);
    try {
      this.studies.advance(run, WARM_UP_MS, 1000);
    } finally {
      run.free();
    }
    this.warmed.add(kind);
  }
}
