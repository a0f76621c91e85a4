// On paper every figure is drawn. A browser prints as soon as `beforeprint` returns, so whatever is missing is computed
// and drawn there and then, on the main thread.
import { options } from "preact";
import { useLayoutEffect } from "preact/hooks";
import initReader from "../../generated/reader.js";
import type { Model } from "../figure/model";
import { isOnPaper, measureType } from "../plot/appearance";
import { Executor } from "../solver/executor";
import { compileReader } from "../solver/page-modules";
import type { Scheduler } from "../solver/scheduler";
import { measureSizesNow, useListeners } from "../ui/hooks";

/** Those of the book's figures. */
export const printedModels = new Set<Model>();

/** Makes the change, and draws all that follows from it before returning. */
function drawnAtOnce(change: () => void): void {
  const [usual, renders] = [options.debounceRendering, [] as (() => void)[]];
  options.debounceRendering = (render) => renders.push(render);
  try {
    change();
    while (renders.length > 0) renders.shift()?.();
  } finally {
    options.debounceRendering = usual;
  }
}

let executor: Executor | undefined;

function setPaper(isOn: boolean): void {
  isOnPaper.value = isOn;
  document.documentElement.classList.toggle("on-paper", isOn);
  measureType();
}

function drawEverything(scheduler: Scheduler): void {
  drawnAtOnce(() => setPaper(true));
  // A figure may ask for a second study only once its first has results.
  for (let round = 0; round < 2; round++) {
    drawnAtOnce(() => {
      executor ??= new Executor();
      scheduler.finishWith(({ task }) => (executor as Executor).finish(task));
      for (const model of printedModels) model.publish();
    });
  }
  drawnAtOnce(measureSizesNow);
}

export function usePrinting(scheduler: Scheduler): void {
  useListeners(window, { beforeprint: () => drawEverything(scheduler), afterprint: () => setPaper(false) });
  useLayoutEffect(() => {
    // Loading the table reader is the one thing that cannot be done at once. A figure that needs it says if it is missing.
    initReader({ module_or_path: compileReader() }).catch(() => {});
    // Some browsers tell of printing only in this way.
    const query = matchMedia("print");
    query.onchange = () => (query.matches ? drawEverything(scheduler) : setPaper(false));
    return () => {
      query.onchange = null;
      setPaper(false);
    };
  }, []);
}
