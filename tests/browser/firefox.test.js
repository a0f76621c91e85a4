import assert from "node:assert/strict";
import { test } from "node:test";
import puppeteer from "puppeteer-core";
import { SCENES } from "../../www/src/lessons/scenes.ts";
import { checkPictureAndTypedMethod, finishedRace, PAGE } from "./harness.js";

test("the race, a lesson, a picture and a typed method work in Firefox", { timeout: 300_000 }, async () => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX, timeout: 120_000 });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    const shows = (text) =>
      page.waitForFunction((wanted) => document.body.innerText.includes(wanted), { timeout: 60_000 }, text);
    const picture = () => page.$eval("canvas", (canvas) => canvas.toDataURL());
    await page.setViewport({ width: 1280, height: 720 });
    await page.goto(PAGE);
    await page.waitForSelector(".status.converged");
    const before = await picture();
    await page.focus("#control-delta");
    await page.keyboard.press("End");
    await page.waitForSelector('canvas[aria-label*="δ = 1.5"]');
    assert.notEqual(await picture(), before);

    await page.click("nav button:last-child");
    await shows(`1 of ${SCENES.length}`);
    for (let presses = 0; presses < 5; presses++) await page.keyboard.press("PageDown");
    await shows(`3 of ${SCENES.length}`);
    await shows("bounces for ever");
    await page.waitForSelector('canvas[aria-label^="Convergence of the 2 paths"]');
    await checkPictureAndTypedMethod(async (link) => {
      await page.goto("about:blank");
      await page.goto(`${PAGE}#${link}`);
      return (await page.waitForFunction(finishedRace, { timeout: 120_000 })).jsonValue();
    });
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
});
