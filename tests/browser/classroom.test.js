import assert from "node:assert/strict";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath, pathToFileURL } from "node:url";
import { SCENES } from "../../www/src/lessons/scenes.ts";
import {
  CLIPBOARD,
  copied,
  coverage,
  downloaded,
  fragment,
  GREEN,
  hosting,
  nextFrame,
  ORANGE,
  pageTest,
  press,
  SMALL,
  says,
  settle,
  share,
  slider,
  visit,
} from "./harness.js";

pageTest("a clicker goes through the lesson: predict, reveal, next", SMALL, async (page) => {
  await press(page, "Lessons");
  for (let scene = 1; scene <= SCENES.length; scene++) {
    await says(page, `${scene} of ${SCENES.length}`);
    await says(page, "Predict.");
    await settle(page);
    if (scene === 6) assert.equal(await coverage(page, ORANGE), 0);
    await page.keyboard.press(scene % 2 ? "PageDown" : "ArrowRight");
    await page.getByText("Predict.").waitFor({ state: "hidden" });
    await nextFrame(page);
    if (scene === 6) assert.ok((await coverage(page, ORANGE)) > 0);
    await page.keyboard.press("PageDown");
  }
  await says(page, /^The ending$/);
  for (let presses = 0; presses < 13; presses++) await page.keyboard.press("PageUp");
  await page.keyboard.press("ArrowLeft");
  await says(page, `13 of ${SCENES.length}`);
  await slider(page, "δ").press("ArrowRight");
  await says(page, "The text is about the scene as it was set.");
  assert.deepEqual([fragment(page).get("lesson"), fragment(page).get("delta")], ["10", "0.91"]);
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowRight");
  await says(page, `14 of ${SCENES.length}`);
  await page.keyboard.press("PageDown");
  await slider(page, "δ").click({ position: { x: 20, y: 8 } });
  await page.keyboard.press("PageUp");
  await says(page, "Predict.");

  await press(page, `14 of ${SCENES.length}`);
  assert.equal(await page.locator(".popover h3").count(), 7);
  await press(page, "8. A scout that goes all the way");
  await press(page, "Race");
  await press(page, "Lessons");
  await says(page, `8 of ${SCENES.length}`);
  await visit(page, "lesson=19&reveal=on");
  await press(page, "Finish");
  assert.equal(String(fragment(page)), "");
});

pageTest(
  "a lecturer saves, orders and shares scenes",
  `${SMALL}&delta=0.8`,
  async (page) => {
    for (const [view, caption] of [
      ["Race", "<b>first</b>"],
      ["Geometry", "second"],
    ]) {
      await press(page, view);
      await share(page, "Edit your lesson");
      await press(page, "Add this view");
      await page.getByLabel("Title").fill(caption);
      await page.keyboard.press("Escape");
    }
    await share(page, "Edit your lesson");
    await press(page, "Move scene 2 up");
    const file = JSON.parse(await downloaded(page, "Save lesson file"));
    assert.deepEqual([file.version, file.scenes.map(({ title }) => title)], [2, ["second", "<b>first</b>"]]);
    await press(page, "Copy lesson link");
    await visit(page, (await copied(page)).split("#")[1]);
    await says(page, "Paths over the contours");
    await page.keyboard.press("PageDown");
    await says(page, "<b>first</b>");
    await page.getByRole("img", { name: /δ = 0.8/ }).waitFor();

    await share(page, "Edit your lesson");
    await page
      .getByLabel("Open lesson file")
      .setInputFiles(fileURLToPath(new URL("../stored/lesson-1.json", import.meta.url)));
    await says(page, "Opened lesson-1.json");
    await press(page, "Present");
    await says(page, "An ill-conditioned race");
  },
  CLIPBOARD,
);

pageTest(
  "figures, the link and the page itself can be taken away",
  `${SMALL}&seed=4`,
  async (page) => {
    await settle(page);
    await share(page, "Copy link");
    assert.match(await copied(page), /#samples=60&features=120&lambda=0.008&seed=4$/);
    await share(page, "Export");
    const svg = String(await downloaded(page, "Convergence as SVG"));
    const text = await page.evaluate(
      (source) =>
        new DOMParser().parseFromString(source, "image/svg+xml").querySelector("svg:not(:has(parsererror))")
          .textContent,
      svg,
    );
    assert.match(text, /Extragradient, exact.*δ = 0.3, λ = 0.008.*seed = 4/s);
    const png = await downloaded(page, "Convergence as PNG");
    assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 2880]);
    const copy = `${mkdtempSync(`${tmpdir()}/saved-`)}/page.html`;
    writeFileSync(copy, await downloaded(page, "Save this page"));
    await page.goto(`${pathToFileURL(copy)}#${SMALL}`);
    await settle(page);
    assert.ok((await coverage(page, GREEN)) > 0);
    assert.equal(await page.locator("header").count(), 1);
    await page.goto(`${pathToFileURL(copy)}#data=diabetes`);
    await page.getByRole("img", { name: /^Convergence.*diabetes/ }).waitFor();
  },
  CLIPBOARD,
);

pageTest(
  "the projector has large type, thick lines, few controls and the whole screen",
  SMALL,
  async (page) => {
    const measure = async () => {
      await settle(page);
      return {
        type: await page.evaluate(() => Number.parseFloat(getComputedStyle(document.body).fontSize)),
        ink: await coverage(page, GREEN),
      };
    };
    const before = await measure();
    await share(page, "Show on a projector");
    await page.waitForFunction(() => document.fullscreenElement);
    const after = await measure();
    assert.ok((await page.locator("input:visible").count()) <= 8);
    assert.ok(after.type > 1.3 * before.type && after.ink > 1.3 * before.ink, JSON.stringify([before, after]));
    assert.ok(await page.getByRole("button", { name: "Share" }).isHidden());
    await press(page, "Projector");
    assert.equal((await measure()).type, before.type);
  },
  { viewport: { width: 1920, height: 1080 } },
);

pageTest("a static host serves it, and a frame embeds one view", null, async (page) => {
  const host =
    '<link rel="icon" href="data:,"><iframe src="extragradient.html#view=geometry&embed=on" width="1100" height="640" title="Geometry"></iframe>';
  await hosting({ "/": host }, async (site, served) => {
    await page.goto(site);
    const frame = page.frameLocator("iframe");
    await frame.getByText("More", { exact: true }).click();
    await frame.getByLabel("Colour each start").check();
    await frame.getByText(/Starts of one tint/).waitFor();
    assert.ok(await frame.locator("header").isHidden());
    assert.deepEqual(served, ["/", "/extragradient.html"]);
  });
});
