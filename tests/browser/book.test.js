// Reading the book: finding it, its figures and exercises, links into it, a phone, and paper.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { assertAccessible } from "./accessible.js";
import { fragment, nextFrame, PAGE, PHONE, pageTest, says, slider } from "./harness.js";

const STORED = JSON.parse(readFileSync(new URL("../stored/book-1.json", import.meta.url)));

const figureOf = (page, id) => page.locator(`#book-figure-${id}`);
const figureIds = (page) =>
  page.locator(".live").evaluateAll((all) => all.map(({ id }) => id.slice("book-figure-".length)));
const topOf = async (locator) => (await locator.boundingBox()).y;
const words = (figure) => figure.locator("canvas").first().getAttribute("aria-label");
const untilLinked = (page, text) => page.waitForFunction((part) => location.hash.includes(part), text);

async function openBook(page, rest = "") {
  await page.goto("about:blank");
  await page.goto(`${PAGE}#view=book${rest}`);
  await page.locator(".book").waitFor();
}

/** Scrolls to a figure, and waits for its results. */
async function reach(page, id) {
  const figure = figureOf(page, id);
  await figure.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await figure.locator(".stage[aria-busy=false] :is(canvas, table)").first().waitFor();
  await nextFrame(page);
  return figure;
}

async function check(figure, verdict) {
  await figure.getByRole("button", { name: "Check" }).click({ delay: 100 });
  await figure.locator(".checking").getByText(verdict).waitFor();
}

/** Runs in the page. The ids of those figures that have failed, or have nothing drawn. */
function blankFigures(figures) {
  const isDrawn = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size > 1;
  };
  const isBlank = (figure) => {
    const canvases = [...figure.querySelectorAll("canvas")];
    if (figure.querySelector(".failed") || /NaN|undefined|running/.test(figure.innerText)) return true;
    return !figure.querySelector("table") && !(canvases.length > 0 && canvases.every(isDrawn));
  };
  return [figures]
    .flat()
    .filter(isBlank)
    .map(({ id }) => id);
}

pageTest("the book is one click from the race, and its contents and links lead to their sections", "", async (page) => {
  await page.getByRole("navigation").getByText("Book", { exact: true }).click();
  await page.getByRole("navigation", { name: "Contents" }).getByText("The scout").click();
  await untilLinked(page, "section=scout");
  assert.ok(Math.abs(await topOf(page.locator("#book-scout"))) < 50);
  assert.equal(await page.evaluate(() => document.activeElement.id), "book-scout");

  await page.locator("#book-kl").evaluate((heading) => heading.scrollIntoView());
  await untilLinked(page, "section=kl");
  await page.reload();
  assert.ok(Math.abs(await topOf(page.locator("#book-kl"))) < 50);
  assert.equal(await page.locator(".contents [aria-current]").textContent(), "What is guaranteed");

  await openBook(page, "&section=nowhere");
  await says(page, /has no section “nowhere”/);
});

for (const [device, options] of Object.entries({ laptop: {}, phone: PHONE }))
  pageTest(
    `on a ${device} every figure draws itself when it comes near, and nothing else moves`,
    null,
    async (page) => {
      await openBook(page);
      const places = () =>
        page
          .locator(".book > *")
          .evaluateAll((all) => all.map(({ offsetTop, offsetHeight }) => [offsetTop, offsetHeight]));
      await page.evaluate(() => document.fonts.ready);
      const [before, ids] = [await places(), await figureIds(page)];
      assert.equal(ids.length, 37);
      for (const id of ids) {
        const figure = await reach(page, id);
        assert.deepEqual(await figure.evaluate(blankFigures), []);
        assert.ok((await page.locator(".live .stage").count()) <= 5, id);
        assert.deepEqual(await places(), before, id);
        assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), id);
        const [frame, drawn] = await Promise.all(
          [".frame", ".drawings"].map((part) => figure.locator(part).boundingBox()),
        );
        assert.ok(drawn.y + drawn.height <= frame.y + frame.height + 1, id);
      }
    },
    options,
  );

function watchForGames() {
  window.hasOrderedGame = false;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (...message) {
    window.hasOrderedGame ||= JSON.stringify(message).includes("startGame");
    postMessage.apply(this, message);
  };
}

pageTest(
  "a figure far from the screen asks nothing of the workers, and is found again as it was left",
  null,
  async (page) => {
    await openBook(page, "&section=figure-fan");
    await reach(page, "fan");
    const race = await reach(page, "race");
    await slider(race, "δ").fill("0.9");
    await race
      .getByRole("img", { name: /δ = 0\.9/ })
      .first()
      .waitFor();
    assert.equal(await page.evaluate(() => window.hasOrderedGame), false);
    await reach(page, "winners");
    assert.equal(await page.evaluate(() => window.hasOrderedGame), true);
    assert.equal(await race.locator("canvas").count(), 0);
    assert.match(await words(await reach(page, "race")), /δ = 0\.9/);
  },
  { before: watchForGames },
);

pageTest("a figure opens in its view with the reader's settings, and Back returns to it", null, async (page) => {
  await openBook(page);
  const valley = await reach(page, "valley");
  await slider(valley, "δ").fill("0.7");
  await valley.getByRole("link", { name: "Open in Geometry" }).click();
  await untilLinked(page, "view=geometry");
  assert.equal(await slider(page, "δ").inputValue(), "0.7");
  await page.goBack();
  assert.ok(Math.abs(await topOf(valley)) < 50);

  const parabola = await reach(page, "parabola");
  const before = await words(parabola);
  await parabola.getByRole("button", { name: /^The point x/ }).press("ArrowLeft");
  await nextFrame(page);
  const moved = await words(parabola);
  assert.notEqual(moved, before);
  await parabola.getByRole("link", { name: "Open in the whole window" }).click();
  await untilLinked(page, "figure=parabola");
  assert.deepEqual([await page.locator(".book").count(), await words(page)], [0, moved]);
});

pageTest("the point of a step that is taken apart stays under the pointer that drags it", null, async (page) => {
  await openBook(page);
  for (const id of ["scout-step", "spiral-step"]) {
    const figure = await reach(page, id);
    const [handle, canvas] = [figure.locator(".handle"), figure.locator("canvas")];
    const centre = async () => {
      const { x, y, width, height } = await handle.boundingBox();
      return [x + width / 2, y + height / 2];
    };
    const [x, y] = await centre();
    const box = await canvas.boundingBox();
    const red = await canvas.evaluate(
      (element, [across, down]) => element.getContext("2d").getImageData(across, down, 1, 1).data[0],
      [Math.round(x - box.x), Math.round(y - box.y)],
    );
    assert.ok(red < 80, `${id}: the ring is not on the point's dark dot`);
    await page.mouse.move(x, y);
    await page.mouse.down();
    for (let move = 1; move <= 10; move++) {
      await page.mouse.move(x + 4 * move, y - 3 * move);
      await nextFrame(page);
    }
    const [across, down] = await centre();
    assert.ok(Math.hypot(across - (x + 40), down - (y - 30)) < 6, id);
    await page.mouse.up();
  }
});

pageTest("an exercise tells a wrong answer from a right one, and the browser remembers it", null, async (page) => {
  await openBook(page);
  const exercise = await reach(page, "longest-step");
  await check(exercise, /Not yet\. It converges, but so does a longer step/);
  assert.equal(await exercise.locator(".why").count(), 0);
  await exercise.getByText("Hint").click();
  await says(page, /Watch how high/);
  await slider(exercise, "α·L").fill("1.95");
  assert.equal(await exercise.locator(".checking [role=status]").textContent(), "");
  await check(exercise, /Right\. α·L = 1\.95 converges/);
  await openBook(page);
  await says(page, "1 of 11 exercises solved");
  assert.match(await exercise.locator(".why").textContent(), /bounces for ever/);

  await page.evaluate((items) => Object.assign(localStorage, items), STORED.solved);
  await page.reload();
  await says(page, "10 of 11 exercises solved");
});

pageTest("a typed answer is judged as soon as it is checked, and a mistake in it is named", null, async (page) => {
  await openBook(page);
  const exercise = await reach(page, "beat-fista");
  const editor = exercise.getByRole("textbox");
  const code = await editor.inputValue();
  await check(exercise, /Not yet\. Your method needs (\S+), and FISTA needs \1\./);
  await editor.fill(`${code}\n    x = (`);
  await check(exercise, /Not yet\. The code has a mistake/);
  await editor.fill(code.replace(/t_new = .*/, "$&\n    if (new - z) @ (new - x) < 0:\n        t, t_new = 1, 1"));
  await check(exercise, /Right\. Your method needs/);
  assert.equal(fragment(page).has("code"), false);
});

pageTest(
  "a finger on a figure scrolls the book, and one on its ringed point drags that",
  null,
  async (page) => {
    const session = await page.context().newCDPSession(page);
    async function swipe(x, y, across, down) {
      for (const share of [0, 0.25, 0.5, 0.75, 1]) {
        const touchPoints = [{ x: x + share * across, y: y + share * down }];
        await session.send("Input.dispatchTouchEvent", { type: share === 0 ? "touchStart" : "touchMove", touchPoints });
        await nextFrame(page);
      }
      // A finger that rests before it lifts leaves the page no speed.
      await page.waitForTimeout(200);
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      await nextFrame(page);
    }
    await openBook(page);
    for (const id of ["parabola", "valley", "scout-step", "conditions", "spiral-step", "spiral", "triangle"]) {
      const figure = await reach(page, id);
      const [before, top] = [await words(figure), await topOf(figure)];
      const box = await figure.locator("canvas").first().boundingBox();
      await swipe(box.x + 0.35 * box.width, box.y + 0.8 * box.height, 0, -90);
      assert.ok((await topOf(figure)) < top - 40, id);
      assert.equal(await words(figure), before, id);

      await reach(page, id);
      const handle = figure.locator(".handle").first();
      const start = await handle.boundingBox();
      await swipe(start.x + start.width / 2, start.y + start.height / 2, id === "parabola" ? -40 : 30, 30);
      assert.equal(await topOf(figure), top, id);
      assert.notDeepEqual(await handle.boundingBox(), start, id);
    }
  },
  PHONE,
);

pageTest("axe finds nothing serious in the book, and each plot has words", null, async (page) => {
  await openBook(page);
  for (const id of ["blurred-sky", "beat-fista", "winners"]) {
    await reach(page, id);
    await assertAccessible(page, id);
    const labels = await page.locator(".book canvas").evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
    assert.ok(labels.length > 0 && labels.every((label) => label?.length > 10), id);
  }
});

pageTest("printing draws every figure, also those that were never on the screen", null, async (page) => {
  await openBook(page);
  await reach(page, "blurred-sky");
  // The page's own listener came first, so this one sees what goes on paper.
  await page.evaluate(`addEventListener("beforeprint", () => {
    window.blankOnPaper = (${blankFigures})([...document.querySelectorAll(".live")]);
  })`);
  const pdf = await page.pdf({ format: "A4" });
  assert.deepEqual(await page.evaluate(() => window.blankOnPaper), []);
  assert.ok(pdf.toString("latin1").match(/\/Subtype \/Image/g).length >= 37);
  await page.waitForFunction(() => document.querySelectorAll(".live .stage").length <= 5);
});
