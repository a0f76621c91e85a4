// One question to the solver at a time, for a dialog.
import { type Job, questionJob } from "./jobs";
import type { Result } from "./protocol";
import type { Scheduler } from "./scheduler";
import type { Questions } from "./types";

type Listener<Name extends keyof Questions> = (result: Result<ReturnType<Questions[Name]>>) => void;

export class Question<Name extends keyof Questions> {
  private pending: { job: Job; listener: Listener<Name> } | undefined;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly name: Name,
  ) {
    scheduler.subscribe(() => this.deliver());
  }

  /** Replaces an unanswered question. A stored answer comes at once. */
  ask(args: Parameters<Questions[Name]>, file: Uint8Array | undefined, listener: Listener<Name>): void {
    const job = questionJob(this.name, args, file);
    this.pending = { job, listener };
    this.scheduler.demand(this, { jobs: [job], priority: "now" });
    this.deliver();
  }

  cancel(): void {
    this.pending = undefined;
    this.scheduler.demand(this, undefined);
  }

  private deliver(): void {
    const { pending } = this;
    const result = pending && this.scheduler.resultOf(pending.job);
    if (!pending || !result?.isFinished) return;
    this.cancel();
    pending.listener(result as Parameters<Listener<Name>>[0]);
  }
}
