// Dragging a slider with the mouse, and what each frame then shows.
import { longestTask, pause, unit, within } from "./page.js";
import { inUnits } from "./table.js";

const REST_MS = 8000;
const SWEEP_MS = 2000;
const SWEEPS = {
  delta: { symbol: "δ", from: 0.3, to: 1, near: 0.1, place: (value) => value },
  lambda: { symbol: "λ", from: 1 / 600, to: 0.009, near: Math.log10(1.6), place: Math.log10 },
};

function recordFrames(key) {
  const slider = document.getElementById(`control-${key}`);
  window.frames = [];
  const record = () => {
    // After the page's own drawing in this frame.
    setTimeout(() => {
      const rows = [...document.querySelectorAll(".standings tbody tr")].map(({ cells }) => ({
        isRunning: cells[1].textContent === "running",
        work: Number(cells[3].textContent.replaceAll(",", "")),
      }));
      const work = Math.min(...rows.filter((row) => row.isRunning).map((row) => row.work));
      window.frames.push({ at: performance.now(), slider: slider.valueAsNumber, label: window.label(), work });
    });
    requestAnimationFrame(record);
  };
  requestAnimationFrame(record);
}

/** `prepare` runs with the pointer on the slider's thumb. Returns the frames of the drag. */
export async function sweep(page, key, prepare, midway = async () => {}) {
  const { from, to, place, symbol } = SWEEPS[key];
  const slider = page.locator(`#control-${key}`);
  const [box, min, max] = [await slider.boundingBox(), ...(await slider.evaluate(({ min, max }) => [+min, +max]))];
  const THUMB = 16;
  const moveTo = (share) => {
    const position = place(from) + share * (place(to) - place(from));
    return page.mouse.move(
      box.x + THUMB / 2 + ((box.width - THUMB) * (position - min)) / (max - min),
      box.y + box.height / 2,
    );
  };
  await moveTo(0);
  await prepare();
  await longestTask(page);
  await page.mouse.down();
  await page.evaluate(recordFrames, key);
  const started = performance.now();
  for (let share = 0; share < 1; ) {
    share = Math.min(1, (performance.now() - started) / SWEEP_MS);
    await Promise.all([moveTo(share), pause(15), midway(share)]);
  }
  const frames = await page.evaluate(() => window.frames);
  await page.mouse.up();
  return frames.map((frame) => ({
    ...frame,
    shown: place(Number(frame.label.match(new RegExp(`${symbol} = ([\\d.e-]+\\d|\\d)`))[1])),
  }));
}

function summary(frames, key) {
  const seconds = (frames.at(-1).at - frames[0].at) / 1000;
  const isNear = ({ slider, shown, work }) => work === Infinity && Math.abs(slider - shown) <= SWEEPS[key].near + 1e-9;
  const pictures = frames.filter((frame, index) => index > 0 && frame.label !== frames[index - 1].label);
  const unfinished = pictures.filter(({ work }) => work < Infinity).map(({ work }) => work);
  const partly = `, ${unfinished.length} of ${pictures.length} unfinished, at ${Math.min(...unfinished).toLocaleString("en")} units of work or more`;
  return [
    `${((100 * frames.filter(isNear).length) / frames.length).toFixed(0)}% at ${(frames.length / seconds).toFixed(0)} frames a second`,
    `${(pictures.length / seconds).toFixed(1)} new plots a second${unfinished.length > 0 ? partly : ""}`,
  ].join("; ");
}

async function changeSeed(page) {
  await page.evaluate(() => {
    location.hash += "&seed=2";
  });
}

export async function benchSweeps(browser) {
  const rows = [];
  const add = async (what, link, key, prepare, target) => {
    const u = await unit(browser);
    const measured = await within(browser, link, async (page) => {
      const frames = await sweep(page, key, () => prepare(page));
      return `${summary(frames, key)}; ${await longestTask(page)}`;
    });
    rows.push([what, measured, inUnits(u), target]);
  };
  const rest = () => pause(REST_MS);
  await add("δ from 0.3 to 1, after 8 s over the slider", "view=race", "delta", rest, "90% at 30");
  await add("λ from 1/600 to 0.009, likewise", "view=race", "lambda", rest, "90% at 30");
  await add("δ, at once after a change of seed", "view=race", "delta", changeSeed, "several a second");
  await add("λ, likewise", "view=race", "lambda", changeSeed, "several a second");
  await add("δ at scale `sum`, after 8 s", "scale=sum", "delta", rest, "");
  for (const [name, view] of [
    ["Line search", "line-search"],
    ["Guarantees", "guarantees&scout=0.3&step=0.6"],
    ["Solution", "solution"],
  ]) {
    await add(`δ in ${name}, after 8 s`, `view=${view}`, "delta", rest, "");
    await add(`δ in ${name}, at once`, `view=${view}`, "delta", changeSeed, "");
  }
  return rows;
}
