// Workers that share one job at a time. A newer job replaces an older one; a dead worker is replaced too.
import workerSource from "embedded:worker";
import type { Order, Outcome, Report, Steering, Task } from "./protocol";

export type Job = {
  /** One for each worker. Called when the job starts, which may be later than it was submitted. */
  tasks(): Task[];
  file: Uint8Array | undefined;
  /** Once every worker has answered, with what each has said so far; after that, with each new outcome. */
  receive(outcomes: [worker: number, Outcome][], isFirst: boolean): void;
  fail(message: string): void;
};

type Hand = { worker: Worker; file: Uint8Array | undefined; hasAnswered: boolean; watchdog: number };

/** How long a job that nobody wants any more may take over its set-up, before its workers are ended. */
const PATIENCE_MS = 400;
/** How long a worker may be silent when it is not in the middle of a set-up. */
const SILENCE_MS = 4000;

let solver: { module: WebAssembly.Module; url: string; onRecovery: () => void };

export function equipCrews(module: WebAssembly.Module, onRecovery: () => void): void {
  solver = { module, onRecovery, url: URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" })) };
}

export class Crew {
  private hands: Hand[] = [];
  private current: { job: Job; id: number; held: [number, Outcome][] | undefined; isRetry: boolean } | undefined;
  private waiting: Job | undefined;
  private jobCount = 0;
  private impatience = 0;
  private silence = SILENCE_MS;

  submit(job: Job): void {
    if (!this.current?.held) {
      this.start(job, false);
      return;
    }
    // The job under way gets to its first answer, so that a drag shows something all along.
    this.impatience ||= window.setTimeout(() => this.restart(this.waiting, false), PATIENCE_MS);
    this.waiting = job;
  }

  steer(steering: Steering): void {
    for (const hand of this.hands) post(hand, { kind: "steer", ...steering });
  }

  dismiss(): void {
    this.shrinkTo(0);
    this.current = undefined;
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.impatience);
    this.impatience = 0;
    this.waiting = undefined;
  }

  private shrinkTo(count: number): void {
    for (const hand of this.hands.splice(count)) {
      clearTimeout(hand.watchdog);
      hand.worker.terminate();
    }
  }

  private restart(job: Job | undefined, isRetry: boolean): void {
    this.dismiss();
    if (job) this.start(job, isRetry);
  }

  private start(job: Job, isRetry: boolean): void {
    this.stopWaiting();
    const tasks = job.tasks();
    const id = ++this.jobCount;
    this.current = { job, id, held: [], isRetry };
    this.shrinkTo(tasks.length);
    tasks.forEach((task, index) => {
      const hand = this.hands[index] ?? this.hire(index);
      post(hand, { kind: "task", job: id, task, file: job.file === hand.file ? undefined : job.file });
      hand.file = job.file ?? hand.file;
      hand.hasAnswered = false;
      this.expectWord(hand, true);
    });
  }

  private hire(index: number): Hand {
    const hand: Hand = { worker: new Worker(solver.url), file: undefined, hasAnswered: false, watchdog: 0 };
    hand.worker.onmessage = ({ data }: MessageEvent<Report>): void => this.hear(hand, data);
    hand.worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      if (this.hands.includes(hand)) this.recover(event.message ?? "it could not start");
    };
    post(hand, { kind: "module", module: solver.module });
    this.hands[index] = hand;
    return hand;
  }

  private expectWord(hand: Hand, isExpected: boolean): void {
    clearTimeout(hand.watchdog);
    if (!isExpected) return;
    // The second wait lets a report through that only sat behind a busy page.
    hand.watchdog = window.setTimeout(() => {
      hand.watchdog = window.setTimeout(() => {
        // If it was only slow, on a huge problem, its successor must get to finish.
        this.silence *= 4;
        this.recover("it does not answer");
      }, SILENCE_MS / 4);
    }, this.silence);
  }

  private hear(hand: Hand, report: Report): void {
    const current = this.current;
    if (!current || report.job !== current.id || !this.hands.includes(hand)) return;
    this.expectWord(hand, report.kind === "progress" && !report.resting);
    if (report.kind === "crashed") this.recover(report.message);
    else if (report.kind === "refused") this.giveUp(report.message);
    else if (report.kind === "answer" || report.kind === "progress") {
      hand.hasAnswered = true;
      const { held } = current;
      const outcomes = held ?? [];
      outcomes.push([this.hands.indexOf(hand), report]);
      if (!this.hands.every((other) => other.hasAnswered)) return;
      current.held = undefined;
      if (this.waiting) this.start(this.waiting, false);
      current.job.receive(outcomes, held !== undefined);
    }
  }

  private giveUp(message: string): void {
    const { current, waiting } = this;
    this.restart(waiting, false);
    if (!waiting) current?.job.fail(message);
  }

  private recover(cause: string): void {
    if (this.current?.isRetry && this.current.held) {
      this.giveUp(`The solver stopped twice on these settings (${cause}). Try a smaller problem.`);
      return;
    }
    solver.onRecovery();
    this.restart(this.waiting ?? this.current?.job, true);
  }
}

function post(hand: Hand, order: Order): void {
  hand.worker.postMessage(order);
}
