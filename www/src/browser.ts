// Whether this browser, on this host, can show the page; and what to say if not.
import oldest from "./browsers.json";

const isWebKit = navigator.vendor === "Apple Computer, Inc.";

/** WebKit reports 4 for any number of cores under 8. Too many workers would slow the page and spoil the times. */
export function coreCount(): number {
  const reported = navigator.hardwareConcurrency || 2;
  return isWebKit && reported <= 4 ? 2 : reported;
}

/** Throws an Error that names the first thing that it lacks. */
export function checkBrowser(): void {
  const needs = {
    WebAssembly: globalThis.WebAssembly,
    "web workers": globalThis.Worker,
    "decompression streams": globalThis.DecompressionStream,
    "recent JavaScript": Array.prototype.toSpliced,
    "recent CSS": CSS.supports("selector(:has(a))"),
  };
  const missing = Object.entries(needs).find(([, feature]) => !feature);
  if (missing) throw new Error(`it has no ${missing[0]}`);
  // Every browser on iOS is that system's Safari.
  if (isWebKit && /Version\/16\.[45]\b| OS 16_[45]/.test(navigator.userAgent))
    throw new Error(
      "Safari 16.4 and 16.5 are reported to miscompute WebAssembly’s SIMD, which could make a curve wrong",
    );
}

function showInstead(words: string): void {
  const message = Object.assign(document.createElement("p"), { id: "loading", textContent: words });
  message.setAttribute("role", "alert");
  document.body.replaceChildren(message);
}

let isBlocked = false;

/** The browser reports a blocked worker or module only as a failure, so the policy's own event has the last word. */
export function watchPolicy(): void {
  addEventListener("securitypolicyviolation", ({ blockedURI, effectiveDirective, disposition }) => {
    const isWorker = /^(worker|child)-src/.test(effectiveDirective);
    const isWasm = /^script-src/.test(effectiveDirective) && /eval$/.test(blockedURI);
    if (disposition !== "enforce" || !(isWorker || isWasm)) return;
    isBlocked = true;
    showInstead(
      `This site’s content security policy blocks ${isWasm ? "WebAssembly" : "web workers"}. For the page to run, the site has to allow script-src 'wasm-unsafe-eval' and worker-src blob:. Or save the page, and open that file.`,
    );
  });
}

export function showFailure({ message }: Error): void {
  const versions = Object.entries(oldest).map((browser) => browser.join(" "));
  if (!isBlocked)
    showInstead(
      `This browser cannot show the page: ${message}. ${versions.join(", ")} and later versions have all that it needs.`,
    );
}
