// The worst case, as a panel of Guarantees.
import assert from "node:assert/strict";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import { downloaded, fragment, pageTest, press, says, share, slider, type, unfold, visit } from "./harness.js";

const WORST = "view=guarantees&panel=worst";
const titled = (page, name) => page.getByRole("heading", { name }).waitFor();
const labelOf = (page, name) => page.getByRole("img", { name }).getAttribute("aria-label");

pageTest("the panel gives each method's worst case, beside the paper's bound while that holds", "", async (page) => {
  await press(page, "Guarantees");
  await page.getByRole("radio", { name: "Worst case" }).check();
  assert.equal(fragment(page).get("panel"), "worst");
  await titled(page, "Extragradient, s·L = 0.3, α·L = 0.6: at worst 0.139");
  await says(page, "The paper’s bound is 2.00 times the worst case.");
  await says(page, /It has 3 dimensions, and this plane fits the run best/);

  await type(page, "s·L", "1");
  await type(page, "α·L", "1");
  await titled(page, /at worst 0\.548[23]$/);
  await says(page, /no bound outside C2, and the worst case exceeds/);

  await page.getByLabel("Method", { exact: true }).selectOption("forward-backward");
  await titled(page, "Forward-backward, α·L = 1: at worst 0.08333");
  await page.getByRole("radio", { name: "Zero" }).check();
  await titled(page, /at worst 0\.07143$/);
  await says(page, /no scout\. The lowest found is 0\.0\d+, at α·L = 1\.5/);
  await unfold(page, "More");
  await page.getByRole("radio", { name: "‖∇f‖²" }).check();
  await titled(page, /at worst 0\.0625$/);

  await share(page, "Export");
  assert.match(String(await downloaded(page, "worst-cases as CSV")), /"Forward-backward, α = 1\/L",3,3,0\.0625/);
});

pageTest("a long solve shows its progress, and gives way to a drag", `${WORST}&iterations=12`, async (page) => {
  await titled(page, /solving, \d+%/);
  await says(page, /Still solving, \d+% done/);
  const { x, y } = await page.locator(".handle").boundingBox();
  await page.mouse.move(x + 10, y + 10);
  await page.mouse.down();
  await page.mouse.move(x - 150, y - 20, { steps: 5 });
  await page.mouse.up();
  await titled(page, new RegExp(`s·L = ${await slider(page, "s·L").inputValue()}, .*solving`));
  await type(page, "N, iterations", "1");
  await titled(page, /at worst/);
  await says(page, /Inside the dashes.*at the small dot/);
  await type(page, "N, iterations", "13");
  await says(page, /at most 48 calls .* can make 12 iterations/);
});

pageTest("a typed method gets its worst case, or the reason why it has none", null, async (page) => {
  const unbounded = "for k in range(iterations):\n    x = prox(x - grad(x), 0.5)";
  const methods = [
    { name: "<b>Mine</b>", code: TEMPLATES.fista.code },
    { name: "Restart", code: TEMPLATES["fista-restart"].code },
    { name: "Lopsided", code: unbounded },
  ];
  await visit(
    page,
    `${WORST}&iterations=5&rivals=&worstmethod=own1&code=${encodeURIComponent(JSON.stringify(methods))}`,
  );
  await titled(page, /at worst 0\.03751$/);
  assert.match(await labelOf(page, /^The worst function/), /for <b>Mine<\/b>/);
  await says(page, /“Restart”, line 5, column 18: .*inner product depends on the problem/);
  await says(page, "is left out");
  await says(page, /Nothing bounds “Lopsided”: the steps along the gradient are not matched/);
  for (const [id, verdict] of [
    ["own2", /cannot be computed$/],
    ["own3", /unbounded$/],
  ]) {
    await page.getByLabel("Method", { exact: true }).selectOption(id);
    await titled(page, verdict);
  }
  await press(page, "Edit <b>Mine</b>");
  await titled(page, "<b>Mine</b>, α·L = 1: at worst 0.03751");
  assert.doesNotMatch(await page.locator("main").innerText(), /NaN|undefined|Infinity/);
});
