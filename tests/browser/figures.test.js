// Figures stand alone, the screens are calm, and every curve has its name.
import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { pathToFileURL } from "node:url";
import { fromWww } from "../../www/build/bundle.js";
import { pageOf } from "../../www/build/document.js";
import { dragAcross, pageTest, picture, press, rows, says, settle, slider, type, visit } from "./harness.js";

pageTest("three figures are alive on one page, each with its own state, on one pool of workers", null, async (page) => {
  const path = `${mkdtempSync(`${tmpdir()}/figures-`)}/page.html`;
  writeFileSync(path, await pageOf("../tests/browser/three-figures.tsx", { nodePaths: [fromWww("node_modules")] }));
  await page.goto(String(pathToFileURL(path)));
  const figure = (index) => page.locator("figure").nth(index);
  const shows = (index, name) => figure(index).getByRole("img", { name }).waitFor();
  const labels = () => page.locator("canvas").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  await shows(0, /^Convergence of 5 runs.*δ = 0\.2,/);
  await shows(1, /^Convergence of 1 run.*δ = 0\.9,/);
  await shows(2, /^Contours and 3 paths.*δ = 0\.5,/);

  for (const index of [0, 1, 2]) {
    const [before, drawn, control] = [await labels(), await picture(page, index), slider(figure(index), "δ")];
    await dragAcross(page, control, 0.1, 0.45 + index / 20);
    await shows(index, `δ = ${await control.inputValue()},`);
    assert.notEqual(await picture(page, index), drawn);
    assert.deepEqual((await labels()).toSpliced(index, 1), before.toSpliced(index, 1));
  }
  assert.equal(page.workers().length, 2);
});

/** What is in sight without scrolling. Formulas are not words. */
const census = (page) =>
  page.evaluate(() => {
    const isInSight = (element) => {
      const { width, height, top, bottom } = element.getBoundingClientRect();
      return width > 1 && height > 1 && top < innerHeight && bottom > 0 && element.checkVisibility();
    };
    const all = (selector) => [...document.querySelectorAll(selector)].filter(isInSight);
    const ownText = (element) => [...element.childNodes].map((node) => node.data ?? "").join("");
    const texts = [
      ...all(".page *:not(math, math *)").map(ownText),
      ...all("select").map((menu) => menu.selectedOptions[0].text),
    ];
    return {
      controls: all("button, input, select, textarea, summary, a").length,
      menus: all(".figure-menu").length,
      words: texts
        .join(" ")
        .split(/\s+/)
        .filter((word) => /[\p{L}\d]/u.test(word)).length,
      plot: Math.max(...all(".plot").map((plot) => plot.offsetWidth * plot.offsetHeight)) / (innerWidth * innerHeight),
      sliders: all("[type=range]").map(({ id }) => id.replace("control-", "")),
      scrolls: all("aside, .holder").some((box) => box.scrollHeight > box.clientHeight),
    };
  });

pageTest("the first screen is calm, with half the window for its plot, and so are the other tabs", "", async (page) => {
  await settle(page);
  const first = await census(page);
  assert.ok(first.controls <= 30 && first.words <= 160 && first.plot >= 0.5, JSON.stringify(first));
  assert.deepEqual(first.sliders, ["delta", "lambda", "scout", "step"]);
  for (const tab of ["Line search", "Geometry", "Guarantees", "Solution", "Games"]) {
    await press(page, tab);
    await settle(page);
    const { controls, menus, words, plot, scrolls } = await census(page);
    assert.ok(
      controls - menus <= 30 && words <= 160 && plot >= 0.25 && !scrolls,
      `${tab}: ${[controls, words, plot, scrolls]}`,
    );
  }
});

/** Keeps what has been written on each canvas since the frame in which it was last drawn. */
function watchText() {
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
    const { canvas } = this;
    if (!canvas.isBeingDrawn) {
      Object.assign(canvas, { isBeingDrawn: true, texts: [] });
      queueMicrotask(() => Object.assign(canvas, { isBeingDrawn: false }));
    }
    canvas.texts.push(text);
    fillText.call(this, text, ...place);
  };
}

pageTest(
  "every curve of a race is named on its plot",
  null,
  async (page) => {
    const assertNamed = async () => {
      await settle(page);
      const written = await page.locator("canvas").evaluate(({ texts }) => texts.join(""));
      for (const [name] of await rows(page, "The runs")) assert.ok(written.includes(name), `${name} at ${page.url()}`);
    };
    await visit(page, "data=diabetes&lambda=19&scale=sum");
    await assertNamed();
    await visit(page, "");
    await assertNamed();
    await press(page, "Pin");
    await type(page, "Value of δ", 1.1);
    await says(page, "Pinned: δ = 0.3");
    await assertNamed();
    await page.setViewportSize({ width: 390, height: 844 });
    await assertNamed();
  },
  { before: watchText },
);

pageTest("under a real hand the curves never run ahead, and never turn back", "", async (page) => {
  await settle(page);
  await page.evaluate(() => {
    const [canvas, input] = ["canvas", "#control-delta"].map((selector) => document.querySelector(selector));
    window.seen = [];
    const note = () => window.seen.push([Number(/δ = ([\d.]+)/.exec(canvas.ariaLabel)[1]), input.valueAsNumber]);
    new MutationObserver(note).observe(canvas, { attributeFilter: ["aria-label"] });
  });
  const { x, y, width, height } = await slider(page, "δ").boundingBox();
  const THUMB = 16;
  const moveTo = (delta) => page.mouse.move(x + THUMB / 2 + ((width - THUMB) * delta) / 1.5, y + height / 2);
  await moveTo(0.3);
  await page.waitForTimeout(1500);
  const plotHeight = await page.locator("canvas").evaluate((canvas) => canvas.height);
  await page.mouse.down();
  for (let hundredths = 31; hundredths <= 110; hundredths++) await moveTo(hundredths / 100);
  await page.mouse.up();
  await settle(page);
  assert.equal(await page.locator("canvas").evaluate((canvas) => canvas.height), plotHeight);
  const seen = await page.evaluate(() => window.seen);
  assert.equal(seen.at(-1)[0], Number(await slider(page, "δ").inputValue()));
  assert.ok(
    seen.every(([shown, hand], k) => shown <= hand && shown >= (seen[k - 1]?.[0] ?? 0)),
    String(seen),
  );
});
