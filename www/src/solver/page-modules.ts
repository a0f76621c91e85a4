// The modules that `build/document.js` writes into the document as text.
import { compileModule, unzipped } from "./module";

function block(id: string): Element {
  return document.getElementById(id) ?? document.createElement("script");
}

/** The entry script stands ahead of the solver and the main script, so that the workers can boot while those are read. */
export function firstBlocks(): Promise<unknown> {
  return new Promise((resolve) => {
    addEventListener("firstblocks", resolve);
    // In a file that was cut short.
    addEventListener("DOMContentLoaded", resolve);
  });
}

export function compileSolver(): Promise<WebAssembly.Module> {
  return compileModule(block("solver-module").textContent ?? "");
}

/** The others come last in the file, so that the first curves do not wait for them to arrive. */
export const LATE_BLOCKS = ["licences", "book", "typesetter", "reader"] as const;

export async function lateBlock(name: (typeof LATE_BLOCKS)[number]): Promise<Element> {
  if (document.readyState === "loading") await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  return block(`${name}-module`);
}

/** The class of a script that was not in the file as it stands, but has been unpacked from it. */
export const UNPACKED = "unpacked";

/** Runs a packed script, and returns what that puts on `window` under this name; undefined if the block is damaged. */
export async function runBlock<Value>(packed: Element | null, name: string): Promise<Value | undefined> {
  const script = Object.assign(document.createElement("script"), { className: UNPACKED });
  script.text = await unzipped(packed?.textContent ?? "")
    .text()
    .catch(() => "");
  document.head.appendChild(script).remove();
  return Reflect.get(window, name);
}

let reader: Promise<WebAssembly.Module> | undefined;

export function compileReader(): Promise<WebAssembly.Module> {
  reader ??= lateBlock("reader").then((element) => compileModule(element.textContent ?? ""));
  return reader;
}
