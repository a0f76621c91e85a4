// The page as a student meets it cold, on a laptop, a projector and a phone.
import assert from "node:assert/strict";
import { SCENES } from "../../www/src/lessons/scenes.ts";
import {
  coverage,
  fragment,
  GAMES,
  nextFrame,
  ORANGE,
  PHONE,
  pageTest,
  press,
  raceLabel,
  rows,
  SMALL,
  says,
  settle,
  slider,
  type,
  unfold,
  VIEWS,
  visit,
} from "./harness.js";

const explanation = (page) => page.getByRole("tooltip");
const workOf = async (page) => Number((await rows(page, "The runs"))[0][3].replace(",", ""));

/** The share of its height that is on the screen and not under anything else. */
const shareInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const heights = Array.from({ length: 20 }, (_, k) => top + ((k + 0.5) * height) / 20);
    return heights.filter((y) => element.contains(document.elementFromPoint(left + width / 2, y))).length / 20;
  });

pageTest("the first screen says what races, and is one click from each step and from the lessons", "", async (page) => {
  await settle(page);
  await says(page, /race to minimise F: drag δ or λ/);
  await says(page, /F\* = 0.0904 is the lowest value of F/);
  await unfold(page, "The results in full");
  await says(page, /L = 1.004 is the steepest curvature/);
  for (const [index, count] of [1, 2, 2].entries()) {
    const method = page.locator(".method").nth(index);
    await method.locator("summary").click();
    assert.deepEqual(
      await Promise.all((await method.locator(".formula").all()).map(shareInSight)),
      Array(count).fill(1),
    );
    await method.locator("summary").click();
  }
  assert.doesNotMatch(
    (await page.locator("main, dialog").allTextContents()).join(" "),
    /\b(base|probe|Up|Across)\b|at its limit/,
  );
  await press(page, "Lessons");
  await says(page, `1 of ${SCENES.length}`);
});

pageTest("a term explains itself on hover and on focus, and so does each symbol of a formula", SMALL, async (page) => {
  await settle(page);
  await unfold(page, "FISTA");
  for (const [id, words] of [
    ["lipschitz", /steepest curvature/],
    ["lambdaMax", /every coefficient/],
    ["scale", /weight/],
    ["prox", /towards zero/],
    ["excess", /The error/],
  ]) {
    await page.locator(`[data-terms="${id}"]:visible`).first().hover();
    await explanation(page).filter({ hasText: words }).waitFor();
  }
  await page.keyboard.press("Escape");
  assert.ok(await explanation(page).isHidden());
  await slider(page, "δ").focus();
  await page.keyboard.press("Shift+Tab");
  await explanation(page).filter({ hasText: "Row i of A" }).waitFor();
  await page.keyboard.press("Tab");
  assert.ok(await explanation(page).isHidden());
});

pageTest("every letter in every formula on the page has its explanation", null, async (page) => {
  const NEEDS_NONE = ["log", "sin", "cos", "min", "max", "e", "i", "j", "if"];
  const links = [
    ...VIEWS.filter((view) => view !== "paper").map((view) => `view=${view}&${SMALL}`),
    ...GAMES,
    "lesson=13&reveal=on",
    "lesson=1&reveal=on",
    "lesson=3&reveal=on",
    `${SMALL}&loss=logistic&ridge=1&runs=fista-restart.1,coordinate-descent`,
    "view=guarantees&panel=kl",
    ...["subgradient", "convexDescent", "smallProxDistance"].map((bound) => `view=guarantees&${SMALL}&bound=${bound}`),
  ];
  for (const link of links) {
    await visit(page, link);
    await settle(page);
    const [bare, described] = await page.evaluate(() => [
      [...document.querySelectorAll("mi")]
        .filter((letter) => !letter.closest("math [data-terms], .typeset"))
        .map((letter) => letter.textContent),
      [...document.querySelectorAll("[aria-describedby]")].every((element) =>
        element
          .getAttribute("aria-describedby")
          .split(" ")
          .every((id) => document.getElementById(id)),
      ),
    ]);
    assert.deepEqual(
      [bare.filter((letter) => /\p{L}/u.test(letter) && !NEEDS_NONE.includes(letter)), described],
      [[], true],
      link,
    );
  }
});

pageTest("λ’s slider ends at λ_max", null, async (page) => {
  for (const [delta, scale, weight] of [
    [0.3, "features", 1 / 600],
    [0.9, "features", 1 / 600],
    [0.3, "sum", 1],
  ]) {
    await visit(page, `delta=${delta}&scale=${scale}&budget=100`);
    await settle(page);
    const largestCorrelation = await page.evaluate(async (delta) => {
      const { A, b } = (await window.extragradient).simulate({ samples: 300, features: 600, delta, seed: 1 });
      return Math.max(...A[0].map((_, j) => Math.abs(A.reduce((sum, row, i) => sum + row[j] * b[i], 0))));
    }, delta);
    const ratio = 10 ** Number(await slider(page, "λ").getAttribute("max")) / (weight * largestCorrelation);
    assert.ok(ratio >= 1 && ratio < 1.025, `${delta}, ${scale}: ${ratio}`);
  }
});

pageTest("a run that diverges at once leaves a mark", "runs=fista.own&step=10.8", async (page) => {
  await settle(page);
  const canvas = await page.locator("canvas").boundingBox();
  assert.ok((await coverage(page, ORANGE)) * canvas.width * canvas.height > 60);
});

pageTest(
  "the page says when δ has emptied the support, and holding the nonzeros shows δ alone",
  "runs=extragradient.exact",
  async (page) => {
    await settle(page);
    const atFirst = await workOf(page);
    assert.equal(await page.getByText("A larger δ can be faster").count(), 0);
    await type(page, "Value of δ", 0.9);
    await says(page, /leaves 11 nonzeros, against 230 at δ = 0.3.*fallen from 30.9 to 15.5/);
    await says(page, "cond(A) = 381, cond(support) = 15.5");
    await settle(page);
    assert.ok((await workOf(page)) < atFirst);

    await press(page, "Hold 230 nonzeros, and compare");
    await settle(page);
    assert.deepEqual([fragment(page).get("nonzeros"), (await rows(page, "The runs"))[0][1]], ["230", "budget used up"]);
    await type(page, "Value of δ", 0.1);
    await settle(page);
    assert.ok((await workOf(page)) < atFirst);
    const [, lambda] = (await raceLabel(page)).match(/δ = 0.1, λ = ([\d.]+), nonzeros = 230/);
    await unfold(page, "More");
    await page.getByRole("radio", { name: "λ" }).check();
    await says(page, /λmax, 230 nonzeros/);
    assert.deepEqual([fragment(page).get("nonzeros"), fragment(page).get("lambda")], [null, lambda]);

    await visit(page, "nonzeros=400");
    await says(page, /No λ leaves 400 nonzeros: .* here 300/);
  },
);

pageTest(
  "a tab opens where its view is at its best, and takes that back unless it was changed",
  SMALL,
  async (page) => {
    const link = String(fragment(page));
    await press(page, "Guarantees");
    await settle(page);
    assert.equal(
      await page
        .locator(".conditions")
        .getByText(/holds at all/)
        .count(),
      7,
    );
    await page.reload();
    await press(page, "Geometry");
    assert.deepEqual([fragment(page).get("ridge"), fragment(page).get("rule")], [null, "longest"]);
    await press(page, "Race");
    assert.deepEqual([...fragment(page)].sort(), [...new URLSearchParams(link)].sort());
    await press(page, "Guarantees");
    await type(page, "Value of α·L", 0.5);
    await press(page, "Race");
    assert.deepEqual(
      ["scout", "step", "ridge"].map((key) => fragment(page).get(key)),
      ["0.3", "0.5", null],
    );
  },
);

pageTest("a notice covers nothing", `${SMALL}&delta=abc`, async (page) => {
  await settle(page);
  const [notice, main] = await Promise.all([".notice", "main"].map((part) => page.locator(part).boundingBox()));
  assert.ok(notice.y >= main.y + main.height - 1);
});

pageTest(
  "on a projector a link to a scene sets it up, with one large figure, two sliders at most, and something to reason from",
  null,
  async (page) => {
    for (const [index, scene] of SCENES.entries()) {
      await visit(page, `lesson=${index + 1}&projector=on`);
      await settle(page);
      assert.equal(await page.getByText("Reset the scene").isVisible(), false, scene.title);
      const canvases = page.locator(":is(canvas, .winners):visible");
      const heights = await canvases.evaluateAll((all) => all.map((canvas) => canvas.clientHeight));
      assert.ok(
        heights.length <= 2 && Math.max(...heights) >= (scene.figures[0] === "restored" ? 650 : 750),
        `${scene.title}: ${heights}`,
      );
      assert.ok((await page.locator("[type=range]:visible").count()) <= 2, scene.title);
      // Axes and the grid are grey: their red and blue differ by 28 at most.
      await page.waitForFunction(() =>
        [...document.querySelectorAll(".plot canvas")]
          .filter((canvas) => canvas.offsetParent)
          .every((canvas) => {
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
            copy.drawImage(canvas, 0, 0);
            const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
            let coloured = 0;
            for (let at = 0; at < data.length; at += 4) coloured += Number(Math.abs(data[at] - data[at + 2]) > 35);
            return coloured > 500;
          }),
      );
      await press(page, "Reveal");
      await nextFrame(page);
      assert.ok(
        await page
          .locator("html, .lesson, .holder")
          .evaluateAll((all) => all.every((box) => box.scrollHeight <= box.clientHeight)),
        scene.title,
      );
    }
  },
  { viewport: { width: 1920, height: 1080 } },
);

pageTest(
  "on a phone every slider is in sight together with a plot, and a tap explains",
  null,
  async (page) => {
    const links = VIEWS.map((view) => `view=${view}&${view === "paper" ? "nonzeros=3" : SMALL}`);
    for (const link of [...links, ...GAMES, "view=guarantees&panel=kl", "lesson=6&reveal=on", "lesson=3&reveal=on"]) {
      await visit(page, link);
      await settle(page);
      for (const control of await page.getByRole("slider").all()) {
        await page.locator(".holder").evaluate((holder) => holder.scrollTo(0, 9999));
        await control.focus();
        await nextFrame(page);
        const plots = await Promise.all((await page.locator(".plot:visible").all()).map(shareInSight));
        assert.ok(
          (await shareInSight(control)) > 0.5 && Math.max(...plots) > 0.9,
          `${link}: ${await control.getAttribute("id")}`,
        );
      }
    }
    await page.locator(".lesson .formula").tap();
    await explanation(page)
      .filter({ hasText: /minimiser.*gradient.*penalty/s })
      .waitFor();
    await page.locator("h1").tap();
    assert.ok(await explanation(page).isHidden());
  },
  PHONE,
);
