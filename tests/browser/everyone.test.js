import assert from "node:assert/strict";
import axe from "axe-core";
import {
  coverage,
  fragment,
  nextFrame,
  pageTest,
  press,
  SMALL,
  says,
  settle,
  slider,
  VIEWS,
  visit,
  WHITE,
} from "./harness.js";

async function assertAccessible(page, where) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  assert.deepEqual(
    serious.map(({ id, nodes }) => `${where}: ${id} ${nodes[0].html}`),
    [],
  );
}

for (const colorScheme of ["light", "dark"]) {
  pageTest(
    `axe finds nothing serious in the ${colorScheme} theme, and each plot has words`,
    null,
    async (page) => {
      for (const link of [...VIEWS.map((view) => `view=${view}`), "view=guarantees&panel=kl", "lesson=4&reveal=on"]) {
        await visit(page, `${link}&${SMALL}`);
        await settle(page);
        await page.locator("details").evaluateAll((all) => all.map((details) => details.setAttribute("open", "")));
        await page.waitForFunction(() => !document.querySelector(".stale"));
        await assertAccessible(page, link);
        for (const canvas of await page.locator("canvas:visible").all())
          assert.ok((await canvas.getAttribute("aria-label")).length > 40);
      }
      assert.equal((await coverage(page, WHITE)) > 0.5, colorScheme === "light");
      for (const name of ["Data", "Export", "Save scene", "Help"]) {
        await press(page, name);
        await assertAccessible(page, name);
        await page.keyboard.press("Escape");
      }
    },
    { colorScheme },
  );
}

pageTest(
  "at 390 px nothing spills sideways, and a finger moves sliders and points",
  null,
  async (page) => {
    for (const link of [...VIEWS.map((view) => `view=${view}`), "lesson=1&reveal=on", "view=geometry"]) {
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
  { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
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
  await tabTo("Guarantees");
  await page.keyboard.press("Enter");
  await tabTo(/^The steps/);
  await page.keyboard.press("ArrowUp");
  await nextFrame(page);
  assert.ok(Number(fragment(page).get("step")) > 1);
  await page.keyboard.press("?");
  await page.getByRole("dialog", { name: "Help" }).waitFor();
});

pageTest(
  "with reduced motion, curves arrive in stills",
  "scale=sum&budget=2000000",
  async (page) => {
    await says(page, "running");
    const gaps = await page.evaluate(
      () =>
        new Promise((resolve) => {
          const times = [];
          new MutationObserver(
            () => times.push(performance.now()) === 6 && resolve(times.slice(3).map((time, k) => time - times[k + 2])),
          ).observe(document.querySelector(".standings"), { childList: true });
        }),
    );
    assert.ok(Math.max(...gaps) > 600);
  },
  { reducedMotion: "reduce" },
);
