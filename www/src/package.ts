// The npm package's entry point. The wasm is inside it, so it needs no bundler plug-in and no fetch.
import init from "../generated/extragradient.js";
import { compileSolver } from "./solver/module";

await init({ module_or_path: await compileSolver() });

export * from "./api";
