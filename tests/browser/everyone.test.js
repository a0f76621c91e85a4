import assert from "node:assert/strict";
import { assertAccessible } from "./accessible.js";
import {
  coverage,
  figureMenu,
  fragment,
  GAMES,
  nextFrame,
  openData,
  PHONE,
  pageTest,
  press,
  rows,
  SMALL,
  says,
  settle,
  share,
  slider,
  VIEWS,
  visit,
  WHITE,
} from "./harness.js";

pageTest("axe finds nothing serious in either theme, and each plot has words", null, async (page) => {
  for (const link of [
    ...VIEWS.map((view) => `view=${view}`),
    ...GAMES,
    "view=guarantees&panel=kl",
    "nonzeros=20",
    "data=holes",
    "view=geometry&landscape=function&surface=on&editor=adam",
    `editor=own1&code=${encodeURIComponent('[{"name":"Mine","code":"for k in range(iterations): x = gard(x) + L # λ"}]')}`,
    "view=geometry&lesson=4&reveal=on",
  ]) {
    await visit(page, `${link}&${SMALL}`);
    await settle(page);
    await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
    await assertAccessible(page, link);
    for (const canvas of await page.locator("canvas:visible").all())
      assert.ok((await canvas.getAttribute("aria-label")).length > 40);
  }
  await visit(page, "lesson=10");
  await settle(page);
  await page.locator(".lesson .term").first().click();
  await assertAccessible(page, "a question, with an explanation open");
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await nextFrame(page);
    assert.equal((await coverage(page, WHITE)) > 0.5, colorScheme === "light");
  }
  await press(page, "Race");
  const openers = {
    Data: openData,
    Share: press,
    Export: share,
    "Edit your lesson": share,
    "Kept in this browser": share,
    "Menu of the figure: Convergence": press,
    Help: press,
    "Add a run": press,
  };
  for (const [name, open] of Object.entries(openers)) {
    await open(page, name);
    await assertAccessible(page, name);
    await page.keyboard.press("Escape");
  }
  await figureMenu(page, "Convergence", "Make it a scene");
  await page.getByLabel("Answer", { exact: true }).fill("At $x^2$");
  await assertAccessible(page, "a scene's form");
  await page.keyboard.press("Escape");
  await figureMenu(page, "Convergence", "Show it alone");
  await press(page, "Menu of the figure: Convergence");
  await assertAccessible(page, "a figure alone");
});

pageTest(
  "at 390 px nothing spills sideways, and a finger moves sliders and points",
  null,
  async (page) => {
    for (const link of [...VIEWS.map((view) => `view=${view}`), ...GAMES, "lesson=1&reveal=on", "view=geometry"]) {
      await visit(page, `${link}&${SMALL}`);
      await page.getByRole("img").first().waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390, link);
    }
    await slider(page, "δ").tap();
    await page.waitForURL(/delta=0\.7/);
    const handle = page.getByRole("button", { name: /^The start/ });
    await handle.scrollIntoViewIfNeeded();
    const { x, y } = await handle.boundingBox();
    const session = await page.context().newCDPSession(page);
    for (const [type, shift] of [["touchStart", 22], ["touchMove", 70], ["touchMove", 150], ["touchEnd"]]) {
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: shift ? [{ x: x + shift, y: y + shift }] : [],
      });
    }
    await page.waitForURL(/x1=0\.\d/);
  },
  PHONE,
);

pageTest("the keyboard alone reaches a view, moves its point and opens the help", SMALL, async (page) => {
  const tabTo = async (name) => {
    const target = page.getByRole("button", { name });
    for (
      let presses = 0;
      presses < 40 && !(await target.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press("Tab");
  };
  await page.locator(".method summary").first().press("Enter");
  await page.getByRole("button", { name: "Remove Forward-backward" }).press("Enter");
  assert.equal(await page.locator(":focus").textContent(), "Add a run");
  await page.getByRole("button", { name: "Race", exact: true }).focus();
  await tabTo("Guarantees");
  await page.keyboard.press("Enter");
  await tabTo(/^The steps/);
  await page.keyboard.press("ArrowUp");
  await nextFrame(page);
  assert.ok(Number(fragment(page).get("step")) > 0.6);
  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Help" }).waitFor();
});

for (const [reducedMotion, drawsSoon] of [
  ["reduce", false],
  ["no-preference", true],
]) {
  pageTest(
    `with the motion preference ${reducedMotion}, growing curves ${drawsSoon ? "flow" : "arrive in stills"}`,
    null,
    async (page) => {
      // The page's clock is the test's, so the machine's speed plays no part. The workers keep their own.
      await page.clock.install();
      // A run of many minutes, which outlasts the test on a busy machine too.
      await visit(page, "scale=sum&delta=0.9&budget=20000000&runs=forward-backward.1");
      await says(page, "running");
      await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 3000);
      const drawsWithin = async (milliseconds) => {
        const [before, heard] = [await rows(page, "The runs"), await page.evaluate(() => window.reports)];
        for (let waits = 0; (await page.evaluate(() => window.reports)) < heard + 3; waits++) {
          assert.ok(waits < 2000, "the workers have stopped reporting");
          await page.waitForTimeout(20);
        }
        await page.clock.runFor(milliseconds);
        return String(await rows(page, "The runs")) !== String(before);
      };
      await drawsWithin(50);
      for (let tries = 0; !(await drawsWithin(100)); tries++) assert.ok(tries < 10);
      assert.deepEqual([await drawsWithin(400), await drawsWithin(400)], [drawsSoon, true]);
    },
    {
      reducedMotion,
      before: () => {
        window.reports = 0;
        window.Worker = class extends Worker {
          constructor(url) {
            super(url);
            this.addEventListener("message", () => window.reports++);
          }
        };
      },
    },
  );
}
