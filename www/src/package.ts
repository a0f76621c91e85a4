// The npm package's entry point. The wasm is inside it and is compiled at the first call, so it needs no bundler
// plug-in, no fetch and no top-level await.
import reader from "embedded:reader";
import solver from "embedded:solver";
import { initSync as initReader } from "../generated/reader.js";
import { initSync as initSolver } from "../generated/solver.js";
import * as api from "./api";
import { fromBase64 } from "./solver/module";

type Call = (...given: never[]) => unknown;
type Wrap = <Wrapped extends Call>(call: Wrapped) => Wrapped;

/** Wraps a module's functions, so that the first call of any of them compiles it. */
function compiledWhenCalled(start: (from: { module: BufferSource }) => void, base64: string): Wrap {
  let isCompiled = false;
  return <Wrapped extends Call>(call: Wrapped): Wrapped =>
    ((...given) => {
      if (!isCompiled) start({ module: fromBase64(base64) });
      isCompiled = true;
      return call(...given);
    }) as Wrapped;
}

const [inSolver, inReader] = [compiledWhenCalled(initSolver, solver), compiledWhenCalled(initReader, reader)];

// The type makes sure that none is left out.
export const {
  solve,
  iterate,
  optimum,
  equilibrium,
  solveGame,
  worstCase,
  simulate,
  conditions,
  readTable,
}: typeof api = {
  solve: inSolver(api.solve),
  iterate: inSolver(api.iterate),
  optimum: inSolver(api.optimum),
  equilibrium: inSolver(api.equilibrium),
  solveGame: inSolver(api.solveGame),
  worstCase: inSolver(api.worstCase),
  simulate: inSolver(api.simulate),
  conditions: inSolver(api.conditions),
  readTable: inReader(api.readTable),
};
