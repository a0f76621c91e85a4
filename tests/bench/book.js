// Scrolling through the book from top to bottom.
import { longestTask, megabytes, open, pause } from "./page.js";

const NOTCH = 100;
/** The pause after each notch of the wheel. */
const PACES = { "Skimming, at 700 pixels a second": 140, "Flinging, at 6,000": 16 };
const NOTCHES_PER_WEIGHING = 40;

function watchShifts() {
  window.shift = 0;
  new PerformanceObserver((list) => {
    for (const { value } of list.getEntries()) window.shift += value;
  }).observe({ type: "layout-shift" });
}

async function scrolled(browser, milliseconds, atTimes) {
  const page = await open(browser, "view=book");
  await page.locator(".book canvas").first().waitFor();
  await pause(1000);
  await page.evaluate(watchShifts);
  await longestTask(page);
  await page.mouse.move(640, 300);
  const height = await page.evaluate(() => document.documentElement.scrollHeight);
  for (let notch = 1; notch <= height / NOTCH; notch++) {
    await Promise.all([page.mouse.wheel(0, NOTCH), pause(milliseconds)]);
    if (notch % NOTCHES_PER_WEIGHING === 0) await atTimes?.(page);
  }
  await page.waitForFunction(() => !document.querySelector(".stage[aria-busy=true]"));
  await atTimes?.(page);
  const measured = `${await longestTask(page)}; layout shift ${await page.evaluate(() => window.shift.toFixed(4))}`;
  await page.close();
  return measured;
}

export async function benchBook(browser) {
  const rows = [];
  for (const [pace, milliseconds] of Object.entries(PACES))
    rows.push([pace, await scrolled(browser, milliseconds), "100 ms; 0"]);
  // Weighing collects the garbage, which is a long task, so it has a pass of its own.
  const sizes = [];
  await scrolled(browser, Object.values(PACES)[0], async (page) => sizes.push(await megabytes(page)));
  return [...rows, ["The most memory on the way", `${Math.max(...sizes)} MB`, "250 MB"]];
}
