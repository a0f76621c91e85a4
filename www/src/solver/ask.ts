// A single job, for a dialog or a download.
import type { Job } from "./jobs";
import type { Result } from "./protocol";
import type { Scheduler } from "./scheduler";

/** Calls `listener` once the job is finished, at once if it is stored. Returns the function that cancels it. */
export function ask<Value>(
  scheduler: Scheduler,
  job: Job<Value>,
  listener: (result: Result<Value>) => void,
): () => void {
  const owner = {};
  const cancel = (): void => {
    unsubscribe();
    scheduler.demand(owner, undefined);
  };
  const deliver = (): void => {
    const result = scheduler.resultOf(job);
    if (!result?.isFinished) return;
    cancel();
    listener(result as Result<Value>);
  };
  const unsubscribe = scheduler.subscribe(deliver);
  scheduler.demand(owner, { jobs: [job], priority: "now" });
  deliver();
  return cancel;
}
