// Prints the tables of docs/performance.md: all of them, or those named as arguments.
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import { benchBook } from "./book.js";
import { benchGames } from "./games.js";
import { benchInteraction } from "./interaction.js";
import { benchOpening } from "./opening.js";
import { benchOptimum } from "./optimum.js";
import { PAGE } from "./page.js";
import { benchPictures } from "./pictures.js";
import { benchSolver } from "./solver.js";
import { benchSparse } from "./sparse.js";
import { benchSweeps } from "./sweeps.js";
import { printTable } from "./table.js";
import { benchTyped } from "./typed.js";
import { benchWorst } from "./worst.js";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
const onQuietPage = (bench) => async () => {
  const page = await browser.newPage();
  await page.goto(`${PAGE}#view=geometry`);
  await bench(page, browser);
  await page.close();
};
const PARTS = {
  solver: onQuietPage(benchSolver),
  optimum: benchOptimum,
  games: onQuietPage(benchGames),
  typed: onQuietPage(benchTyped),
  pictures: onQuietPage(benchPictures),
  sparse: onQuietPage(benchSparse),
  worst: () => benchWorst(browser),
  sweeps: async () => printTable(["Sweep", "Measured", "U", "Target"], await benchSweeps(browser)),
  opening: benchOpening,
  page: async () => printTable(["What", "Measured", "U", "Target"], await benchInteraction(browser)),
  book: async () => printTable(["Scrolling through the book", "Measured", "Target"], await benchBook(browser)),
};
console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}. This takes some minutes.`);
const chosen = process.argv.slice(2);
for (const [name, part] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await part();
await browser.close();
