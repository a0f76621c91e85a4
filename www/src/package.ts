// The npm package's entry point. The wasm is inside it and is compiled at the first call, so it needs no bundler
// plug-in, no fetch and no top-level await.
import reader from "embedded:reader";
import solver from "embedded:solver";
import { initSync as initReader } from "../generated/reader.js";
import { initSync as initSolver } from "../generated/solver.js";
import * as api from "./api";
import { fromBase64 } from "./solver/module";

function once(action: () => void): () => void {
  let isDone = false;
  return () => {
    if (!isDone) action();
    isDone = true;
  };
}

function after<Arguments extends unknown[], Value>(
  start: () => void,
  call: (...given: Arguments) => Value,
): (...given: Arguments) => Value {
  return (...given) => {
    start();
    return call(...given);
  };
}

const startSolver = once(() => initSolver({ module: fromBase64(solver) }));
const startReader = once(() => initReader({ module: fromBase64(reader) }));

// The type makes sure that none is left out.
export const { solve, iterate, optimum, solveGame, simulate, conditions, readTable }: typeof api = {
  solve: after(startSolver, api.solve),
  iterate: after(startSolver, api.iterate),
  optimum: after(startSolver, api.optimum),
  solveGame: after(startSolver, api.solveGame),
  simulate: after(startSolver, api.simulate),
  conditions: after(startSolver, api.conditions),
  readTable: after(startReader, api.readTable) as typeof api.readTable,
};
