// Which job runs on which worker. Every part of the page shares these workers, and the store of their results.
import { signal } from "@preact/signals";
import type { Job } from "./jobs";
import { isQuestion, type Result, type Update, workerCount } from "./protocol";
import type { ResultStore } from "./result-store";
import { type Connect, Supervisor } from "./supervisor";
import type { Trace } from "./types";

/** A job runs only while none of an earlier kind is unfinished. */
const PRIORITIES = ["now", "later", "ahead"] as const;

export type Demand = {
  jobs: Job[];
  priority: (typeof PRIORITIES)[number];
  /** Leaves a core to the page, so that drawing and the jobs do not hold each other up. */
  sparesCore?: boolean;
  /**
   * The same for just the beginning of runs, which saves repeating their set-up on that core. Once this is no longer
   * asked, those runs are dealt out again, and some start afresh.
   */
  sparesCoreAtFirst?: boolean;
  /** Puts all the jobs on this worker, where they share one set-up. */
  worker?: number;
  /** Jobs that have something to show stand still. */
  isPaused?: boolean;
};

type Entry = {
  id: number;
  job: Job;
  demand: Demand;
  result?: Result;
  worker?: Supervisor;
  /** It has its worker only while its demand `sparesCoreAtFirst`. */
  isToBeDealtAgain?: boolean;
  crashes: number;
};

/** Each worker that reads a file takes several times its size, so one larger than this goes to two at most. */
const LARGE_FILE = 5e6;

export const isLarge = (file: Uint8Array | undefined): boolean => (file?.length ?? 0) > LARGE_FILE;

const rank = (demand: Demand): number => PRIORITIES.indexOf(demand.priority);
const isOpen = (entry: Entry): boolean => !entry.result?.isFinished;
const isRun = (entry: Entry): boolean => !isQuestion(entry.job.task);
const isAtLimit = (entry: Entry): boolean =>
  entry.job.task.workLimit !== undefined && (entry.result?.value as Trace | undefined)?.status === "limit";

export class Scheduler {
  readonly workers: Supervisor[];
  /** The share that is done of the slowest search for F*, if any has reported. */
  readonly progress = signal<number | undefined>(undefined);
  private readonly demands = new Map<object, Demand>();
  /** One for each job in demand. It holds its result even if the store does not. */
  private entries = new Map<string, Entry>();
  private entryCount = 0;
  private readonly listeners = new Set<() => void>();

  constructor(
    connect: Connect,
    private readonly cores: number,
    readonly store: ResultStore,
    private readonly onRecovery: () => void,
  ) {
    this.workers = Array.from({ length: workerCount(cores) }, () => {
      const worker: Supervisor = new Supervisor(connect, {
        updated: (updates) => this.absorb(worker, updates),
        progressed: () => this.measureProgress(),
        failed: (cause) => this.recover(worker, cause),
        overdue: () => this.replace([worker]),
      });
      return worker;
    });
  }

  /** `listener` is called when results have come. Returns the function that ends that. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Replaces all that `owner` asked for before. */
  demand(owner: object, demand: Demand | undefined): void {
    if (demand) this.demands.set(owner, demand);
    else if (!this.demands.delete(owner)) return;
    const before = this.entries;
    this.entries = new Map();
    const byPriority = [...this.demands.values()].sort((a, b) => rank(a) - rank(b));
    const wanted = new Set(byPriority.flatMap(({ jobs }) => jobs.map((job) => job.key)));
    const dropped = [...before.values()].filter((entry) => !wanted.has(entry.job.key));
    for (const each of byPriority) {
      for (const job of each.jobs) {
        if (this.entries.has(job.key)) continue;
        const entry = before.get(job.key) ?? this.enter(job, each, dropped);
        this.entries.set(job.key, Object.assign(entry, { demand: each }));
      }
    }
    this.dispatch();
  }

  /** A single job. Calls `listener` once it is finished, at once if it is stored. Returns the function that cancels it. */
  ask<Value>(job: Job<Value>, listener: (result: Result<Value>) => void): () => void {
    const cancel = (): void => {
      this.listeners.delete(deliver);
      this.demand(deliver, undefined);
    };
    const deliver = (): void => {
      const result = this.resultOf(job);
      if (!result?.isFinished) return;
      cancel();
      listener(result as Result<Value>);
    };
    this.listeners.add(deliver);
    this.demand(deliver, { jobs: [job], priority: "now" });
    deliver();
    return cancel;
  }

  resultOf(job: Job): Result | undefined {
    return this.entries.get(job.key)?.result ?? this.store.peek(job.key);
  }

  /** For a page that cannot wait for its workers: `finish` gives the result of each job that a figure still needs. */
  finishWith(finish: (job: Job) => Result): void {
    for (const entry of this.entries.values()) {
      if (!isOpen(entry) || entry.demand.priority === "ahead") continue;
      entry.result = finish(entry.job);
      entry.worker = undefined;
      this.store.set(entry.job.key, entry.result);
    }
    this.dispatch();
    this.announce();
  }

  /** For a frame with much to draw. Where the workers have every core, it would take two or three times as long. */
  lendCore(): void {
    for (const worker of this.workers.slice(this.cores - 1)) worker.restBriefly();
  }

  /** Whether nothing is left to do but work ahead. */
  get isIdle(): boolean {
    return ![...this.entries.values()].some((entry) => isOpen(entry) && entry.demand.priority !== "ahead");
  }

  private enter(job: Job, demand: Demand, dropped: Entry[]): Entry {
    const fresh: Entry = { id: ++this.entryCount, job, demand, result: this.store.get(job.key), crashes: 0 };
    // A run whose work limit has been raised goes on from where it is.
    const index = dropped.findIndex(
      (old) => old.job.series === job.series && (old.job.task.workLimit ?? Infinity) < (job.task.workLimit ?? 0),
    );
    const [shorter] = index < 0 || fresh.result ? [] : dropped.splice(index, 1);
    if (!shorter?.result?.value) return fresh;
    if (!isOpen(shorter) && !isAtLimit(shorter)) {
      this.store.set(job.key, shorter.result);
      return { ...fresh, result: shorter.result };
    }
    if (!shorter.worker) return fresh;
    const value = { ...(shorter.result.value as Trace), status: null };
    return { ...shorter, job, result: { ...shorter.result, value, isFinished: false } };
  }

  private dispatch(): void {
    const entries = [...this.entries.values()];
    const first = Math.min(...entries.filter(isOpen).map(({ demand }) => rank(demand)));
    const isActive = (entry: Entry): boolean =>
      isOpen(entry) && rank(entry.demand) === first && !(entry.demand.isPaused && entry.result);
    const active = entries.filter(isActive);
    this.deal(active);
    for (const entry of entries) {
      if (!isOpen(entry) && !(isAtLimit(entry) && entry.demand.priority === "now")) entry.worker = undefined;
    }
    for (const worker of this.workers) {
      const own = entries.filter((entry) => entry.worker === worker);
      worker.assign(
        own.map((entry) => ({
          ...entry,
          mode: !isActive(entry) ? "held" : entry.demand.priority === "ahead" ? "quiet" : "streamed",
          pausesOnceBegun: entry.demand.isPaused && isRun(entry),
        })),
      );
    }
    this.measureProgress();
  }

  /** Gives each that has no worker the one with the least to do. */
  private deal(active: Entry[]): void {
    for (const entry of active) if (entry.isToBeDealtAgain && !entry.demand.sparesCoreAtFirst) entry.worker = undefined;
    for (const entry of active.filter(({ worker }) => !worker)) {
      // Runs are spread evenly, whatever questions are being answered just now.
      const rivals = isRun(entry) ? active.filter(isRun) : active;
      const load = (worker: Supervisor): number => rivals.filter((rival) => rival.worker === worker).length;
      entry.worker = this.offered(entry).sort((a, b) => load(a) - load(b))[0];
      entry.isToBeDealtAgain = entry.demand.sparesCoreAtFirst && isRun(entry);
    }
  }

  private offered({ demand, isToBeDealtAgain }: Entry): Supervisor[] {
    const { worker, sparesCore, sparesCoreAtFirst } = demand;
    if (worker !== undefined) return this.workers.slice(worker, worker + 1);
    // A worker answers its questions one by one, so another owner's would keep this one's waiting.
    const isInTheWay = (entry: Entry): boolean =>
      isOpen(entry) && !isRun(entry) && entry.demand !== demand && rank(entry.demand) === rank(demand);
    const taken = [...this.entries.values()].filter(isInTheWay).map((entry) => entry.worker);
    const able = demand.jobs.some((job) => isLarge(job.file)) ? this.workers.slice(0, 2) : this.workers;
    // What holds up a worker when runs are dealt out again is their own set-up, which is not to be thrown away.
    const free = isToBeDealtAgain ? able : able.filter((each) => !each.isBlocked && !taken.includes(each));
    const cores = sparesCore || sparesCoreAtFirst ? this.cores - 1 : this.cores;
    return (free.length > 0 ? free : able).slice(0, Math.max(1, cores));
  }

  private absorb(worker: Supervisor, updates: Update[]): void {
    if (updates.length === 0) return;
    for (const entry of this.entries.values()) {
      const update = updates.findLast(({ id }) => id === entry.id);
      // A report under an earlier work limit may have crossed the order that raised it.
      if (!update || entry.worker !== worker || update.workLimit !== entry.job.task.workLimit) continue;
      entry.result = update.result;
      if (update.result.isFinished) this.store.set(entry.job.key, update.result);
    }
    this.dispatch();
    this.announce();
  }

  private recover(worker: Supervisor, cause: string): void {
    let hasGivenUp = false;
    for (const entry of this.entries.values()) {
      if (entry.worker !== worker || !isOpen(entry) || ++entry.crashes < 2) continue;
      // Not stored, so that the same settings can be tried again later.
      const error = `The solver stopped twice on these settings (${cause}). Try a smaller problem.`;
      entry.result = { error, isFinished: true, cost: 0 };
      hasGivenUp ||= entry.demand.priority === "now";
    }
    if (!hasGivenUp) this.onRecovery();
    // What ended one worker, such as a lack of memory, may have ended the others.
    this.replace(this.workers);
  }

  private replace(workers: Supervisor[]): void {
    for (const worker of workers) worker.stop();
    for (const entry of this.entries.values()) {
      if (!entry.worker || !workers.includes(entry.worker)) continue;
      entry.worker = undefined;
      if (isOpen(entry)) entry.result = undefined;
    }
    this.dispatch();
    this.announce();
  }

  private measureProgress(): void {
    const shares = this.workers.flatMap((worker) => worker.progress ?? []);
    this.progress.value = shares.length > 0 ? Math.min(...shares) : undefined;
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
