// The page as a user meets it. The functions passed to `evaluate` run in the page.
import { median } from "./table.js";

export const PAGE = new URL("../../dist/index.html", import.meta.url).href;

/** Runs ahead of the page: notes long tasks, and lets each worker report the size of its wasm memory. */
function instrument() {
  window.longTasks = [];
  new PerformanceObserver((list) => window.longTasks.push(...list.getEntries().map((task) => task.duration))).observe({
    type: "longtask",
  });
  const spy =
    "{ const Made = WebAssembly.Instance; WebAssembly.Instance = function (...parts) { return self.instance = new Made(...parts); }; }";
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
  window.shows = (text) => document.querySelector("canvas")?.ariaLabel.includes(text);
  window.isOver = () =>
    window.shows("Convergence") && !document.querySelector(".standings").textContent.includes("running");
  window.move = (key, value) => {
    const slider = document.getElementById(`control-${key}`);
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
    return key === "delta" ? `δ = ${Number(slider.value)},` : `λ = ${Number((10 ** slider.value).toPrecision(3))},`;
  };
  window.opening = Promise.all([window.until(() => window.shows("Convergence")), window.until(window.isOver)]);
}

async function open(browser, link) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  await page.addInitScript(instrument);
  await page.goto(`${PAGE}#${link}`);
  return page;
}

async function megabytes(page) {
  const sizes = await Promise.all(
    page
      .workers()
      .map((worker) => worker.evaluate(() => self.instance?.exports.memory.buffer.byteLength ?? 0).catch(() => 0)),
  );
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  return Math.round(sizes.reduce((sum, size) => sum + size, usedSize) / 2 ** 20);
}

/** Milliseconds from each move to the frame with its first curves, or to the end of its race. */
function moves(page, key, values, toEnd = false) {
  return page.evaluate(
    async ([name, all, waitsForEnd]) => {
      const times = [];
      for (const value of all) {
        const started = performance.now();
        const label = window.move(name, value);
        times.push((await window.until(() => window.shows(label) && (!waitsForEnd || window.isOver()))) - started);
      }
      return times;
    },
    [key, values, toEnd],
  );
}

const ramp = (from, stride, count) => Array.from({ length: count }, (_, index) => from + stride * (index % 100));
const longest = (page) =>
  page
    .evaluate(() => Math.max(0, ...window.longTasks.splice(0)))
    .then((task) => (task ? `${task.toFixed(0)} ms` : "none over 50 ms"));
const ms = (times) => `${median(times).toFixed(0)} ms`;

export async function benchInteraction(browser) {
  const openings = [];
  for (let time = 0; time < 5; time++) {
    // The browser is still busy closing the last page.
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const fresh = await open(browser, "");
    openings.push(await fresh.evaluate(() => window.opening));
    await fresh.close();
  }
  const rows = [
    ["Opening the file, to the first curves", ms(openings.map(([first]) => first)), "500 ms"],
    ["The opening race, from there to its end", ms(openings.map(([first, end]) => end - first)), "1 s"],
  ];
  const within = async (link, measure) => {
    const page = await open(browser, link);
    await page.evaluate(() => window.opening);
    await measure(page);
    await page.close();
  };

  await within("samples=60&features=120", async (page) => {
    rows.push([
      "The same race at 60 × 120, from a move to its end",
      ms(await moves(page, "delta", [0.31, 0.3, 0.29, 0.3, 0.31, 0.3, 0.29, 0.3, 0.31], true)),
      "50 ms",
    ]);
  });
  await within("", async (page) => {
    const atRest = await megabytes(page);
    await longest(page);
    rows.push([
      "A move of λ, to the frame with its first curves",
      ms(await moves(page, "lambda", ramp(-3.2, 0.02, 60))),
      "50 ms",
    ]);
    await moves(page, "lambda", [-2.78]);
    rows.push(["A move of δ, likewise", ms(await moves(page, "delta", ramp(0.01, 0.01, 60))), "50 ms"]);
    rows.push(["The longest main-thread task in those drags", await longest(page), "50 ms"]);
    const sizes = [];
    for (let half = 0; half < 2; half++) {
      await moves(page, "delta", ramp(0.01, 0.01, 500));
      sizes.push(await megabytes(page));
    }
    await page.goto(`${PAGE}#delta=1.5&lambda=0&runs=forward-backward.1&budget=2000000`);
    await page.getByRole("cell", { name: "1,000,000" }).waitFor({ timeout: 300_000 });
    rows.push([
      "Memory: at rest, after 500 and 1,000 moves, then after a million iterations",
      `${[atRest, ...sizes, await megabytes(page)].join(", ")} MB`,
      "levels off",
    ]);
  });
  await within("samples=1000&features=2000&lambda=0.0005&budget=4000", async (page) => {
    const [first, end] = await page.evaluate(() => window.opening);
    rows.push([
      "1000 × 2000: first curves, end of a race of 4,000 units of work, memory",
      `${(first / 1000).toFixed(1)} s, ${(end / 1000).toFixed(1)} s, ${await megabytes(page)} MB`,
      "memory as p·n",
    ]);
    await longest(page);
    await moves(page, "delta", [0.4, 0.5]);
    rows.push(["1000 × 2000: the longest main-thread task in two moves", await longest(page), "50 ms"]);
  });
  const paper = await open(browser, "view=paper");
  for (const scale of ["features", "sum"]) {
    await paper.getByRole("radio", { name: scale }).check();
    const started = performance.now();
    await paper.getByText("36 of 36").waitFor({ state: "hidden" });
    await paper.getByText("36 of 36").waitFor({ timeout: 300_000 });
    rows.push([
      `The paper’s figure, scale \`${scale}\``,
      `${((performance.now() - started) / 1000).toFixed(1)} s`,
      "about 10 s",
    ]);
  }
  await paper.close();
  return rows;
}
