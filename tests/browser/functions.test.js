// A typed function on the page: its notation, its window and what is said of it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { dragAcross, fragment, PHONE, pageTest, press, rows, says, settle, type, visit } from "./harness.js";

const OWN = "view=geometry&landscape=function";
const HIMMELBLAU = "(x^2+y-11)^2+(x+y^2-7)^2";
const linkTo = (text, more = "") => `${OWN}&f=${encodeURIComponent(text)}${more}`;
const map = (page) => page.getByRole("img", { name: /^Contours/ });
const mapLabel = (page) => map(page).getAttribute("aria-label");
const statuses = async (page) => (await rows(page, "The paths")).map((row) => row[1]);
const start = async (page) => (await mapLabel(page)).match(/from \((.*?)\)/)[1];

async function enter(page, text) {
  const field = page.getByRole("textbox", { name: /^f\(x, y\)/ });
  await field.fill(text);
  await field.press("Enter");
  await page.waitForFunction((typed) => document.querySelector("canvas").ariaLabel.includes(typed), text);
}

/** Once the address has caught up with the map. */
async function windowOf(page, differsFrom) {
  const read = () =>
    ["midx", "midy", "reach"].map((key) => Number(fragment(page).get(key) ?? (key === "reach" ? 2 : 0)));
  while (String(read()) === String(differsFrom)) await page.waitForTimeout(50);
  await page.waitForTimeout(500);
  return read();
}

pageTest("each notation is drawn, and shown back typeset", OWN, async (page) => {
  const lines = readFileSync(new URL("../faults/maths-notation.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const shown = [];
  for (const text of lines) {
    await enter(page, text);
    shown.push(await page.locator(".typeset").textContent());
    assert.equal(await page.locator(".mistake").textContent(), "");
  }
  assert.deepEqual(shown.slice(0, 3), ["f=2x2+3y2", "f=x2+xy+y2", "f=(x+1)(y−1)"]);
  assert.deepEqual(
    [3, 7, 8, 11, 12].map((line) => shown[line]),
    Array(5).fill("f=x2+y2"),
  );
});

for (const rule of ["own", "longest"]) {
  pageTest(
    `under the rule ${rule}, the window fits a new function and all three converge`,
    `${OWN}&rule=${rule}`,
    async (page) => {
      for (const [text, minimum] of [
        [HIMMELBLAU, "F = 0 at (3, 2)"],
        ["(x^4 - 16x^2 + 5x + y^4 - 16y^2 + 5y)/2", "F = −78.332 at (−2.9035, −2.9035)"],
        ["20+x^2-10*cos(2*pi*x)+y^2-10*cos(2*pi*y)", "F = 0 at (0, 0)"],
      ]) {
        await enter(page, text);
        assert.ok((await mapLabel(page)).includes(`lowest minimum ${minimum}`), await mapLabel(page));
        assert.deepEqual(await statuses(page), Array(3).fill("converged"), text);
      }
    },
  );
}

pageTest(
  "a link keeps its window, and a run that meets more curvature than L says so",
  linkTo(HIMMELBLAU),
  async (page) => {
    await says(page, /meets a curvature of .*, more than this window’s L ≈ 50\.9/);
    assert.doesNotMatch(await mapLabel(page), /lowest minimum/);
    const before = await start(page);
    await press(page, "Fit the window and L");
    await says(page, "Lowest minimum F = 0 at (3, 2).");
    assert.deepEqual([await statuses(page), await start(page)], [Array(3).fill("converged"), before]);
  },
);

pageTest(
  "the page says where f has no value, where it is flat, and where it has a corner",
  linkTo("x^(2/3)+y^(2/3)"),
  async (page) => {
    await says(page, "x^(2/3) has no value where x is negative, and y^(2/3) has no value where y is negative.");
    await says(page, "f has no value");
    await press(page, "Fit the window");
    await says(page, "steps out of the domain");
    await visit(page, linkTo("-cos(x)*cos(y)*exp(-((x-pi)^2+(y-pi)^2))", "&reach=100"));
    await says(page, "f is all but flat at the start");
    assert.match(await mapLabel(page), /lowest minimum F = −1 at \(3\.1416, 3\.1416\)/);
    await enter(page, "abs(x)+abs(y)");
    await says(page, "over a corner of f");
    assert.match(await mapLabel(page), /lowest minimum F = 0 at \(0, 0\)/);
  },
);

pageTest(
  "the window is panned and zoomed by hand, and outlasts a change of a number",
  linkTo("(x-1)^2+y^2", "&x1=0.25&x2=0.25"),
  async (page) => {
    await dragAcross(page, map(page), 0.6, 0.45, 0.7);
    const panned = await windowOf(page, [0, 0, 2]);
    assert.ok(panned[0] > 0.5 && panned[0] < 1.5 && panned[1] === 0 && panned[2] === 2, String(panned));
    await page.mouse.wheel(0, 400);
    const zoomed = await windowOf(page, panned);
    assert.deepEqual([zoomed[2], await start(page)], [4, "0.5, 0.5"]);
    await press(page, "Zoom out");
    const wide = await windowOf(page, zoomed);
    await enter(page, "(x-3)^2+y^2");
    assert.deepEqual(await windowOf(page), wide);
    await map(page).click({ position: { x: 200, y: 100 } });
    await settle(page);
    assert.notEqual(await start(page), "0.5, 0.5");
    await press(page, "Fit");
    assert.deepEqual(await windowOf(page, wide), [0, 0, 4]);
  },
);

pageTest(
  "two fingers zoom it on a phone",
  OWN,
  async (page) => {
    await settle(page);
    const [{ x, y, width, height }, session] = [
      await map(page).boundingBox(),
      await page.context().newCDPSession(page),
    ];
    const fingers = (apart) => [-1, 1].map((side) => ({ x: x + 0.6 * width + side * apart, y: y + 0.7 * height }));
    await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: fingers(20) });
    for (const apart of [30, 40, 60, 80])
      await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: fingers(apart) });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    assert.ok((await windowOf(page, [0, 0, 2]))[2] < 1.2);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  },
  PHONE,
);

pageTest("a game's window holds its saddle point", "view=games&game=function", async (page) => {
  await page.getByRole("textbox", { name: /^Φ/ }).fill("(x - 20)(y + 30)");
  assert.deepEqual(await windowOf(page, [0, 0, 2]), [20, -30, 2]);
  await says(page, "L ≈ 1 is an estimate");
});

pageTest("at s·L = 1 no step of extragradient is called stable", "view=geometry&rule=longest", async (page) => {
  await says(page, "90% of its longest stable step");
  await type(page, "s·L", 1);
  await says(page, "With s·L ≥ 1 extragradient has no stable step");
  assert.doesNotMatch(await page.locator("main").innerText(), /longest stable/);
});
