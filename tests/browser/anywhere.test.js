// A figure alone: in the window, in a frame on a course page or a slide, and as a file.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { figuresIn, usualControls } from "../../www/src/app/parts.ts";
import { parseLink } from "../../www/src/app/settings.ts";
import { VIEWS } from "../../www/src/views/index.ts";
import {
  CLIPBOARD,
  copied,
  coverage,
  downloaded,
  dragAcross,
  figureMenu,
  fragment,
  hosting,
  nextFrame,
  pageTest,
  press,
  SMALL,
  says,
  settle,
  share,
  slider,
  visit,
  WHITE,
} from "./harness.js";

const SET_UPS = [
  ...Object.keys(VIEWS).map((view) => `view=${view}&${SMALL}&budget=300`),
  "data=stars&budget=24",
  "view=geometry&surface=on",
  "view=guarantees&panel=kl",
  "view=guarantees&panel=worst&iterations=1&scout=0.3&step=0.6",
  ...["beside=step", "game=rock-paper-scissors", "game=random"].map((link) => `view=games&${link}`),
];

/** By view and name, a link to each figure that can stand alone. */
const ALONE = new Map(
  SET_UPS.toReversed().flatMap((link) => {
    const { state } = parseLink(link);
    const linkTo = (name) => `${link}&figure=${name}&sliders=${usualControls(state, name)}`;
    return figuresIn(state).map((name) => [`${state.view} ${name}`, linkTo(name)]);
  }),
);

pageTest(
  "every figure fills the window alone, from a small frame to a wall, with its sliders in sight",
  null,
  async (page) => {
    assert.equal(ALONE.size, Object.values(VIEWS).flatMap(({ standalone }) => Object.keys(standalone)).length);
    await visit(page, "");
    for (const [name, link] of ALONE) {
      await page.evaluate((hash) => Object.assign(location, { hash }), link);
      for (const [width, height] of [
        [360, 300],
        [1920, 1080],
      ]) {
        await page.setViewportSize({ width, height });
        await page.locator(".scene :is(canvas, table)").first().waitFor();
        await nextFrame(page);
        const seen = await page.evaluate(() => {
          const boxes = (selector) => [...document.querySelectorAll(selector)].map((it) => it.getBoundingClientRect());
          const area = boxes(".plot, .pictures, .winners").reduce((sum, box) => sum + box.width * box.height, 0);
          const isOut = (box) => box.left < 0 || box.top < 0 || box.right > innerWidth || box.bottom > innerHeight;
          return {
            isLarge: area > 0.5 * innerWidth * innerHeight,
            outside: boxes(".plot, .winners, .pictures figure, .legend, aside input").filter(isOut).length,
            sliders: boxes("[type=range]").length,
            others: boxes("header, .notice").filter((box) => box.height > 0).length,
          };
        });
        const sliders = parseLink(link).state.sliders.length;
        assert.deepEqual(seen, { isLarge: true, outside: 0, sliders, others: 0 }, `${name} at ${width}`);
      }
    }
  },
);

pageTest("its menu shows a figure alone, chooses its sliders and colours, and goes back", SMALL, async (page) => {
  await figureMenu(page, "Convergence", "Show it alone");
  assert.deepEqual([fragment(page).get("figure"), fragment(page).get("sliders")], ["convergence", "delta,lambda"]);
  await press(page, "Menu of the figure: Convergence");
  await page.getByRole("checkbox", { name: "λ, penalty" }).uncheck();
  await page.getByRole("checkbox", { name: /^s·L/ }).check();
  await page.getByRole("radio", { name: "dark" }).check();
  await page.keyboard.press("Escape");
  await slider(page, "s·L").press("ArrowLeft");
  await page.waitForURL(/scout=0.89/);
  await page.reload();
  await settle(page);
  assert.deepEqual([await page.getByRole("slider").count(), await coverage(page, WHITE)], [2, 0]);
  await press(page, "Back to the whole view");
  await share(page, "Show on a projector");
  await press(page, "Light");
  await page.emulateMedia({ colorScheme: "dark" });
  await settle(page);
  assert.ok((await coverage(page, WHITE)) > 0.5);
  assert.deepEqual([fragment(page).get("figure"), fragment(page).get("scout")], [null, "0.89"]);
});

async function embedOf(page, site, link, figure) {
  await page.goto(`${site}/extragradient.html#${link}`);
  await figureMenu(page, figure, "Copy as an embed");
  return copied(page);
}

pageTest(
  "an embed leaves a course page its scrolling and its history",
  null,
  (page) => {
    const files = {};
    return hosting(files, async (site) => {
      const embed = await embedOf(page, site, "view=geometry&landscape=function", "The paths on a map");
      files["/"] = `<div style="height: 400px"></div>${embed}<div style="height: 2000px"></div>`;
      await page.goto(site);
      const [frame, entries] = [page.frameLocator("iframe"), await page.evaluate(() => history.length)];
      const scrolled = () => page.evaluate(() => scrollY);
      await frame.locator(".handle").waitFor();
      assert.equal(await scrolled(), 0);
      await page.mouse.move(400, 600);
      await page.mouse.wheel(0, 300);
      await page.waitForFunction(() => scrollY === 300);
      await page.evaluate(() => scrollTo(0, 550));
      await dragAcross(page, slider(frame, "α"), 0.1, 0.2);
      assert.notEqual(await frame.getByRole("spinbutton", { name: /α/ }).inputValue(), "1");
      assert.deepEqual([await scrolled(), await page.evaluate(() => history.length)], [550, entries]);
      await page.waitForFunction(() => document.activeElement === document.body);
      await page.keyboard.press("PageDown");
      await page.waitForFunction(() => scrollY > 900);
      assert.doesNotMatch(page.frames()[1].url(), /reach|midx/);
    });
  },
  CLIPBOARD,
);

const ofReveal = (name) => readFileSync(new URL(`../node_modules/reveal.js/dist/${name}`, import.meta.url));

pageTest(
  "a scene's figure in a reveal.js deck leaves the deck its keys",
  null,
  (page) => {
    const files = { "/reveal.js": ofReveal("reveal.js"), "/reveal.css": ofReveal("reveal.css") };
    return hosting(files, async (site) => {
      const embed = await embedOf(page, site, "lesson=4", "The paths on a map");
      const slides = ["Before", embed, "After"].map((slide) => `<section>${slide}</section>`).join("");
      files["/"] =
        `<!doctype html><link rel="stylesheet" href="reveal.css"><div class="reveal"><div class="slides">${slides}</div></div>
        <script src="reveal.js"></script><script>Reveal.initialize({ transition: "none" })</script>`;
      await page.goto(site);
      const frame = page.frameLocator("iframe");
      const goes = async (key, slide) => {
        await page.keyboard.press(key);
        await page.waitForFunction((index) => window.Reveal.getIndices().h === index, slide);
      };
      await page.waitForFunction(() => window.Reveal.isReady());
      await goes("ArrowRight", 1);
      await frame.getByText("Paths over the contours of F").waitFor();
      await dragAcross(page, slider(frame, "α"), 0.75, 0.5);
      const field = frame.getByRole("spinbutton");
      assert.ok(Math.abs((await field.inputValue()) - 1.5) < 0.1);
      await page.waitForFunction(() => document.activeElement === document.body);
      await goes("ArrowRight", 2);
      await goes("ArrowLeft", 1);
      await field.click();
      await field.fill("1.7");
      await field.press("Enter");
      await field.press("ArrowLeft");
      await goes("PageDown", 2);
      await goes("PageUp", 1);
      await slider(frame, "α").press("ArrowRight");
      await goes("PageUp", 0);
      assert.equal(await field.inputValue(), "1.71");
    });
  },
  CLIPBOARD,
);

/** The boxes of an SVG's texts in this font, each with its words. */
const textsIn = (page, svg, font) =>
  page.evaluate(
    async ([source, family]) => {
      document.body.innerHTML = source;
      for (const text of document.querySelectorAll("text")) text.style.fontFamily = family;
      await document.fonts.ready;
      const origin = document.querySelector("svg").getBoundingClientRect();
      return [...document.querySelectorAll("text")].map((text) => {
        const { left, right, top } = text.getBoundingClientRect();
        return { words: text.textContent.trim(), left: left - origin.left, right: right - origin.left, top };
      });
    },
    [svg, font],
  );

pageTest("an SVG carries its font, and its legend does not collide in a wider one either", SMALL, async (page) => {
  await settle(page);
  await figureMenu(page, "Convergence", "Export");
  const whole = String(await downloaded(page, "Convergence as SVG"));
  for (const name of ["With the title", "With the parameters"]) await page.getByLabel(name).uncheck();
  const bare = String(await downloaded(page, "Convergence as SVG"));
  await page.goto("about:blank");
  const words = async (svg) => (await textsIn(page, svg, "")).map((text) => text.words).join("|");
  assert.match(await words(whole), /^Convergence\|.*δ = 0.3/);
  assert.doesNotMatch(await words(bare), /Convergence|δ = /);
  assert.deepEqual(await page.evaluate(() => [...document.fonts].map(({ status }) => status)), ["loaded"]);
  for (const font of ["", "DejaVu Sans, Verdana"]) {
    const texts = await textsIn(page, whole, font);
    const legend = texts.slice(1, 6);
    assert.match(legend.map((text) => text.words).join(), /^Forward-backward.*Extragradient, exact$/);
    // The next entry's sample takes 55 pixels before its text.
    const collides = (text, index) => legend[index + 1]?.top === text.top && text.right > legend[index + 1].left - 55;
    assert.deepEqual([legend.filter(collides), texts.filter(({ right }) => right > 960)], [[], []], font);
  }
});

for (const [link, name, points, images] of [
  [`${SMALL}&theme=dark`, "Convergence", [720, 450], 0],
  ["data=stars&budget=24&runs=fista.1", "The pictures", [600, 249], 3],
])
  pageTest(
    `“${name}” prints as one page of its own size, with its font`,
    link,
    async (page) => {
      await settle(page);
      await share(page, "Export");
      await press(page, `${name} as PDF`);
      assert.equal(await page.evaluate(() => window.printed), 1);
      const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
      const pages = [...pdf.matchAll(/MediaBox \[0 0 (\S+) (\S+)\]/g)].map((box) => box.slice(1).map(Math.round));
      assert.deepEqual([pages, pdf.split("/Subtype /Image").length - 1], [[points], images]);
      assert.match(pdf, /FontName \/\w+\+PageSans.*?FontFile2/s);
      await page.keyboard.press("Escape");
      await page.locator(".printed").waitFor({ state: "detached" });
      assert.match(await page.title(), /^extragradient/);
    },
    { before: () => Object.assign(window, { print: () => Object.assign(window, { printed: 1 }) }) },
  );

pageTest("a figure that its view lacks gets a notice, and the whole view", `${SMALL}&figure=map`, async (page) => {
  await says(page, "so the whole view is shown");
  await press(page, "Geometry");
  await says(page, "taken apart");
});
