import assert from "node:assert/strict";
import {
  dragAcross,
  fragment,
  nextFrame,
  pageTest,
  picture,
  press,
  rows,
  SMALL,
  says,
  settle,
  slider,
  type,
} from "./harness.js";

pageTest("Paper fills in three panels and judges each claim", "view=paper&clock=work", async (page) => {
  await settle(page);
  await says(page, "36 of 36 runs finished");
  await says(page, /This is our inference/);
  assert.equal(await page.getByRole("img").count(), 3);
  const claims = await rows(page, "The paper’s claims");
  assert.deepEqual([claims[1][1], claims[5][1]], ["holds", "does not hold"]);
  await press(page, "Draw another seed");
  await settle(page);
  assert.notEqual((await rows(page, "The paper’s claims"))[1][2], claims[1][2]);
  await page.getByRole("radio", { name: "sum" }).check();
  await settle(page);
  assert.equal((await rows(page, "The paper’s claims"))[2][1], "undecided");
});

pageTest(
  "Line search scrubs, zooms, names breakpoints and copes with a very long step",
  "view=line-search&delta=0.9&k=2",
  async (page) => {
    await settle(page);
    const [, exact, , , , taken] = (await rows(page, "Where each rule lands"))[0];
    assert.equal(taken, exact);
    for (let x = 100; x < 550 && (await page.locator(".tip").isHidden()); x += 20) await page.mouse.move(x, 300);
    assert.match(await page.locator(".tip").textContent(), /(enters|leaves) the support/);
    await page.getByText("List the breakpoints in view").click();
    await page
      .getByRole("rowheader", { name: /(enters|leaves) the support/ })
      .first()
      .waitFor();
    await press(page, "Go to the longest step");
    await settle(page);
    assert.ok(Number((await rows(page, "Where each rule lands"))[0][1].replace(",", "")) > 300);
    const before = await picture(page);
    await type(page, "Value of Zoom", 4);
    await settle(page);
    assert.notEqual(await picture(page), before);
    await page.getByLabel("Run", { exact: true }).selectOption("fista.1");
    await slider(page, "Iteration").fill("7");
    await settle(page);
    assert.equal((await rows(page, "Where each rule lands"))[0][5], "1");
    await says(page, "at iteration 7");
  },
);

pageTest(
  "Geometry redraws with the start, steps through a step, and colours basins",
  "view=geometry&frame=0",
  async (page) => {
    await settle(page);
    const before = await rows(page, "The paths");
    await dragAcross(page, page.locator("canvas").first(), 0.5, 0.7, 0.7);
    await nextFrame(page);
    assert.notDeepEqual(await rows(page, "The paths"), before);
    for (let move = 0; move < 3; move++) await press(page, "Step forward");
    await nextFrame(page);
    assert.match(await page.locator(".moves [aria-current]").textContent(), /Apply that same arrow at x/);
    await press(page, "Play");
    await says(page, "step 2, taken apart");
    await press(page, "Pause");
    await page.getByLabel("Landscape").selectOption("nonconvex");
    await page.getByLabel("Colour each start").check();
    await says(page, /Starts of one tint/);
    assert.ok(await slider(page, "δ").isDisabled());
    const x1 = Number(fragment(page).get("x1"));
    await page.getByRole("button", { name: /^The start/ }).press("ArrowLeft");
    await page.waitForURL((url) => Number(new URLSearchParams(url.hash.slice(1)).get("x1")) < x1);
  },
);

pageTest(
  "Guarantees shows each bound that applies and withdraws the rest",
  `view=guarantees&${SMALL}&ridge=0.01`,
  async (page) => {
    await press(page, "C2");
    await settle(page);
    await says(page, "α·L = 0.6: in C, C1, C2, C3");
    assert.equal(await page.getByText(/^Holds at all/).count(), 7);
    await dragAcross(page, page.locator("canvas").first(), 0.5, 0.6, 0.2);
    await settle(page);
    assert.ok(Number(fragment(page).get("step")) > 2);
    await says(page, /Decrease \(C1\) is withdrawn: C1 needs α·L ≤ 1/);
    await press(page, "s = 1/L");
    await settle(page);
    assert.equal(await page.getByText(/is withdrawn/).count(), 7);
    await press(page, "C1");
    for (const [theta, words] of [
      ["0", /exactly 0 after \d+ steps/],
      ["0.5", /^Linear convergence/],
      ["0.75", /= −0.5 on these axes. Measured: −0.(5|49)/],
    ]) {
      await slider(page, "θ").fill(theta);
      await says(page, words);
    }
  },
);

pageTest("Solution names coefficients, and λ can be dragged on the path", "view=solution", async (page) => {
  await press(page, "Data");
  await page.getByRole("button", { name: /^Diabetes/ }).click();
  await page.getByRole("img", { name: /BMI at 949.4, S5 at 889.3, BP at 452.9/ }).waitFor();
  await dragAcross(page, page.locator("canvas").nth(1), 0.6, 0.85);
  await settle(page);
  const optimum = Object.fromEntries((await rows(page, "Coefficients")).map((row) => [row[0], row[2]]));
  assert.ok(optimum.AGE === "0" && Number(optimum.BMI) > 100);
  await says(page, /The support settles at iteration \d+/);
  await press(page, "Data: diabetes");
  await page.getByRole("button", { name: /^Sparse recovery/ }).click();
  await says(page, "true signal");
});
