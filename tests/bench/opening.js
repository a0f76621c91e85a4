// Opening the file as a first visitor does, in a browser with a fresh profile.
import { chromium } from "playwright-core";
import { open, PAGE, unit } from "./page.js";
import { inUnits, median, printTable } from "./table.js";

const ROUNDS = Number(process.env.ROUNDS ?? 11);

async function opening(address) {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const page = await open(browser, "", address);
  const [first, end] = await page.evaluate(() => window.opening);
  await page.close();
  // The machine's speed can change within seconds, so each opening has a U of its own.
  const u = await unit(browser, 1);
  await browser.close();
  return { first, race: end - first, u };
}

/** `BEFORE` names another build, which then takes turns with this one. */
export async function benchOpening() {
  const [now, before] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    now.push(await opening(PAGE));
    if (process.env.BEFORE) before.push(await opening(process.env.BEFORE));
  }
  const rowOf = (what, part) => {
    const shares = now.map((each) => each[part] / each.u);
    const range = [Math.min(...shares), Math.max(...shares)].map((share) => share.toFixed(2)).join(" to ");
    const ratio = before.length > 0 && median(now.map((each, round) => each[part] / before[round][part]));
    const paired = ratio ? `; ${ratio.toFixed(2)} times as long as the other build` : "";
    const measured = `${median(now.map((each) => each[part])).toFixed(0)} ms, ${median(shares).toFixed(2)} U (${range})`;
    return [what, measured + paired, inUnits(median(now.map(({ u }) => u))), "0.5 U"];
  };
  printTable(
    ["Opening", "Measured", "U", "Target"],
    [rowOf("The file, to the first curves", "first"), rowOf("From there to the end of the race", "race")],
  );
}
