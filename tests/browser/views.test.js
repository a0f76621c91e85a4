import assert from "node:assert/strict";
import {
  chooseProblem,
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
  unfold,
} from "./harness.js";

pageTest("Paper fills in three panels and judges each claim", "view=paper&clock=work", async (page) => {
  await settle(page);
  await says(page, "40 of 40 runs finished");
  await unfold(page, "How it is run");
  await says(page, /This is our inference/);
  assert.equal(await page.getByRole("img").count(), 3);
  const claims = await rows(page, "The paper’s claims");
  assert.deepEqual(
    [0, 1, 3, 7].map((row) => claims[row][1]),
    ["holds", "does not hold", "holds", "does not hold"],
  );
  await press(page, "Draw another seed");
  await settle(page);
  assert.notEqual((await rows(page, "The paper’s claims"))[3][2], claims[3][2]);
  await page.getByRole("radio", { name: "sum" }).check();
  await settle(page);
  assert.equal((await rows(page, "The paper’s claims"))[2][1], "undecided");
});

pageTest(
  "Paper holds the nonzeros, and runs on a table without losing it",
  "view=paper&clock=work&nonzeros=10",
  async (page) => {
    const titles = async () => {
      await settle(page);
      return page.locator(".triptych h2").allTextContents();
    };
    assert.deepEqual(await titles(), ["δ = 0.1: 10 nonzeros", "δ = 0.3: 10 nonzeros", "δ = 0.9: 10 nonzeros"]);
    await chooseProblem(page, "diabetes");
    await says(page, "39 of 39 runs finished");
    assert.deepEqual(await titles(), [
      "λ = 0.1 λmax: 5 nonzeros",
      "λ = 0.01 λmax: 8 nonzeros",
      "λ = 0.001 λmax: 10 nonzeros",
    ]);
    assert.match((await rows(page, "The paper’s claims"))[0][2], /No at λ = 0.001 λmax: stalled/);
    await chooseProblem(page, "simulated");
    await says(page, "δ = 0.9");
    await press(page, "Race");
    await page.getByRole("img", { name: /^Convergence.*diabetes/ }).waitFor();
    await press(page, "Paper");
    await says(page, "39 of 39 runs finished");
  },
);

pageTest(
  "Line search scrubs, zooms, names breakpoints and copes with a very long step",
  "view=line-search&delta=0.9&k=2",
  async (page) => {
    await settle(page);
    const [, exact, , , , taken] = (await rows(page, "Where each rule lands"))[0];
    assert.equal(taken, exact);
    for (let x = 100; x < 550 && (await page.locator(".tip").isHidden()); x += 20) await page.mouse.move(x, 300);
    assert.match(await page.locator(".tip").textContent(), /(enters|leaves) the support/);
    await unfold(page, "the breakpoints");
    await page
      .getByRole("rowheader", { name: /(enters|leaves) the support/ })
      .first()
      .waitFor();
    await press(page, "Go to the longest step");
    await settle(page);
    assert.ok(Number((await rows(page, "Where each rule lands"))[0][1].replace(",", "")) > 300);
    const before = await picture(page);
    await unfold(page, "More");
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
    const [before, curves] = [await rows(page, "The paths"), await picture(page, 1)];
    await dragAcross(page, page.locator("canvas").first(), 0.5, 0.7, 0.7);
    await nextFrame(page);
    assert.notDeepEqual(await rows(page, "The paths"), before);
    assert.notEqual(await picture(page, 1), curves);
    for (let move = 0; move < 3; move++) await press(page, "Step forward");
    await nextFrame(page);
    await says(page, "Apply that same arrow at x");
    await press(page, "Play");
    await says(page, "step 2, taken apart");
    await press(page, "Pause");
    await page.getByLabel("Landscape").selectOption("nonconvex");
    await unfold(page, "More");
    await page.getByLabel("Colour each start").check();
    await says(page, /Starts of one tint/);
    assert.ok(await slider(page, "δ").isHidden());
    const x1 = Number(fragment(page).get("x1"));
    await page.getByRole("button", { name: /^The start/ }).press("ArrowLeft");
    await page.waitForURL((url) => Number(new URLSearchParams(url.hash.slice(1)).get("x1")) < x1);
  },
);

pageTest(
  "Guarantees shows each bound that applies and withdraws the rest",
  `view=guarantees&${SMALL}&ridge=0.01`,
  async (page) => {
    for (const promise of ["stays close", "falls at every", "like 1/m", "sets the rate"]) await unfold(page, promise);
    await press(page, "Move the steps into C2");
    await settle(page);
    await says(page, "α·L = 0.6: in C, C1, C2, C3");
    assert.equal(
      await page
        .locator(".conditions")
        .getByText(/holds at all/)
        .count(),
      7,
    );
    await dragAcross(page, page.locator("canvas").first(), 0.5, 0.6, 0.2);
    await settle(page);
    assert.ok(Number(fragment(page).get("step")) > 2);
    await says(page, /bound is withdrawn: C1 needs α·L ≤ 1/);
    await unfold(page, "More");
    await press(page, "Go to the paper’s s = 1/L");
    await settle(page);
    assert.equal(
      await page
        .locator(".conditions")
        .getByText(/is withdrawn/)
        .count(),
      7,
    );
    await press(page, "Move the steps into C1");
    await press(page, "Subgradient");
    await page.getByRole("img", { name: /^Subgradient \(C\).*holds/ }).waitFor();
    await page.getByLabel("Bound", { exact: true }).selectOption({ label: "The KL exponent" });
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
  await chooseProblem(page, "diabetes");
  await page.getByRole("img", { name: /BMI at 949.4, S5 at 889.3, BP at 452.9/ }).waitFor();
  await dragAcross(page, page.locator("canvas").nth(1), 0.6, 0.85);
  await settle(page);
  const optimum = Object.fromEntries((await rows(page, "Coefficients")).map((row) => [row[0], row[2]]));
  assert.ok(optimum.AGE === "0" && Number(optimum.BMI) > 100);
  await says(page, /The support settles at iteration \d+/);
  await chooseProblem(page, "sparse");
  await says(page, "true signal");
});
