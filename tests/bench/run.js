// Prints the tables of docs/performance.md.
import { cpus } from "node:os";
import { chromium } from "playwright-core";
import { benchInteraction, PAGE } from "./interaction.js";
import { benchSolver } from "./solver.js";
import { printTable } from "./table.js";

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
console.log(`Chromium ${browser.version()} on ${cpus().length} cores of ${cpus()[0].model}. This takes a few minutes.`);
const page = await browser.newPage();
await page.goto(`${PAGE}#view=geometry`);
const scaling = await benchSolver(page);
await page.close();
printTable(["What", "Measured", "Target"], [...(await benchInteraction(browser)), ...scaling]);
await browser.close();
