// Typed methods and functions, on the page.
import assert from "node:assert/strict";
import {
  coverage,
  downloaded,
  dragAcross,
  fragment,
  PHONE,
  pageTest,
  picture,
  press,
  rows,
  SMALL,
  says,
  settle,
  share,
  slider,
  type,
  unfold,
  visit,
} from "./harness.js";

const PURPLE = [0x7d, 0x3b, 0xd6];
const codeBox = (page) => page.getByRole("textbox", { name: /^The code of/ });
const methodsIn = (page) => JSON.parse(fragment(page).get("code") ?? "[]");
/** Without the time, which differs from run to run. */
const results = async (page) => (await rows(page, "The runs")).map((row) => row.toSpliced(4, 1));

/** Geometry has no list of runs, and shows the button itself. */
async function openEditor(page) {
  if (fragment(page).get("view") !== "geometry") await press(page, "Add a run");
  await press(page, "Type your own method…");
}

async function startFrom(page, name) {
  await openEditor(page);
  await page.getByLabel("Start from").selectOption({ label: name });
  await press(page, "Edit");
  await settle(page);
}

/** Until the link has the text. */
async function change(page, from, to) {
  const text = (await codeBox(page).inputValue()).replace(from, to);
  await codeBox(page).fill(text);
  await page.waitForFunction((code) => decodeURIComponent(location.hash).includes(JSON.stringify(code)), text);
  await settle(page);
}

pageTest(
  "an edited method joins the race, and its link shows the same curve",
  `${SMALL}&runs=fista.1`,
  async (page) => {
    await startFrom(page, "FISTA");
    const [builtIn, copy] = await results(page);
    assert.deepEqual(copy, ["My FISTA", ...builtIn.slice(1)]);
    await change(page, "(t - 1) / t_new", "0.8");
    await page.getByLabel("Name").fill("<b>λ & mine</b>");
    await page.waitForFunction(() => location.hash.includes("mine"));
    await settle(page);
    const [table, link] = [await results(page), new URL(page.url()).hash.slice(1)];
    assert.deepEqual(table[1].slice(0, 2), ["<b>λ & mine</b>", "converged"]);
    assert.notEqual(table[1][3], builtIn[3]);
    assert.match(String(await downloaded(page, "Download as Python")), /z = new \+ 0\.8 \* \(new - x\)/);
    await share(page, "Export");
    const svg = String(await downloaded(page, "Convergence as SVG"));
    assert.ok(svg.includes("&lt;b&gt;λ &amp; mine") && svg.includes("#7D3BD6"));

    await visit(page, link);
    await settle(page);
    assert.deepEqual(await results(page), table);
    await share(page, "Export");
    assert.equal(String(await downloaded(page, "Convergence as SVG")), svg);
  },
);

for (const link of [SMALL, "view=geometry", "view=games", "view=games&game=random"]) {
  pageTest(`in ${link} a mistake is shown at its place, and the last good curve stays`, link, async (page) => {
    await startFrom(page, "Extragradient");
    await unfold(page, "The results in full");
    assert.ok(
      (await coverage(page, PURPLE)) > 0 || (await page.getByRole("row", { name: /My extragradient/ }).count()) === 1,
    );
    await change(page, "grad(y)", "gard(y)");
    await says(page, "Line 3, column 26: gard is not known; did you mean grad? The last good curve stays.");
    assert.equal(await page.locator(".code-box mark").textContent(), "gard");
    await page.getByRole("row", { name: /My extragradient \(last good\)/ }).waitFor();
    await press(page, "Line 3, column 26");
    assert.equal(await codeBox(page).evaluate((area) => area.value.slice(area.selectionStart)), "gard(y), alpha)");
    await change(page, "gard(y), alpha)", "grad(y), alpha)\n    while k == 5:\n        y = 2 * x");
    await says(page, /Line 4, column 5: this loop has not ended/);
    await codeBox(page).fill("#".repeat(1e6));
    await says(page, "longer than the limit of 4,000 characters");
    await change(page, /.*/, "for k in range(iterations):\n    x = x / 0");
    await page.getByRole("row", { name: /My extragradient.*diverged/ }).waitFor();
    assert.doesNotMatch(await page.locator("main").innerText(), /NaN|Infinity|last good/);
  });
}

pageTest("the keyboard alone writes a method, and Back undoes the typing or a removal", SMALL, async (page) => {
  const { keyboard } = page;
  await page.getByRole("button", { name: "Add a run" }).press("Enter");
  await page.getByRole("button", { name: "Type your own method…" }).focus();
  for (const key of ["Enter", "Tab", "Tab", "Tab", "Enter"]) await keyboard.press(key);
  const original = await codeBox(page).inputValue();
  await keyboard.press("Control+a");
  await keyboard.type("for k in range(iterations):\nif k >= 0:\nd = grad(x)\n");
  await keyboard.press("Shift+Tab");
  await keyboard.type("x = prox(x - d / L, 1 / L", { delay: 20 });
  // The mistake is mended, and the text left before it has been read again.
  await page.locator(".mistake button").waitFor();
  await keyboard.type(")");
  for (const key of ["Escape", "Tab"]) await keyboard.press(key);
  assert.equal(await page.locator(":focus").textContent(), "Download as Python");
  const typed = "for k in range(iterations):\n    if k >= 0:\n        d = grad(x)\n    x = prox(x - d / L, 1 / L)";
  for (const key of ["Tab", "Enter"]) await keyboard.press(key);
  assert.deepEqual(methodsIn(page), []);
  for (const expected of [typed, original]) {
    await page.goBack();
    await settle(page);
    assert.equal(await codeBox(page).inputValue(), expected);
  }
});

pageTest(
  "several methods race under their names, follow the sliders, and travel in a scene",
  `${SMALL}&runs=fista.1`,
  async (page) => {
    for (const name of ["Heavy ball", "Heavy ball", "Adam", "Subgradient method"]) await startFrom(page, name);
    await openEditor(page);
    assert.ok(await page.getByRole("button", { name: "Edit", exact: true }).isDisabled());
    await page.getByRole("checkbox", { name: "Adam" }).uncheck();
    await settle(page);
    const before = await results(page);
    assert.deepEqual(
      before.map(([name]) => name),
      ["FISTA, 1/L", "Heavy ball", "Heavy ball 2", "Subgradient method"],
    );
    await type(page, "α·L", 0.5);
    await settle(page);
    const after = await results(page);
    assert.deepEqual(
      after.map((row, index) => String(row) === String(before[index])),
      [true, false, false, false],
    );
    await press(page, "Edit Heavy ball");
    await press(page, "Remove");
    assert.deepEqual(
      methodsIn(page).map((method) => method?.name),
      [undefined, "Heavy ball 2", "Adam", "Subgradient method"],
    );
    await page.goBack();
    await press(page, "Edit Heavy ball 2");
    await share(page, "Edit your lesson");
    await press(page, "Add this view");
    await page.getByRole("dialog").getByLabel("Convergence").uncheck();
    await page.waitForFunction(() => !location.hash.includes("figures"));
    await visit(page, `scenes=${encodeURIComponent(fragment(page).get("scenes"))}`);
    await press(page, "Your lesson");
    await settle(page);
    assert.deepEqual([await results(page), await page.getByLabel("Name").inputValue()], [after, "Heavy ball 2"]);
  },
);

pageTest(
  "on a phone the text and its curve are in sight together",
  SMALL,
  async (page) => {
    await startFrom(page, "Adam");
    const [plot, box, aside] = await Promise.all(
      [".plot", ".code-box", "aside"].map((part) => page.locator(part).boundingBox()),
    );
    assert.ok(plot.y + plot.height <= aside.y && box.y >= aside.y && box.y + box.height <= 844);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.ok((await coverage(page, PURPLE)) > 0);
  },
  PHONE,
);

pageTest(
  "a typed function gets its contours, paths and basins, and turns as a surface",
  "view=geometry&landscape=function",
  async (page) => {
    const field = page.getByRole("textbox", { name: /^f\(x, y\)/ });
    await field.fill("(x - 1)^2 + 4*y^2");
    await says(page, "L ≈ 8 is an estimate");
    assert.deepEqual(
      (await rows(page, "The paths")).map((row) => row[1]),
      ["converged", "converged", "converged"],
    );
    await settle(page);
    const bowl = await picture(page);
    await field.fill("(x - 1)^2 + 1/3y");
    await says(
      page,
      "Column 13: this could mean (1/3)y or 1/(3y); write the one that you mean. The last good function stays.",
    );
    assert.equal(await picture(page), bowl);
    await visit(page, "view=geometry&landscape=function&f=log(x)%2By%5E2");
    await says(page, "no value or no slope at the start");
    await press(page, "Rosenbrock");
    await unfold(page, "More");
    await page.getByLabel("Colour each start").check();
    await says(page, "Starts of one tint");
    await page.getByLabel("Tilt into a surface").check();
    await says(page, "on a logarithmic scale");
    const unturned = await picture(page);
    await dragAcross(page, page.locator(".surface .plot"), 0.3, 0.7);
    assert.ok(Number(await slider(page, "Turn").inputValue()) > 0 && (await picture(page)) !== unturned);
    await visit(page, "view=geometry&landscape=function&f=x%2B");
    await says(page, "The function cannot be drawn");
    await press(page, "Beale");
    await unfold(page, "The results in full");
    await page.getByRole("row", { name: /FISTA converged/ }).waitFor();
  },
);

pageTest("a typed Φ of xy plays as the plane does", "view=games&game=function", async (page) => {
  await page.getByRole("textbox", { name: /^Φ/ }).fill("x*y");
  await says(page, "L ≈ 1 is an estimate");
  assert.deepEqual(
    (await rows(page, "The runs")).map((row) => row[1]),
    ["diverged", "converged", "converged"],
  );
  await unfold(page, "the guarantees");
  await says(page, "No guarantee is drawn");
});

const exercise = `${SMALL}&editor=forward-backward`;
const lesson = {
  format: "extragradient-lesson",
  version: 1,
  scenes: [exercise, SMALL].map((link) => ({ caption: "Beat FISTA", link })),
};
pageTest(
  "typing over a shown method makes the copy, which outlasts a visit to the next scene",
  `scenes=${encodeURIComponent(JSON.stringify(lesson))}`,
  async (page) => {
    await press(page, "Your lesson");
    await codeBox(page).click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type(" # mine");
    for (const name of ["Next", "Back"]) await press(page, name);
    await settle(page);
    assert.match(await codeBox(page).inputValue(), /alpha\) # mine$/);
    await unfold(page, "The results in full");
    await page.getByRole("row", { name: /My forward-backward/ }).waitFor();
    await press(page, "Reset the scene");
    assert.deepEqual(methodsIn(page), []);
  },
);

pageTest("a trap gets words, in the editor and beside the run", `${SMALL}&runs=fista.1`, async (page) => {
  await startFrom(page, "Forward-backward");
  await change(
    page,
    /.*/s,
    "lam = 5\nw = x.copy()\nfor it in range(100):\n    w = prox(w - grad(w) / L, 1 / L)\n    print(it)",
  );
  for (const _ of ["open", "closed"]) {
    await says(page, "x is never assigned in the loop");
    await says(page, "keep the slider’s λ");
    await page.evaluate(() => document.querySelector(".method-editor .close")?.click());
  }
  assert.equal((await results(page))[1][1], "its loop ended");
});

pageTest("the last keystrokes outlast a reload", SMALL, async (page) => {
  await startFrom(page, "FISTA");
  for (const words of [" # one", " two"]) {
    await codeBox(page).click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type(words);
    await page.reload();
    assert.ok((await codeBox(page).inputValue()).endsWith(words));
  }
  assert.match(methodsIn(page)[0].code, /# one two$/);
});
