// A lecturer makes a lesson, presents it and sends it. The browser keeps it, and their methods and functions.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  CLIPBOARD,
  copied,
  coverage,
  downloaded,
  figureMenu,
  fragment,
  ORANGE,
  PAGE,
  pageTest,
  press,
  SMALL,
  says,
  settle,
  share,
  slider,
  visit,
} from "./harness.js";

const PURPLE = [125, 59, 214];
const LONG_CODE = `previous = x
for k in range(iterations):
    new = prox(x - alpha * grad(x) + 0.8 * (x - previous), alpha)  # Polyak's momentum, with a prox put round it
    previous, x = x, new`;
const AWKWARD = `</script><img src=x onerror="window.broken=1"> 50% & "more" costs $5 or $10 😀 =1+1`;

const lessonLink = (scenes) =>
  `scenes=${encodeURIComponent(JSON.stringify({ format: "extragradient-lesson", version: 2, scenes }))}`;

async function makeScene(page, figure, words, more) {
  await figureMenu(page, figure, "Make it a scene");
  for (const [label, text] of Object.entries(words)) await page.getByLabel(label, { exact: true }).fill(text);
  await more?.(page.getByRole("dialog"));
  await page.keyboard.press("Escape");
}

/** The share of the window that the figures have, and whether anything else is larger, or is cut off. */
const measure = (page) =>
  page.evaluate(() => {
    const area = (element) => element.offsetWidth * element.offsetHeight;
    const all = (selector) => [...document.querySelectorAll(selector)];
    const figure = Math.max(...all(".scene .plot, .scene .pictures").map(area));
    const spills = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
    return {
      share: figure / (innerWidth * innerHeight),
      larger: all("header, .lesson, aside").filter((part) => area(part) >= figure).length,
      cutOff: all("html, .lesson, aside, .code-box, .code-box textarea, .pictures .scroller").filter(spills).length,
    };
  });

async function present(page, size) {
  await page.setViewportSize(size);
  for (const [index, answer] of ["It is ahead", "The sharpest", "It spirals"].entries()) {
    await says(page, `${index + 1} of 3`);
    for (const isRevealed of [false, true]) {
      await settle(page);
      assert.equal(await page.getByText(answer).count(), Number(isRevealed));
      const { share: taken, ...faults } = await measure(page);
      assert.deepEqual([taken > 0.45, faults], [true, { larger: 0, cutOff: 0 }], `${answer}, ${size.width}: ${taken}`);
      if (index === 0) {
        await page.locator(".lesson h2 math", { hasText: "β" }).waitFor();
        assert.equal(await page.getByRole("textbox").inputValue(), LONG_CODE);
        await page.waitForFunction(() => document.querySelector(".plot canvas").width > 500);
        assert.deepEqual([(await coverage(page, ORANGE)) > 0, (await coverage(page, PURPLE)) > 0], [true, isRevealed]);
      }
      if (index === 1) assert.equal(await page.getByRole("img", { name: /^Picture/ }).count(), isRevealed ? 4 : 1);
      if (index < 2 || !isRevealed) await page.keyboard.press("PageDown");
    }
  }
}

pageTest(
  "a lesson of a typed method, a picture and a game is made, presented, and opened in a fresh profile",
  `${SMALL}&runs=fista.1&editor=heavy-ball&budget=600`,
  async (page) => {
    await page.getByRole("textbox", { name: /^The code/ }).fill(LONG_CODE);
    await page.waitForFunction(() => location.hash.includes("Polyak"));
    const words = { Title: "Heavy ball, $\\beta = 0.8$", Question: "Will it beat FISTA?", Answer: "It is ahead." };
    await makeScene(page, "Convergence", words, async (form) => {
      await form.getByLabel("Hide the curves").check();
      await form.getByLabel("FISTA, 1/L").check();
    });
    await visit(page, `data=stars&budget=48&runs=forward-backward.1,fista.1&${lessonLink(scenesIn(page))}`);
    await makeScene(page, "The pictures", { Question: "Which is clearer?", Answer: "The sharpest is FISTA’s." });
    await press(page, "Games");
    await makeScene(page, "The paths in the field", { Question: "Where does it go?", Answer: "It spirals." });
    await share(page, "Edit your lesson");
    await press(page, "Copy lesson link");
    const link = await copied(page);
    assert.match(link, /#z1=[a-zA-Z0-9]{1,1500}$/);
    await press(page, "Present");
    await page.evaluate(() => Object.assign(location, { hash: `${location.hash}&projector=on` }));
    await present(page, { width: 1920, height: 1080 });

    const fresh = await (await page.context().browser().newContext()).newPage();
    await fresh.goto(`${link}&projector=on`);
    await present(fresh, { width: 1024, height: 768 });
    await fresh.context().close();
  },
  CLIPBOARD,
);

const scenesIn = (page) => JSON.parse(fragment(page).get("scenes")).scenes;

pageTest(
  "awkward text stays text, and a formula that is wrong or that reaches outside is shown as typed",
  SMALL,
  async (page) => {
    const formulas = "$\\nope{x}$ $\\href{https://example.org}{x}$ $\\def\\a{\\a\\a}\\a$ $\\text{<b>y</b>}$";
    await makeScene(page, "Convergence", { Title: AWKWARD, Question: AWKWARD, Answer: formulas }, (form) =>
      says(form, "$\\nope{x}$ is shown as typed. Unsupported function name: \\nope."),
    );
    await share(page, "Copy link");
    await visit(page, (await copied(page)).split("#")[1]);
    await press(page, "Your lesson");
    await press(page, "Reveal");
    await page.locator(".words math").waitFor();
    assert.deepEqual(await page.locator(".lesson h2, .words p").allTextContents(), [
      AWKWARD,
      AWKWARD,
      formulas.replace("$\\text{<b>y</b>}$", "<b>y</b>"),
    ]);
    await press(page, "1 of 1");
    await press(page, `1. ${AWKWARD}`);
    await share(page, "Edit your lesson");
    assert.equal(JSON.parse(await downloaded(page, "Save lesson file")).scenes[0].title, AWKWARD);
    await visit(page, "");
    await says(page, `(“${AWKWARD}”)`);
    assert.deepEqual([await page.locator("img, a").count(), await page.evaluate(() => window.broken)], [0, undefined]);
  },
  CLIPBOARD,
);

pageTest(
  "a copy of a built-in scene draws what that does, can be changed, and stands beside it",
  "lesson=4",
  async (page) => {
    const drawn = async () => {
      await settle(page);
      return page.locator("canvas").evaluateAll((all) => all.map((canvas) => canvas.toDataURL()));
    };
    const builtIn = await drawn();
    await press(page, "Copy and change it");
    await page.getByLabel("Title").fill("Mine");
    await page.keyboard.press("Escape");
    await page.reload();
    await says(page, "How large may a step be?");
    await press(page, "Your lesson");
    await says(page, "Mine");
    assert.ok(String(await drawn()) === String(builtIn));
    await press(page, "Reveal");
    await page.locator(".words .own-mathematics", { hasText: "offset" }).waitFor();
    await slider(page, "α").press("ArrowLeft");
    await press(page, "Keep these settings");
    assert.match(scenesIn(page)[0].link, /step=1\.99/);
    await press(page, "1 of 1");
    await press(page, "5. Conditioning");
    await says(page, "5 of 20");
    await page.goto(`${PAGE}#lesson=3`);
    await says(page, "λ and sparsity");
    await press(page, "Your lesson");
    await says(page, "1 of 1");
  },
);

const KEPT = "This browser has kept your work";
const stored = (page) => page.evaluate(() => JSON.stringify(Object.entries(localStorage).sort()));

async function keptList(page) {
  await share(page, "Kept in this browser");
  const names = await page.getByRole("button", { name: /^Open: / }).evaluateAll((all) => all.map((it) => it.ariaLabel));
  await page.keyboard.press("Escape");
  return names.map((name) => name.replace("Open: ", ""));
}

pageTest(
  "scenes, a method and a function are offered back when the bare file is opened",
  "editor=fista",
  async (page) => {
    await page.getByRole("textbox", { name: /^The code/ }).fill(LONG_CODE);
    await makeScene(page, "Convergence", { Title: "First" });
    await press(page, "Geometry");
    await page.getByLabel("Landscape").selectOption("function");
    for (const text of ["x^2", "x^2 + 3y^2"]) {
      await page.getByRole("textbox", { name: "f(x, y)" }).fill(text);
      await page.getByRole("textbox", { name: "f(x, y)" }).blur();
    }
    await page.getByRole("button", { name: "Rosenbrock" }).click();

    const later = await page.context().newPage();
    await later.goto(PAGE);
    await says(
      later,
      `${KEPT}: the function f(x, y) = x^2 + 3y^2, a lesson of 1 scene (“First”) and the method “My FISTA”.`,
    );
    await press(later, "Bring it back");
    assert.equal(await later.getByRole("textbox", { name: "f(x, y)" }).inputValue(), "x^2 + 3y^2");
    assert.equal(await later.getByRole("textbox", { name: /^The code/ }).inputValue(), LONG_CODE);
    assert.equal(await later.locator("textarea[autocorrect=off]").count(), 2);
    await press(later, "Your lesson");
    await says(later, "First");
    assert.equal((await keptList(later)).length, 3);

    await share(later, "Kept in this browser");
    for (const name of ["Remove: A lesson", "Remove: The method", "Undo: A lesson"])
      await later.getByRole("button", { name }).click();
    await later.keyboard.press("Escape");
    assert.deepEqual(await keptList(later), ["A lesson of 1 scene (“First”)", "The function f(x, y) = x^2 + 3y^2"]);
  },
);

pageTest("someone else's link, an embed and a second tab overwrite nothing", SMALL, async (page) => {
  const retitle = async (tab, title) => {
    await share(tab, "Edit your lesson");
    await tab.locator(".scene-name").first().click();
    await tab.getByLabel("Title").fill(title);
    await tab.keyboard.press("Escape");
  };
  await makeScene(page, "Convergence", { Title: "Mine" });
  const [before, other] = [await stored(page), await page.context().newPage()];
  await visit(other, `${SMALL}&editor=fista&embed=on`);
  await other.getByRole("textbox").first().fill(LONG_CODE);
  await other.waitForFunction(() => location.hash.includes("Polyak"));
  await visit(other, `${SMALL}&${lessonLink([{ title: "Theirs" }])}`);
  assert.deepEqual([await stored(other), await other.getByText(KEPT).count()], [before, 0]);
  await retitle(other, "Theirs, changed");
  await visit(other, "");
  await press(other, "See all that is kept");
  await press(other, "Open: A lesson of 1 scene (“Mine”)");
  await retitle(other, "From the second tab");
  await retitle(page, "From the first tab");
  assert.deepEqual(
    (await keptList(page)).sort(),
    ["From the first tab", "From the second tab", "Theirs, changed"].map((title) => `A lesson of 1 scene (“${title}”)`),
  );
});

pageTest("what a release has kept is offered back whole, beside an item that is damaged", "", async (page) => {
  const items = JSON.parse(readFileSync(new URL("../stored/kept-1.json", import.meta.url)));
  await page.evaluate((all) => Object.assign(localStorage, all, { "extragradient kept 1 broken": "{" }), items);
  await page.reload();
  await press(page, "Bring it back");
  for (const { key, text } of Object.values(items).map(JSON.parse)) {
    await page.waitForFunction((name) => location.hash.includes(`${name}=`), key);
    assert.equal(fragment(page).get(key), text);
  }
});

function refuseStorage() {
  for (const name of ["localStorage", "sessionStorage"])
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("Access is denied", "SecurityError");
      },
    });
}

function fillStorage() {
  if (location.protocol !== "file:") return;
  for (let [size, index] = [2 ** 22, 0]; size >= 1; index++) {
    try {
      localStorage.setItem(index, "x".repeat(size));
    } catch {
      size /= 2;
    }
  }
}

for (const [before, words] of [
  [refuseStorage, "does not let this page store anything"],
  [fillStorage, "storage is full"],
])
  pageTest(
    `the page says “${words}”, and works on`,
    SMALL,
    async (page) => {
      await makeScene(page, "Convergence", { Title: "Still here" });
      await says(page, words);
      await page.waitForURL(/Still/);
      await page.reload();
      await press(page, "Your lesson");
      await says(page, "Still here");
    },
    { before },
  );

// Text that does not pack.
const MANY_SCENES = Array.from({ length: 40 }, (_, index) => ({
  title: createHash("sha512").update(String(index)).digest("base64"),
}));

pageTest(
  "a link that is still long comes with the offer of the file, and one that was cut short says so",
  `${SMALL}&${lessonLink(MANY_SCENES)}`,
  async (page) => {
    await share(page, "Copy link");
    const link = await copied(page);
    await says(page, "some mail programs cut one that long");
    assert.deepEqual(JSON.parse(await downloaded(page, "Save lesson file")).scenes, MANY_SCENES);
    await visit(page, link.split("#")[1].slice(0, 998));
    await says(page, "This link was cut short");
  },
  CLIPBOARD,
);
