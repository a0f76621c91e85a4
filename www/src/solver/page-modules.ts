// The two wasm modules, which `build/page.js` writes into the document as text.
import { compileModule } from "./module";

function block(id: string): Element {
  return document.getElementById(id) ?? document.createElement("script");
}

export function compileSolver(): Promise<WebAssembly.Module> {
  return compileModule(block("solver-module").textContent ?? "");
}

/** The reader is the larger, and comes last in the file, so that the first curves do not wait for it to arrive. */
export const readerBlock = new Promise<Element>((resolve) => {
  const find = (): void => resolve(block("reader-module"));
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", find);
  else find();
});

let reader: Promise<WebAssembly.Module> | undefined;

export function compileReader(): Promise<WebAssembly.Module> {
  reader ??= readerBlock.then((element) => compileModule(element.textContent ?? ""));
  return reader;
}
