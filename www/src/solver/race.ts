// Runs spread over workers, and their traces as they stream in.
import { Crew } from "./crew";
import type { Lane, LaneSetUp, Outcome, Steering, Task } from "./protocol";
import { COLUMNS, type Progress } from "./types";

export type Trace = Progress & LaneSetUp;
/** One trace for each lane, with the context in which the race was entered. */
export type Heat<Context> = { context: Context; traces: Trace[] };

const MOST_WORKERS = 4;

export class Race<Context> {
  heat: Heat<Context> | undefined;
  error: string | undefined;
  /** Whether the heat is not yet that of the latest entry. */
  isPending = false;
  private readonly crew = new Crew();
  private key: string | undefined;
  private workers = 0;
  private latest: Heat<Context> | undefined;
  private steering: Steering = { workLimit: 0, paused: false };

  constructor(private readonly onChange: (isNewHeat: boolean, replaced?: Heat<Context>) => void) {}

  get isFinished(): boolean {
    return !this.isPending && (this.heat?.traces.every((trace) => trace.status !== null) ?? true);
  }

  get isPaused(): boolean {
    return this.steering.paused && !this.isFinished;
  }

  /** With `sparesCore` the page keeps a core, so that drawing and the runs do not hold each other up. */
  enter(lanes: Lane[], workLimit: number, sparesCore: boolean, context: Context, file?: Uint8Array): void {
    const cores = navigator.hardwareConcurrency || 2;
    // A spare worker gets no lanes, but stays, with its caches.
    const hired = Math.max(1, Math.min(cores, MOST_WORKERS, lanes.length));
    const workers = Math.max(1, Math.min(hired, cores - Number(sparesCore)));
    const key = JSON.stringify(lanes);
    // Times taken on every core are taken again when they are to be plotted, unless the user is holding the race still.
    const needsRetiming = workers < this.workers && !this.isPaused;
    if (key === this.key && !needsRetiming && workLimit >= this.steering.workLimit) {
      // The same runs may go by other names now.
      if (this.latest) this.latest.context = context;
      if (workLimit > this.steering.workLimit) this.extend(workLimit);
      return;
    }
    this.isPending = true;
    this.steering = { workLimit, paused: false };
    const heat: Heat<Context> = { context, traces: [] };
    Object.assign(this, { key, workers, latest: heat });
    const share = (worker: number): Task => ({
      kind: "race",
      lanes: lanes.filter((_, lane) => lane % workers === worker),
      ...this.steering,
    });
    this.crew.submit({
      file,
      tasks: () => Array.from({ length: hired }, (_, worker) => share(worker)),
      receive: (outcomes, isFirst) => {
        for (const [worker, outcome] of outcomes) absorb(heat.traces, outcome, worker, workers);
        const replaced = isFirst ? this.heat : undefined;
        Object.assign(this, { heat, error: undefined, isPending: heat !== this.latest });
        this.onChange(isFirst, replaced);
      },
      fail: (error) => {
        Object.assign(this, { heat: undefined, error, isPending: false });
        this.onChange(false);
      },
    });
  }

  pause(paused: boolean): void {
    this.steering.paused = paused;
    this.crew.steer(this.steering);
    this.onChange(false);
  }

  /** Frees the workers. The next entry starts afresh. */
  release(): void {
    this.crew.dismiss();
    this.key = undefined;
    this.isPending = false;
  }

  private extend(workLimit: number): void {
    this.steering.workLimit = workLimit;
    for (const trace of this.heat?.traces ?? []) if (trace.status === "limit") trace.status = null;
    this.pause(false);
  }
}

function absorb(traces: Trace[], outcome: Outcome, worker: number, workers: number): void {
  if (outcome.kind !== "progress") return;
  outcome.lanes.forEach((progress, position) => {
    const lane = worker + position * workers;
    const [setUp, trace] = [outcome.setUp?.[position], traces[lane]];
    if (setUp) traces[lane] = { ...progress, ...setUp };
    else if (trace) {
      for (const column of COLUMNS) trace[column].push(...progress[column]);
      trace.status = progress.status;
    }
  });
}
