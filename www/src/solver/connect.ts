// Starting the browser's workers.
import workerSource from "embedded:worker";
import { compileReader } from "./page-modules";
import type { Order, Report } from "./protocol";
import type { Connect } from "./supervisor";

/** The first `count` workers start at once, while the solver is being compiled. */
export async function prepareWorkers(solver: Promise<WebAssembly.Module>, count: number): Promise<Connect> {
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
  const module = await solver;

  return (hear) => {
    const worker = started.shift() ?? new Worker(url);
    const send = (order: Order): void => worker.postMessage(order);
    worker.onmessage = ({ data }: MessageEvent<Report>): void => hear(data);
    worker.onerror = (event: ErrorEvent): void => {
      event.preventDefault();
      hear({ kind: "crashed", message: event.message ?? "it could not start" });
    };
    send({ kind: "solver", module });
    let getsReader = false;
    const post = (order: Order): void => {
      send(order);
      if (getsReader || order.kind !== "assign" || order.assignments.every(({ task }) => task.table === undefined))
        return;
      getsReader = true;
      compileReader().then(
        (compiled) => send({ kind: "reader", module: compiled }),
        () => hear({ kind: "crashed", message: "the page’s table reader is missing or damaged" }),
      );
    };
    return { post, close: () => worker.terminate() };
  };
}
