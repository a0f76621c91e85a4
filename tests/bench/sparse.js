// A sparse LASSO, in the APIs and on the page. The functions passed to `evaluate` run in the page.
import { megabytes, open } from "./page.js";
import { equip } from "./solver.js";
import { sparseLasso } from "./sparse-lasso.js";
import { printTable } from "./table.js";

/** Each size has a module of its own, whose memory is that problem's alone. They take turns, so that a drifting machine treats both alike. */
async function iterationAndMemory([url, shapes]) {
  const runs = [];
  for (const [rows, columns] of shapes) {
    const module = await import(`${url}/solver.js?${rows}`);
    const { memory } = await module.default({ module_or_path: `${url}/solver_bg.wasm` });
    const before = memory.buffer.byteLength;
    const iterates = new module.Iterates(window.sparseLasso(rows, columns, 75), {
      method: "fista",
      step: 1,
      tolerance: 0,
    });
    runs.push({ iterates, ms: 0, megabytes: () => (memory.buffer.byteLength - before) / 2 ** 20 });
  }
  for (let round = 0; round < 10; round++)
    for (const run of runs) run.ms += window.timed(1, () => window.timed(30, () => run.iterates.advance().work))[0].ms;
  return runs.map(({ ms, megabytes }) => [ms / 300, megabytes()]);
}

async function raceOnPage(browser, { A: { indptr, indices, data }, b }) {
  const line = (label, i) =>
    [label, ...indices.slice(indptr[i], indptr[i + 1]).map((j, k) => `${j + 1}:${data[indptr[i] + k]}`)].join(" ");
  const buffer = Buffer.from(b.map(line).join("\n"));
  const page = await open(browser, "");
  await page.getByLabel("Problem", { exact: true }).selectOption("open");
  await page.getByLabel("Choose a file").setInputFiles({ name: "large.libsvm", mimeType: "text/plain", buffer });
  const started = performance.now();
  await page.getByRole("button", { name: "Race on this table" }).click({ timeout: 300_000 });
  await page.evaluate(() => window.until(() => window.label().includes("large.libsvm")));
  const first = performance.now() - started;
  await page.waitForTimeout(10_000);
  const words = `a file of ${(buffer.length / 1e6).toFixed(0)} MB; curves after ${(first / 1000).toFixed(1)} s; ${await megabytes(page)} MB`;
  await page.close();
  return words;
}

export async function benchSparse(page, browser) {
  const url = await equip(page);
  const [rows, large] = [[], sparseLasso(20_000, 50_000, 75)];
  await page.evaluate(`window.sparseLasso = ${sparseLasso}; 0`);
  const [small, big] = await page.evaluate(iterationAndMemory, [
    url,
    [
      [2000, 5000],
      [20_000, 50_000],
    ],
  ]);
  for (const [index, what, unit, digits] of [
    [0, "A FISTA iteration", "ms", 2],
    [1, "Memory", "MB", 1],
  ]) {
    const growth = `${small[index].toFixed(digits)} and ${big[index].toFixed(digits)} ${unit}, ${(big[index] / small[index]).toFixed(1)} ×`;
    rows.push([`${what}, at a tenth of the rows, columns and nonzeros, and at all`, growth, "15 ×"]);
  }
  rows.push(["That problem in the race", await raceOnPage(browser, large), "500 MB"]);
  printTable(["A sparse LASSO", "Measured", "Target"], rows);
}
