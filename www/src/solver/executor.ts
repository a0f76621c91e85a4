// Carries out tasks in a worker, a short turn at a time.
import { Sheet } from "../../generated/reader.js";
import { Lab, type Lane } from "../../generated/solver.js";
import type { Task } from "./protocol";
import type { Choice, Facts, PreparedTable, ProblemSettings, Questions, Racer, Reading } from "./types";

/** A task that has been started. */
export type Execution = {
  facts?: Facts;
  /** Works for about this long, and says whether the task, as it now stands, is finished. */
  advance(milliseconds: number, task: Task): boolean;
  value(): unknown;
  free?(): void;
};

/** What each question needs before it is asked. From "problem" on, each includes those before it. */
const NEEDS: Record<keyof Questions, "nothing" | "sheet" | "problem" | "optimum" | "replay"> = {
  speedMap: "nothing",
  decay: "nothing",
  basins: "nothing",
  preview: "sheet",
  selection: "sheet",
  lambdaMax: "problem",
  condition: "problem",
  path: "problem",
  facts: "optimum",
  support: "optimum",
  audit: "optimum",
  lineSearch: "replay",
  coefficients: "replay",
};

const WARM_UP_MS = 6;

export class Executor {
  files = new Map<number, Uint8Array>();
  private readonly lab = new Lab();
  private parsed: { key: string; sheet: Sheet } | undefined;
  private loadedSource = "";
  private readonly warmed = new Set<string>();

  /** Does the set-up, which cannot be interrupted. Throws a plain Error if the solver refuses the task. */
  start(task: Task): Execution {
    const { lab } = this;
    if (task.kind === "run") {
      this.loadTable(task.problem, task.table);
      if (task.isTimed) this.warmUp(task.problem, task.racer);
      const lane: Lane = lab.startRun(task.problem, task.racer);
      return {
        facts: lab.facts(task.problem),
        advance: (milliseconds, now) => now.kind === "run" && lab.advance(lane, milliseconds, now.workLimit),
        value: () => lane.trace(),
        free: () => lane.free(),
      };
    }
    const [needs, problem] = [NEEDS[task.name], task.args[0] as ProblemSettings];
    if (needs !== "nothing" && needs !== "sheet") this.loadTable(problem, task.table);
    const facts: Facts | undefined = needs === "optimum" || needs === "replay" ? lab.facts(problem) : undefined;
    const subject = needs === "sheet" ? this.sheet(task.table, (task.args[0] as Choice).reading) : lab;
    let answer: unknown;
    const advance = (milliseconds: number): boolean => {
      if (needs === "replay" && !Reflect.apply(lab.prepareReplay, lab, [...task.args, milliseconds])) return false;
      answer = Reflect.apply(Reflect.get(subject, task.name), subject, task.args);
      return true;
    };
    return { facts, advance, value: () => answer };
  }

  private sheet(table: Task["table"], reading: Reading): Sheet {
    const key = JSON.stringify([table, reading]);
    if (this.parsed?.key === key) return this.parsed.sheet;
    this.parsed?.sheet.free();
    this.parsed = undefined;
    const bytes = (typeof table === "number" && this.files.get(table)) || new Uint8Array();
    this.parsed = { key, sheet: table === "diabetes" ? Sheet.diabetes() : new Sheet(bytes, reading) };
    return this.parsed.sheet;
  }

  private loadTable({ source }: ProblemSettings, table: Task["table"]): void {
    const wanted =
      "file" in source
        ? source.file
        : "diabetes" in source && { choice: { reading: {} }, preparation: source.diabetes };
    if (!wanted || JSON.stringify(source) === this.loadedSource) return;
    const { choice, preparation } = wanted;
    const { columns, b, names, units } = this.sheet(table, choice.reading).prepare(
      choice,
      preparation,
    ) as PreparedTable;
    this.lab.loadTable(source, columns, b, names, units);
    this.loadedSource = JSON.stringify(source);
  }

  /** A browser compiles wasm as it is first used. A trial keeps that off the clock of whichever run comes first. */
  private warmUp(problem: ProblemSettings, racer: Racer): void {
    const kind = `${racer.method} ${typeof racer.rule === "string" ? racer.rule : "fixed"} ${problem.loss}`;
    if (this.warmed.has(kind)) return;
    const lane = this.lab.startRun(problem, racer);
    this.lab.advance(lane, WARM_UP_MS, 1000);
    lane.free();
    this.warmed.add(kind);
  }
}
