// `worstCase` beside PEPit with Clarabel, and a drag of the steps. The functions passed to `evaluate` run in the page.
import { pepit } from "../outside/pepit.js";
import { longestTask, open, PAGE, pause } from "./page.js";
import { median, printTable } from "./table.js";

const PYTHON = process.env.BASELINE_PYTHON;
const CODE = `for k in range(iterations):
    y = prox(x - s * grad(x), s)
    x = prox(x - alpha * grad(y), alpha)`;
const DRAG_MS = 3000;

async function timeWorstCase(options) {
  const { worstCase } = await window.extragradient;
  const started = performance.now();
  return { value: worstCase(options).value, seconds: (performance.now() - started) / 1000 };
}

/** Runs ahead of the page, to keep hold of the main thread's wasm. */
function keepInstances() {
  window.instances = [];
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct: (Made, parts) => window.instances[window.instances.push(new Made(...parts)) - 1],
  });
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...parts) =>
    window.instances[window.instances.push(await instantiate(...parts)) - 1];
}

async function solveRow(browser, options, target) {
  const page = await browser.newPage();
  await page.addInitScript(keepInstances);
  await page.goto(`${PAGE}#view=geometry`);
  // A browser optimises wasm only once it has run for a while.
  const [rounds, count] = [[], options.iterations < 10 ? 9 : 3];
  for (let round = 0; round < count; round++) rounds.push(await page.evaluate(timeWorstCase, options));
  const bytes = await page.evaluate(() => window.instances[0].exports.memory.buffer.byteLength);
  await page.close();
  const ours = median(rounds.map(({ seconds }) => seconds));
  const theirs =
    PYTHON && target !== undefined ? pepit(PYTHON, Array(count).fill({ ...options, code: CODE })) : undefined;
  const seconds = theirs && median(theirs.map(({ seconds }) => seconds));
  return [
    `${options.method ?? "extragradient"}, ${options.composite === false ? "g = 0" : "composite"}, N = ${options.iterations}`,
    `${ours.toPrecision(2)} s, ${Math.round(bytes / 2 ** 20)} MB`,
    theirs ? `${seconds.toPrecision(2)} s, ${(seconds / ours).toFixed(1)} ×` : "",
    theirs ? Math.abs(theirs[0].value - rounds[0].value).toExponential(0) : "",
    target ?? "",
  ];
}

function recordTitles() {
  const canvas = document.querySelector("canvas");
  window.titles = new Set();
  new MutationObserver(() => /at worst/.test(canvas.ariaLabel) && window.titles.add(canvas.ariaLabel)).observe(canvas, {
    attributes: true,
  });
}

/** The point goes round in a spiral, so that no value comes twice. The plane is still being shaded. */
async function dragRow(browser) {
  const page = await open(browser, "view=guarantees&panel=worst&scout=0.5&step=1");
  await page.locator('canvas[aria-label*="at worst"]').first().waitFor();
  await pause(1000);
  const { x, y, width } = await page.locator(".handle").boundingBox();
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.evaluate(recordTitles);
  await longestTask(page);
  const started = performance.now();
  for (let share = 0; share < 1; share = (performance.now() - started) / DRAG_MS) {
    const [radius, angle] = [50 + 100 * share, 12 * share];
    await Promise.all([page.mouse.move(x + radius * Math.cos(angle), y + radius * Math.sin(angle)), pause(15)]);
  }
  const rate = (1000 * (await page.evaluate(() => window.titles.size))) / (performance.now() - started);
  const task = await longestTask(page);
  await page.close();
  return ["A drag of the steps at N = 3", `${rate.toFixed(0)} new values a second; ${task}`, "", "", "15 a second"];
}

export async function benchWorst(browser) {
  const rows = [
    await solveRow(browser, { iterations: 3 }, ""),
    await solveRow(browser, { iterations: 5 }, "10 ×"),
    await solveRow(browser, { iterations: 10 }, "3 ×, within 150 MB"),
    await solveRow(browser, { iterations: 12 }),
    await solveRow(browser, { iterations: 48, method: "fista", composite: false }),
    await dragRow(browser),
  ];
  printTable(["Worst case", "Ours", "PEPit with Clarabel", "Difference", "Target"], rows);
}
