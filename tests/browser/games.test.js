// Each of the three games, driven as a user would.
import assert from "node:assert/strict";
import {
  coverage,
  downloaded,
  fragment,
  GREEN,
  nextFrame,
  pageTest,
  picture,
  press,
  rows,
  says,
  settle,
  share,
  slider,
  tickRun,
  type,
  unfold,
  visit,
} from "./harness.js";

const outcomes = async (page) => (await rows(page, "The runs")).map((row) => `${row[1]} ${row[3]}`);
const guarantees = (page) => page.locator(".checks li").allTextContents();
const labelOf = (page, name) => page.getByRole("img", { name }).getAttribute("aria-label");
const chooseGame = (page, game) => page.getByLabel("Game", { exact: true }).selectOption(game);

async function dragBy(page, name, right, down) {
  const { x, y, width } = await page.getByRole("button", { name }).boundingBox();
  await page.mouse.move(x + width / 2, y + width / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + right, y + width / 2 + down, { steps: 5 });
  await page.mouse.up();
  await nextFrame(page);
}

pageTest("turning φ carries the plane from a game to a minimisation, within each frame", "", async (page) => {
  await press(page, "Games");
  await settle(page);
  assert.deepEqual(await outcomes(page), ["diverges 1.118", "converges 0.901", "converges 0.707"]);
  assert.match(await labelOf(page, /^The stable/), /Descent-ascent 0, Extragradient 0.8, Optimistic 0.6/);
  assert.ok(await page.locator(".holder").evaluate((holder) => holder.scrollHeight <= holder.clientHeight));

  const seen = await slider(page, "φ").evaluate(async (input) => {
    const frames = [];
    for (const degrees of [76, 75, 40, 0]) {
      input.value = degrees;
      input.dispatchEvent(new Event("input"));
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const canvases = [...document.querySelectorAll("canvas")].filter((canvas) => canvas.offsetParent);
      const named = canvases.filter((canvas) => canvas.ariaLabel.includes(`φ = ${degrees}°`));
      frames.push([named.length, document.querySelector(".status").textContent, canvases[0].toDataURL()]);
    }
    input.dispatchEvent(new Event("change"));
    return frames;
  });
  // Descent-ascent needs α·L < 2 cos φ, which is ½ at 75.5°.
  assert.deepEqual(
    seen.map(([count, status]) => `${count} ${status}`),
    ["3 diverges", "3 converges", "3 converges", "3 converges"],
  );
  assert.equal(new Set(seen.map((frame) => frame[2])).size, 4);
  await type(page, "Value of s·L", 0.9);
  await nextFrame(page);
  assert.match(await labelOf(page, /^The stable/), /Descent-ascent 2, Extragradient 20, Optimistic 0.2/);
});

pageTest("the guarantees are drawn while they hold, and withdrawn with the reason", "view=games", async (page) => {
  await settle(page);
  const verdicts = async () => {
    await nextFrame(page);
    return (await guarantees(page)).map((line) => line.replace(/^.*?\) (withdrawn: )?/, ""));
  };
  assert.deepEqual(await verdicts(), ["holds", "needs a bounded set", "holds"]);
  await type(page, "Value of α·L", 0.8);
  assert.deepEqual(await verdicts(), ["needs s = α", "needs a bounded set", "needs s = α"]);
  await page.getByLabel("Keep s = α").check();
  assert.deepEqual(await verdicts(), ["holds", "needs a bounded set", "needs α·L ≤ 1/√2"]);
  await share(page, "Export");
  const svg = String(await downloaded(page, "Distance to the solution as SVG"));
  assert.deepEqual([svg.includes("Bound: Korpelevich"), svg.includes("Gorbunov")], [true, false]);
  await page.keyboard.press("Escape");
  await chooseGame(page, "rock-paper-scissors");
  assert.deepEqual((await verdicts()).slice(1), ["holds", "not with constraints"]);
  await type(page, "Value of α·L", 1.1);
  assert.deepEqual((await verdicts()).slice(0, 2), ["needs α·L ≤ 1", "needs α·L ≤ 1"]);
});

pageTest("on the plane the start and the steps are dragged, and a step is taken apart", "view=games", async (page) => {
  await settle(page);
  await dragBy(page, /^The start/, -150, 0);
  assert.ok(Number(fragment(page).get("startx")) < -0.3);
  await dragBy(page, /^The steps/, 0, -50);
  assert.ok(Number(fragment(page).get("gamestep")) > 1);
  assert.match((await outcomes(page))[1], /^diverges/);

  await page.getByRole("radio", { name: "one step" }).check();
  await says(page, "Apply that same arrow at z, not at the scout.");
  await press(page, "Step forward");
  await says(page, "Extragradient: step 2, taken apart");
  await page.getByLabel("One step of", { exact: true }).selectOption("optimistic");
  await press(page, "Step forward");
  await says(page, "The field at the last scout is known already.");
  await tickRun(page, "Optimistic", false);
  await says(page, "Descent-ascent: step 5, taken apart");
});

pageTest("rock, paper, scissors follows both starts, and exports its paths", "view=games", async (page) => {
  await chooseGame(page, "rock-paper-scissors");
  await settle(page);
  assert.deepEqual(
    (await rows(page, "The runs")).map((row) => row[1]),
    ["not gaining", "still gaining", "converged"],
  );
  await unfold(page, /^Extragradient/);
  await page.locator('.method .formula [data-terms="gameScout"]').first().hover();
  await page.getByRole("tooltip").filter({ hasText: "ẑ, the scout" }).waitFor();
  const before = await picture(page, 1);
  await dragBy(page, /^The start of player y/, 0, -400);
  assert.deepEqual([fragment(page).get("yrock"), fragment(page).get("ypaper")], ["1", "0"]);
  const after = await picture(page, 1);
  assert.notEqual(after, before);
  await page.getByRole("radio", { name: "average" }).check();
  await says(page, "The average of player x");
  assert.notEqual(await picture(page, 1), after);

  await share(page, "Export");
  const lines = String(await downloaded(page, "paths as CSV"))
    .trim()
    .split("\n");
  const path = lines
    .filter((line) => line.startsWith("Extragradient"))
    .map((line) => line.split(",").slice(2).map(Number));
  const expected = await page.evaluate(async () => {
    const cost = [
      [0, 1, -1],
      [-1, 0, 1],
      [1, -1, 0],
    ];
    const start = { x: [0.58, 0.21, 0.21], y: [1, 0, 0] };
    const { x, y } = (await window.extragradient).solveGame({ cost }, { step: 0.5, iterations: 20, start });
    return [...x, ...y];
  });
  assert.ok(path[20].every((share, k) => Math.abs(share - expected[k]) < 1e-12));
  assert.ok(path.at(-1).every((share) => Math.abs(share - 1 / 3) < 1e-4));
});

pageTest("a random game has the chosen size and seed, and its link gives it again", "view=games", async (page) => {
  await chooseGame(page, "random");
  await type(page, "Rows", 30);
  await type(page, "Seed", 7);
  await settle(page);
  assert.match(await labelOf(page, /^Convergence/), /random 30 × 20 game, seed = 7/);
  await says(page, /Player x mixes \d+ of 30 rows/);
  assert.ok((await coverage(page, GREEN)) > 0);
  const shown = async () => [await outcomes(page), await page.getByText(/^The value of the game/).textContent()];
  const first = await shown();
  await visit(page, String(fragment(page)));
  await settle(page);
  assert.deepEqual(await shown(), first);
});

pageTest(
  "a matrix is typed or pasted, and a bad one is named while the game stays",
  "view=games&game=typed",
  async (page) => {
    const box = page.getByRole("textbox", { name: "The matrix M" });
    await box.fill("3 -1\n-2 1");
    await says(page, /The value of the game is 0\.14(29|286)\./);
    await says(page, "Read as 2 × 2, with the first row (3, -1).");
    await settle(page);
    const good = await picture(page);
    for (const [text, words] of [
      ["3 -1\n-2", "Row 2 has 1 entry, but row 1 has 2."],
      ["3 <b>\n-2 1", "Row 1, column 2 is “<b>”, which is not a number."],
      ["", "The matrix is empty."],
    ]) {
      await box.fill(text);
      await says(page, words);
      assert.deepEqual([await box.inputValue(), fragment(page).get("cost")], [text, "3,-1;-2,1"]);
      assert.equal(await picture(page), good);
    }
    // Elsewhere on the page, such a paste would open the dialog for data.
    await page.evaluate(() => navigator.clipboard.writeText("2\t4\t3\n9\t5\t1\n0\t6\t8\n"));
    await box.press("ControlOrMeta+V");
    await says(page, "The value of the game is 4.");
    await says(page, "Player x plays 1 of 3 rows");
    assert.equal(await page.getByRole("dialog").count(), 0);
    await page.goBack();
    await says(page, /The value of the game is 0\.14(29|286)\./);
    assert.equal(await box.inputValue(), " 3  -1\n-2   1");

    for (const [cost, value] of [
      ["0,0;0,0", "0"],
      ["5", "5"],
      ["1e-30,3e-30", "3e−30"],
    ]) {
      await visit(page, `view=games&game=typed&cost=${cost}`);
      await says(page, `The value of the game is ${value}.`);
    }
  },
  { permissions: ["clipboard-read", "clipboard-write"] },
);

pageTest("solveGame names the place of bad input, and stays usable", "view=games", async (page) => {
  const { errors, found } = await page.evaluate(async () => {
    const { solveGame } = await window.extragradient;
    const cost = [Int8Array.of(3, -1), [-2, 1]];
    const errors = [
      [{ cost: [] }],
      [{ cost: [[1, 2], [3]] }],
      [{ cost: [[1, "2"]] }],
      [{ cost: [[1], [Number.NaN]] }],
      [{ cost }, { method: "fista" }],
      [{ cost }, { step: "exact" }],
      [{ cost }, { start: { x: [1, 0, 0], y: [1] } }],
      [{ cost }, { start: { x: [1, 0] } }],
    ].map((args) => {
      try {
        return solveGame(...args);
      } catch (error) {
        return error.message;
      }
    });
    const { x, value, gaps, status } = solveGame({ cost }, { method: "optimistic", start: { x: [1, 0], y: [0, 1] } });
    return { errors, found: [x[0].toFixed(8), value.toFixed(8), gaps[0], status] };
  });
  const expected = [
    /^cost: needs at least one row/,
    /^cost: row 1 has 1 entries, but row 0 has 2/,
    /^cost: cost\[0\]\[1\] must be a number, but is the text "2"/,
    /^cost: cost\[1\]\[0\] must be a finite number/,
    /^method: .*optimistic/,
    /^step: must be a number/,
    /^start: x has 3 entries, but the game has 2 rows/,
    /^start: y.* must be an array/,
  ];
  for (const [index, pattern] of expected.entries()) assert.match(errors[index], pattern);
  assert.deepEqual(found, [(3 / 7).toFixed(8), (1 / 7).toFixed(8), 4, "converged"]);
});
