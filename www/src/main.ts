// The page's entry point.
import initReader from "../generated/reader.js";
import initSolver from "../generated/solver.js";
import * as api from "./api";
import { checkBrowser, coreCount, showFailure, watchPolicy } from "./browser";
import { startApp } from "./shell/app";
import { prepareWorkers } from "./solver/connect";
import { compileReader, compileSolver } from "./solver/page-modules";
import { resultStore } from "./solver/result-store";
import { Scheduler, workerCount } from "./solver/scheduler";
import { notify } from "./ui/notices";

/** About 150 races of five runs. */
const STORE_BYTES = 64 * 2 ** 20;

async function start(): Promise<void> {
  watchPolicy();
  checkBrowser();
  const cores = coreCount();
  const solver = compileSolver().catch(() => Promise.reject(new Error("it cannot run WebAssembly with SIMD")));
  const [connect] = await Promise.all([
    prepareWorkers(solver, workerCount(cores)),
    initSolver({ module_or_path: solver }),
  ]);
  const onRecovery = (): void =>
    notify("The solver stopped unexpectedly and has been restarted. Your settings are kept.");
  // A policy that blocks the workers has put its message in place of this by now.
  if (document.querySelector("#loading[role]")) return;
  startApp(new Scheduler(connect, cores, resultStore(STORE_BYTES), onRecovery));
}

const started = start();
let forConsole: Promise<typeof api> | undefined;
// The API includes the table reader, which is compiled only when someone asks for it.
Object.defineProperty(window, "extragradient", {
  enumerable: true,
  configurable: true,
  get(): Promise<typeof api> {
    forConsole ??= started.then(() => initReader({ module_or_path: compileReader() })).then(() => ({ ...api }));
    return forConsole;
  },
});
started.catch(showFailure);
