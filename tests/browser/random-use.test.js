// Every control to both ends, and then at random: no error, no NaN, no blank plot, no stuck worker.
import assert from "node:assert/strict";
import { coverage, pageTest, settle, WHITE } from "./harness.js";

const START = "samples=20&features=30&lambda=0.01&budget=600";
const CONTROLS = "main :is(input, select, button:not(.quiet)):enabled:visible";
/** Larger values only take longer. */
const CAPS = {
  "control-samples": 70,
  "control-features": 90,
  "control-budget": 3000,
  "control-rows": 70,
  "control-cols": 90,
  "control-evaluations": 5000,
};
const OWN = encodeURIComponent(
  '[{"name":"Mine","code":"for k in range(iterations): x = prox(x - alpha * grad(x), s)"}]',
);
const ROUNDS = Number(process.env.ROUNDS ?? 60);

/** `share` runs from 0, one end, to 1, the other. */
function operate(control, share) {
  return control.evaluate(
    (element, [along, caps]) => {
      const fire = (...types) => types.map((type) => element.dispatchEvent(new Event(type, { bubbles: true })));
      if (element.matches("select")) {
        const offered = [...element.options].filter((option) => !option.disabled);
        if (offered.length === 0) return;
        element.value = offered[Math.round(along * (offered.length - 1))].value;
        if (element.id !== "control-size") fire("change");
      } else if (element.matches("[type=range], [type=number]")) {
        const [min, max] = [Number(element.min), caps[element.id] ?? Number(element.max)];
        const value = max > 1e9 && along % 1 !== 0 ? (min < 0 ? 2 * along - 1 : along ** 4) : min + along * (max - min);
        element.value = along === 1 ? max : element.step === "1" ? Math.round(value) : value;
        fire("input", "change");
      } else if (!["Play", "Pause"].includes(element.textContent)) element.click();
    },
    [share, CAPS],
  );
}

async function assertSound(page) {
  await settle(page);
  const words = await page.evaluate(() =>
    [document.body.innerText, ...[...document.querySelectorAll("canvas")].map((canvas) => canvas.ariaLabel)].join(" "),
  );
  assert.doesNotMatch(
    words,
    /NaN|undefined|Infinity|\bnull\b|restarted\.|stopped twice|Figure:|RunSettings:|Problem:/,
    page.url(),
  );
  if (await page.locator(".failed").count())
    assert.ok((await page.locator(".failure").textContent()).length > 20, page.url());
  else {
    // The first plot comes after any restored pictures.
    const index = await page.locator(".pictures canvas:visible").count();
    const plot = page.locator("canvas:visible").nth(index);
    const [white, width] = [await coverage(page, WHITE, index), await plot.evaluate((canvas) => canvas.width)];
    assert.ok(white < 0.995 && width > 300, page.url());
  }
}

for (const [seed, link] of [
  "view=race",
  "view=line-search",
  "view=geometry",
  "view=guarantees",
  "view=solution",
  "view=solution&data=diabetes",
  "view=games&beside=step",
  "view=games&game=rock-paper-scissors",
  "view=games&game=random",
  `view=geometry&landscape=function&g=disc&code=${OWN}`,
  `view=games&game=function&g=l1&code=${OWN}`,
  "view=race&data=blur",
].entries()) {
  pageTest(`${link} survives both ends of every control, and random use`, `${link}&${START}`, async (page) => {
    await page.locator("summary", { hasText: "More" }).click();
    const start = page.url();
    await settle(page);
    for (let index = 0; index < (await page.locator(CONTROLS).count()); index++) {
      for (const end of [0, 1]) {
        if (index < (await page.locator(CONTROLS).count())) await operate(page.locator(CONTROLS).nth(index), end);
        await assertSound(page);
      }
      await page.goto(start);
      await settle(page);
    }
    let state = 1 + seed;
    const random = () => {
      state = (state * 48271) % 2147483647;
      return state / 2147483647;
    };
    for (let round = 0; round < ROUNDS; round++) {
      await operate(
        page.locator(CONTROLS).nth(Math.floor(random() * (await page.locator(CONTROLS).count()))),
        Math.min(1, Math.max(0, 1.2 * random() - 0.1)),
      );
      await assertSound(page);
    }
  });
}
