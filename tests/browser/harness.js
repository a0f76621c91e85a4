// Opens the built file in Chromium, and fails a test on any console error or network request.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

export const PAGE = new URL("../../dist/index.html", import.meta.url).href;
export const SMALL = "samples=60&features=120&lambda=0.008";
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const VIEWS = ["race", "paper", "line-search", "geometry", "guarantees", "solution", "games"];
/** The other figures that Games has. */
export const GAMES = ["beside=step", "game=rock-paper-scissors", "game=typed", "game=function"].map(
  (link) => `view=games&${link}`,
);
export const TIMEOUT_MS = Number(process.env.TIMEOUT_MS ?? 90_000);

let launched;
after(async () => (await launched)?.close());

/** `options` are Playwright's for a context, and `before` is a script to run ahead of the page's. */
export function pageTest(name, link, body, { before, ...options } = {}) {
  test(name, { timeout: 600_000 }, async () => {
    launched ??= chromium.launch({ executablePath: process.env.CHROMIUM });
    const context = await (await launched).newContext({ viewport: { width: 1280, height: 720 }, ...options });
    context.setDefaultTimeout(TIMEOUT_MS);
    const faults = [];
    const page = await context.newPage();
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on(
      "request",
      (request) => /^(file|blob|data):|^http:\/\/127\.0\.0\.1:/.test(request.url()) || faults.push(request.url()),
    );
    try {
      if (before) await page.addInitScript(before);
      if (link !== null) await visit(page, link);
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** Serves the page as /extragradient.html, and other `files` by their paths, for as long as `body` runs. */
export async function hosting(files, body) {
  const served = [];
  const server = createServer(async ({ url }, response) => {
    served.push(url);
    const type = { js: "text/javascript", css: "text/css" }[url.split(".").at(-1)] ?? "text/html; charset=utf-8";
    response.setHeader("content-type", type);
    response.end(url === "/extragradient.html" ? await readFile(new URL(PAGE)) : (files[url] ?? ""));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    await body(`http://127.0.0.1:${server.address().port}`, served);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}

export async function visit(page, link) {
  await page.goto("about:blank");
  await page.goto(`${PAGE}#${link}`);
  await page.locator(".stage").waitFor();
}

export const nextFrame = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

/** Until nothing is being computed. */
export async function settle(page) {
  await nextFrame(page);
  await page.waitForFunction(() => {
    const isRunning = [...document.querySelectorAll(".status")].some((status) => status.textContent === "running");
    return (
      document.querySelector(".stage[aria-busy=false]") &&
      (document.querySelector(".failed") || !(isRunning || document.querySelector(".stale")))
    );
  });
  await nextFrame(page);
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export async function share(page, name) {
  await press(page, "Share");
  await press(page, name);
}
export async function figureMenu(page, title, item) {
  await press(page, `Menu of the figure: ${title}`);
  await press(page, item);
}
export const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
export async function copied(page) {
  await says(page, /(Link|Embed) copied/);
  return page.evaluate(() => navigator.clipboard.readText());
}
export const chooseProblem = (page, data) => page.getByLabel("Problem", { exact: true }).selectOption(data);
export const slider = (page, name) => page.getByRole("slider", { name: new RegExp(`^${name}`) });
export const picture = (page, index = 0) =>
  page
    .locator("canvas:visible")
    .nth(index)
    .evaluate((canvas) => canvas.toDataURL());
export const raceLabel = (page) => page.getByRole("img", { name: /^Convergence/ }).getAttribute("aria-label");
export const fragment = (page) => new URLSearchParams(new URL(page.url()).hash.slice(1));
/** Also of a table that is folded away. */
export const rows = async (page, name) => {
  const table = page.locator(`table:has(caption:text-is("${name}"))`);
  await table.waitFor({ state: "attached" });
  return table
    .locator("tbody tr")
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
};
export const unfold = (page, summary) => page.locator("details:not([open]) > summary", { hasText: summary }).click();
export const openData = (page) => chooseProblem(page, "open");
export async function tickRun(page, name, isOn) {
  await press(page, "Add a run");
  await page.getByRole("checkbox", { name, exact: true }).setChecked(isOn);
  await page.keyboard.press("Escape");
}
export const says = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

export async function type(page, name, value) {
  const field = page.getByRole("spinbutton", { name });
  await field.fill(String(value));
  await field.press("Enter");
}

export async function dragAcross(page, locator, from, to, height = 0.5) {
  const box = await locator.boundingBox();
  await page.mouse.move(box.x + from * box.width, box.y + height * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + to * box.width, box.y + height * box.height, { steps: 15 });
  await page.mouse.up();
  await nextFrame(page);
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFile(await download.path());
}

/** The share of a canvas that has this colour. */
export function coverage(page, colour, index = 0) {
  return page
    .locator("canvas:visible")
    .nth(index)
    .evaluate((canvas, wanted) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
      const [packed] = new Uint32Array(Uint8Array.of(...wanted, 255).buffer);
      return pixels.reduce((sum, pixel) => sum + Number(pixel === packed), 0) / pixels.length;
    }, colour);
}

export const [WHITE, GREEN, ORANGE] = [
  [255, 255, 255],
  [0, 144, 107],
  [224, 112, 0],
];

/** Links for the other browsers: a picture, and a typed method beside the built-in one that it copies. */
const TYPED_ISTA = [{ name: "Mine", code: "for k in range(iterations):\n    x = prox(x - grad(x) / L, 1 / L)" }];
export const PICTURE_RACE = "data=blur&budget=60";
export const TYPED_RACE = `samples=30&features=20&lambda=0.01&runs=forward-backward.1&code=${encodeURIComponent(JSON.stringify(TYPED_ISTA))}`;

/** Runs in the page. The name, status and work of each run once all have ended, with the greys of each picture's middle row. */
export function finishedRace() {
  const results = [...document.querySelectorAll(".standings tbody tr")].map(({ cells }) =>
    [0, 1, 3].map((index) => cells[index].textContent),
  );
  if (results.length < 2 || results.flat().includes("running")) return undefined;
  const greys = [...document.querySelectorAll(".pictures canvas")].map((canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, canvas.height >> 1, canvas.width, 1);
    return new Set(data).size;
  });
  return { results, greys };
}

/** `race` opens a link, and gives what `finishedRace` finds there. */
export async function checkPictureAndTypedMethod(race) {
  const { results, greys } = await race(PICTURE_RACE);
  assert.deepEqual(
    results.map((row) => row[1]),
    Array(3).fill("budget used up"),
  );
  assert.ok(greys.length === 5 && greys.every((count) => count > 20), String(greys));
  const [builtIn, typed] = (await race(TYPED_RACE)).results;
  assert.deepEqual(typed, ["Mine", "converged", builtIn[2]]);
}
