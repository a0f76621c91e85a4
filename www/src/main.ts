// The page's entry point.
import init from "../generated/extragradient.js";
import * as api from "./api";
import { startApp } from "./app";
import { equipCrews } from "./solver/crew";
import { compileSolver } from "./solver/module";
import { notify } from "./ui/notices";

const pristine = document.documentElement.cloneNode(true) as Element;

async function start(): Promise<typeof api> {
  const needs = {
    WebAssembly: globalThis.WebAssembly,
    "web workers": globalThis.Worker,
    "decompression streams": globalThis.DecompressionStream,
    "recent JavaScript": Array.prototype.toSpliced,
  };
  const missing = Object.entries(needs).find(([, feature]) => !feature);
  if (missing) throw new Error(`it has no ${missing[0]}`);
  const module = await compileSolver().catch(() => Promise.reject(new Error("it cannot run WebAssembly with SIMD")));
  await init({ module_or_path: module });
  equipCrews(module, () => notify("The solver stopped unexpectedly and has been restarted. Your settings are kept."));
  startApp(pristine);
  return { ...api };
}

const extragradient = start();
Object.assign(window, { extragradient });
extragradient.catch((error: Error) => {
  const words = `This browser cannot show the page: ${error.message}. Chrome 110, Firefox 115, Safari 16.4 and later versions have all that it needs.`;
  document.body.replaceChildren(
    Object.assign(document.createElement("p"), { id: "loading", role: "alert", textContent: words }),
  );
});
