// The modules that `build/document.js` writes into the document as text.
import { compileModule } from "./module";

function block(id: string): Element {
  return document.getElementById(id) ?? document.createElement("script");
}

export function compileSolver(): Promise<WebAssembly.Module> {
  return compileModule(block("solver-module").textContent ?? "");
}

/** The others come last in the file, so that the first curves do not wait for them to arrive. */
export const LATE_BLOCKS = ["book", "typesetter", "reader"] as const;

export async function lateBlock(name: (typeof LATE_BLOCKS)[number]): Promise<Element> {
  if (document.readyState === "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  return block(`${name}-module`);
}

let reader: Promise<WebAssembly.Module> | undefined;

export function compileReader(): Promise<WebAssembly.Module> {
  reader ??= lateBlock("reader").then((element) => compileModule(element.textContent ?? ""));
  return reader;
}
