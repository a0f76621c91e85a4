// Opening the page for measurement. The functions passed to `evaluate` run in the page.
import { plainForwardBackward } from "./plain.js";
import { median } from "./table.js";

/** `PAGE` names another build to measure, for comparison. */
export const PAGE = process.env.PAGE ?? new URL("../../dist/index.html", import.meta.url).href;
export const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Runs ahead of the page: notes long tasks, and lets each worker report the size of its wasm memory. */
function instrument() {
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  const spy =
    "{ const Made = WebAssembly.Instance; self.instances = []; WebAssembly.Instance = function (...parts) { instances.push(new Made(...parts)); return instances.at(-1); }; }";
  window.Blob = class extends Blob {
    constructor(parts, options) {
      super(options?.type === "text/javascript" ? [spy, ...parts] : parts, options);
    }
  };
  window.until = (isReady) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!isReady()) return;
        observer.disconnect();
        // The timeout fires once the frame has been painted.
        setTimeout(() => resolve(performance.now()));
      });
      observer.observe(document, { subtree: true, childList: true, attributes: true });
    });
  window.label = () =>
    [...document.querySelectorAll("canvas")].map((canvas) => canvas.ariaLabel).find((words) => /λ = /.test(words)) ??
    "";
  window.isOver = () => window.label() !== "" && !document.querySelector(".standings")?.textContent.includes("running");
  window.opening = Promise.all([window.until(() => window.label() !== ""), window.until(window.isOver)]);
}

/** Chromium draws parts of each new window as a web page of its own, which takes a core for up to this long. */
const NEW_WINDOW_MS = 1500;

export async function open(browser, link, address = PAGE) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(instrument);
  await pause(NEW_WINDOW_MS);
  await page.goto(`${address}#${link}`);
  return page;
}

/** Measures on a page whose first results are in. */
export async function within(browser, link, measure) {
  const page = await open(browser, link);
  await page.evaluate(() => window.opening);
  const measured = await measure(page);
  await page.close();
  return measured;
}

/** U in milliseconds: 2,500 iterations of the plain loop at 300 × 600, on an otherwise idle browser. */
export async function unit(browser, rounds = 3) {
  const page = await browser.newPage();
  const times = await page.evaluate(`{
    const entries = (count) => Array.from({ length: count }, (_, index) => Math.sin(index * count));
    const problem = { A: Array.from({ length: 300 }, () => entries(600)), b: entries(300), lambda: 1 / 600 };
    const plain = ${plainForwardBackward};
    Array.from({ length: ${rounds} }, () => { const started = performance.now(); plain(problem, 300, 2500); return performance.now() - started; })
  }`);
  await page.close();
  return median(times);
}

/** The page's JavaScript heap and typed arrays, and the workers' wasm. */
export async function megabytes(page) {
  const wasm = () => self.instances.reduce((sum, { exports }) => sum + exports.memory.buffer.byteLength, 0);
  const sizes = await Promise.all(page.workers().map((worker) => worker.evaluate(wasm).catch(() => 0)));
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await session.send("Runtime.getHeapUsage");
  return Math.round(sizes.reduce((sum, size) => sum + size, usedSize + backingStorageSize) / 2 ** 20);
}

/** Since the last call. */
export async function longestTask(page) {
  const task = await page.evaluate(() => Math.max(0, ...window.longTasks.splice(0)));
  return task ? `longest task ${task.toFixed(0)} ms` : "no task over 50 ms";
}
