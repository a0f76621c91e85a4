// Every control to both ends, and then at random: no error, no NaN, no blank plot, no stuck worker.
import assert from "node:assert/strict";
import { pageTest, settle, TIMEOUT_MS } from "./harness.js";

const START = "samples=20&features=30&lambda=0.01";
/** Larger values only take longer. */
const CAPS = {
  "control-samples": 70,
  "control-features": 90,
  "control-rows": 70,
  "control-cols": 90,
  "control-evaluations": 5000,
};
const OWN = encodeURIComponent(
  '[{"name":"Mine","code":"for k in range(iterations): x = prox(x - alpha * grad(x), s)"}]',
);
const ROUNDS = Number(process.env.ROUNDS ?? 60);

/**
 * Runs in the page, as round trips for its many steps would take minutes. Throws at the first state that is not sound,
 * and otherwise returns the number of controls.
 */
async function useEverything([seed, rounds, caps, timeout]) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const has = (selector) => document.querySelector(selector) !== null;
  const isRunning = () => [...document.querySelectorAll(".status")].some((each) => each.textContent === "running");
  async function settled() {
    const deadline = performance.now() + timeout;
    do {
      await frame();
      if (performance.now() > deadline) throw new Error(`Still computing at ${location.hash}`);
    } while (!has(".stage[aria-busy=false]") || (!has(".failed") && (isRunning() || has(".stale"))));
  }

  function controls() {
    for (const fold of document.querySelectorAll("aside details")) fold.open = true;
    const all = document.querySelectorAll("main :is(input, select, button:not(.quiet, .handle)):enabled");
    return [...all].filter(
      (element) => element.checkVisibility({ visibilityProperty: true }) || element.closest(".standings"),
    );
  }

  /** `along` runs from 0, one end, to 1, the other. */
  function operate(element, along) {
    const fire = (...types) => types.map((type) => element.dispatchEvent(new Event(type, { bubbles: true })));
    if (element.matches("select")) {
      const offered = [...element.options].filter((option) => !option.disabled && option.value !== "open");
      element.value = offered[Math.round(along * (offered.length - 1))].value;
      if (element.id !== "control-size") fire("change");
    } else if (element.matches("[type=range], [type=number]")) {
      const [min, max] = [Number(element.min), caps[element.id] ?? Number(element.max)];
      const value = max > 1e9 && along % 1 !== 0 ? (min < 0 ? 2 * along - 1 : along ** 4) : min + along * (max - min);
      element.value = along === 1 ? max : element.step === "1" ? Math.round(value) : value;
      fire("input", "change");
    } else if (element.textContent === "Run longer") {
      if (document.getElementById("control-budget").valueAsNumber < caps["control-budget"]) element.click();
    } else if (!["Play", "Pause"].includes(element.textContent)) element.click();
  }

  function isDrawn(canvas) {
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    let white = 0;
    for (let at = 0; at < pixels.length; at++) white += Number(pixels[at] === 0xffffffff);
    return canvas.width > 300 && white < 0.995 * pixels.length;
  }

  async function check() {
    await settled();
    // A plot that has just come is measured in one frame, and drawn in the next.
    if (!has(".failed") && document.querySelector(".plot canvas")?.clientWidth === 0) await frame();
    const labels = [...document.querySelectorAll("canvas")].map((canvas) => canvas.ariaLabel);
    const words = [document.querySelector(".page").textContent, ...labels].join(" ");
    const [bad] =
      /NaN|undefined|Infinity|\bnull\b|restarted\.|stopped twice|Figure:|RunSettings:|Problem:/.exec(words) ?? [];
    const isShown = has(".failed")
      ? document.querySelector(".failure").textContent.length > 20
      : isDrawn(document.querySelector(".plot canvas"));
    if (bad || !isShown) throw new Error(`${bad ?? "Nothing is shown"} at ${location.hash}`);
  }

  const start = location.hash;
  let index = 0;
  for (; index < controls().length; index++) {
    for (const end of [0, 1]) {
      if (index < controls().length) operate(controls()[index], end);
      await check();
    }
    location.hash = start;
    await frame();
    await settled();
  }
  let state = 1 + seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  for (let round = 0; round < rounds; round++) {
    operate(controls()[Math.floor(random() * controls().length)], Math.min(1, Math.max(0, 1.2 * random() - 0.1)));
    await check();
  }
  return index;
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
  // A unit of work on a picture takes many times as long.
  const budget = link.includes("blur") ? 48 : 600;
  const name = `${link.replace(OWN, "…")} survives both ends of every control, and random use`;
  pageTest(name, `${link}&${START}&budget=${budget}`, async (page) => {
    await settle(page);
    const caps = { ...CAPS, "control-budget": 5 * budget };
    assert.ok((await page.evaluate(useEverything, [seed, ROUNDS, caps, TIMEOUT_MS])) > 10);
  });
}
