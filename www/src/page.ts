// The entry point of the page's main script, which `main.ts` unpacks.
import initReader from "../generated/reader.js";
import initSolver from "../generated/solver.js";
import * as api from "./api";
import { startApp } from "./shell/app";
import { connectTo } from "./solver/connect";
import { compileReader } from "./solver/page-modules";
import { resultStore } from "./solver/result-store";
import { Scheduler } from "./solver/scheduler";
import { notify } from "./ui/notices";

/** About 150 races of five runs. */
const STORE_BYTES = 64 * 2 ** 20;

async function start(solver: Promise<WebAssembly.Module>, nextWorker: () => Worker, cores: number): Promise<void> {
  const connect = connectTo(nextWorker, await solver);
  await initSolver({ module_or_path: solver });
  // A worker gets no message until this thread has heard that it has booted, and the first frame would hold that up.
  await new Promise((resolve) => setTimeout(resolve));
  const onRecovery = (): void =>
    notify("The solver stopped unexpectedly and has been restarted. Your settings are kept.");
  // A policy that blocks the workers has put its message in place of this by now.
  if (document.querySelector("#loading[role]")) return;
  startApp(new Scheduler(connect, cores, resultStore(STORE_BYTES), onRecovery));
}

/** The API includes the table reader, which is compiled only when someone asks for it. */
async function wholeApi(): Promise<typeof api> {
  await initReader({ module_or_path: compileReader() });
  return { ...api };
}

const page = { start, api: wholeApi };
export type Page = typeof page;

Object.assign(window, { extragradientPage: page });
