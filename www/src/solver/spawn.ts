// Starting the browser's workers. One takes a while to boot, and only while the main thread has gaps, so the page does it first.
import workerSource from "embedded:worker";

/** Returns the function that hands out these workers, and after them new ones. */
export function startWorkers(count: number): () => Worker {
  const url = URL.createObjectURL(new Blob([workerSource], { type: "text/javascript" }));
  const started: Worker[] = [];
  for (let index = 0; index < count; index++) {
    const worker = new Worker(url);
    // One that fails before it is needed is started again then, when the failure can be told.
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      started.splice(0, started.length, ...started.filter((other) => other !== worker));
    };
    started.push(worker);
  }
  return () => started.shift() ?? new Worker(url);
}
