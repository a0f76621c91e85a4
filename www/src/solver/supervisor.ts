// The page's side of one worker: what it has been told, and whether it is busy, silent or dead.
import type { Job } from "./jobs";
import { type Assignment, isQuestion, type Order, type Report, type Update } from "./protocol";

export type Connection = { post(order: Order): void; close(): void };
/** Starts a worker. */
export type Connect = (hear: (report: Report) => void) => Connection;

export type Events = {
  updated(updates: Update[]): void;
  progressed(): void;
  /** It has crashed or fallen silent. */
  failed(cause: string): void;
  /** It is held up by a task that nobody wants any more. */
  overdue(): void;
};

/** How long a task that nobody wants any more may hold up its worker. */
export const UNWANTED_MS = 400;
/** How long a worker may be silent when it is not in the middle of a task's first step. */
export const SILENCE_MS = 4000;
/** The set-up of an ordinary run is over by then. */
const BRIEF_MS = 50;

export class Supervisor {
  private connection: Connection | undefined;
  private assignments: Assignment[] = [];
  /** The numbers of the files that the worker has. */
  private files: number[] = [];
  private blocker: { id: number; isBrief: boolean; since: number; share?: number } | undefined;
  private isResting = false;
  private silence = SILENCE_MS;
  private watchdog = 0;
  private unwantedTimer = 0;

  constructor(
    private readonly connect: Connect,
    private readonly events: Events,
  ) {}

  /** Whether a new task would have to wait for it. */
  get isBlocked(): boolean {
    const { blocker } = this;
    return blocker !== undefined && (!blocker.isBrief || performance.now() - blocker.since > BRIEF_MS);
  }

  /** Of the search for F* that holds it up, if that is still wanted. */
  get progress(): number | undefined {
    const { blocker } = this;
    return this.assignments.some(({ id, mode }) => id === blocker?.id && mode === "streamed")
      ? blocker?.share
      : undefined;
  }

  assign(given: (Omit<Assignment, "task"> & { job: Job })[]): void {
    const assignments = given.map(({ id, job, mode, pausesOnceBegun }) => ({
      id,
      task: job.task,
      mode,
      pausesOnceBegun,
    }));
    if (summary(assignments) === summary(this.assignments)) return;
    this.assignments = assignments;
    const files = new Map<number, Uint8Array | undefined>();
    for (const { job } of given) {
      const { table } = job.task;
      if (typeof table === "number") files.set(table, this.files.includes(table) ? undefined : job.file);
    }
    // An idle worker keeps its files, which the next move will need.
    if (given.length === 0) for (const file of this.files) files.set(file, undefined);
    this.files = [...files.keys()];
    this.open().post({ kind: "assign", assignments, files: [...files] });
    this.watch(false);
  }

  /** From the end of its present turn, until the task that is running on the page has ended. */
  restBriefly(): void {
    const { connection } = this;
    if (!connection || this.isResting || this.assignments.every(({ mode }) => mode === "held")) return;
    const setResting = (isResting: boolean): void => {
      this.isResting = isResting;
      connection.post({ kind: "rest", isResting });
    };
    setResting(true);
    setTimeout(() => setResting(false), 0);
  }

  /** Ends the worker. The next assignment starts another. */
  stop(): void {
    this.connection?.close();
    Object.assign(this, { connection: undefined, assignments: [], files: [], blocker: undefined });
    this.watch(true);
  }

  private open(): Connection {
    if (this.connection) return this.connection;
    const connection = this.connect((report) => this.connection === connection && this.hear(report));
    this.connection = connection;
    return connection;
  }

  private hear(report: Report): void {
    if (report.kind === "crashed") {
      this.events.failed(report.message);
      return;
    }
    if (report.kind === "progress") {
      if (this.blocker) this.blocker.share = report.share;
      this.events.progressed();
      return;
    }
    const { starting: id, updates } = report;
    const isBrief = this.assignments.some((assignment) => assignment.id === id && !isQuestion(assignment.task));
    this.blocker = id === undefined ? undefined : { id, isBrief, since: performance.now() };
    this.watch(true);
    this.events.updated(updates);
  }

  /** New orders must not put off either timer; only word from the worker does. */
  private watch(hasHeard: boolean): void {
    const { blocker, assignments } = this;
    const isExpected = !blocker && assignments.some(({ mode }) => mode !== "held");
    const isUnwanted = blocker !== undefined && !assignments.some(({ id }) => id === blocker.id);
    if (hasHeard || !isExpected) this.watchdog = cancel(this.watchdog);
    if (hasHeard || !isUnwanted) this.unwantedTimer = cancel(this.unwantedTimer);
    if (isUnwanted) this.unwantedTimer ||= setTimeout(() => this.events.overdue(), UNWANTED_MS);
    if (!isExpected) return;
    // The second wait lets a report through that only sat behind a busy page.
    this.watchdog ||= setTimeout(() => {
      this.watchdog = setTimeout(() => {
        // If it was only slow, on a huge problem, its successor must get to finish.
        this.silence *= 4;
        this.events.failed("it does not answer");
      }, SILENCE_MS / 4);
    }, this.silence);
  }
}

function cancel(timer: number): 0 {
  clearTimeout(timer);
  return 0;
}

function summary(assignments: Assignment[]): string {
  return assignments
    .map(({ id, mode, pausesOnceBegun, task }) => [id, mode, pausesOnceBegun === true, task.workLimit].join())
    .join();
}
