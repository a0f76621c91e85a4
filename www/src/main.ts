// The page's entry point. It starts the workers and the compiling of the solver, and meanwhile unpacks the rest of the script, `page.ts`.
import { checkBrowser, coreCount, showFailure, watchPolicy } from "./browser";
import type { Page } from "./page";
import { compileSolver, firstBlocks, runBlock } from "./solver/page-modules";
import { workerCount } from "./solver/protocol";
import { startWorkers } from "./solver/spawn";

async function start(): Promise<Page> {
  watchPolicy();
  checkBrowser();
  const nextWorker = startWorkers(workerCount(coreCount()));
  // Otherwise the first frame is laid out in the system's fonts, and then again in ours.
  for (const face of document.fonts) face.load().catch(() => {});
  await firstBlocks();
  const solver = compileSolver().catch(() => Promise.reject(new Error("it cannot run WebAssembly with SIMD")));
  // Its failure is told below, once it is awaited.
  solver.catch(() => {});
  const page = await runBlock<Page>(document.getElementById("page-module"), "extragradientPage");
  if (!page) throw new Error("the file is damaged, or its script is blocked");
  await page.start(solver, nextWorker, coreCount());
  return page;
}

const started = start();
let forConsole: ReturnType<Page["api"]> | undefined;
Object.defineProperty(window, "extragradient", {
  enumerable: true,
  configurable: true,
  get(): ReturnType<Page["api"]> {
    forConsole ??= started.then((page) => page.api());
    return forConsole;
  },
});
started.catch(showFailure);
