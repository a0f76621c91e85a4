// The page's line to each of the browser's workers.
import { compileReader } from "./page-modules";
import type { Order, Report } from "./protocol";
import type { Connect } from "./supervisor";

export function connectTo(nextWorker: () => Worker, module: WebAssembly.Module): Connect {
  return (hear) => {
    const worker = nextWorker();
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
