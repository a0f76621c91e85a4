// The npm package's entry point. The wasm is inside it, so it needs no bundler plug-in and no fetch.
import reader from "embedded:reader";
import solver from "embedded:solver";
import initReader from "../generated/reader.js";
import initSolver from "../generated/solver.js";
import { compileModule } from "./solver/module";

await Promise.all([
  initSolver({ module_or_path: compileModule(solver) }),
  initReader({ module_or_path: compileModule(reader) }),
]);

export * from "./api";
