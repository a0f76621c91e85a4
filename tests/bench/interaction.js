// The page as a user meets it. The functions passed to `evaluate` run in the page.
import { longestTask, megabytes, open, pause, unit, within } from "./page.js";
import { inUnits, median } from "./table.js";

/**
 * Milliseconds from each move to the frame that answers it. A `key` press is answered by the first curves for its own
 * value, a `whole` one by the end of their race, and a `drag` by other curves than before.
 */
function moves(page, key, values, how) {
  return page.evaluate(
    async ([name, all, kind]) => {
      const slider = document.getElementById(`control-${name}`);
      const times = [];
      for (const value of all) {
        const [started, before] = [performance.now(), window.label()];
        slider.value = value;
        slider.dispatchEvent(new Event("input"));
        if (kind !== "drag") slider.dispatchEvent(new Event("change"));
        const own =
          name === "delta" ? `δ = ${slider.valueAsNumber},` : `λ = ${Number((10 ** slider.value).toPrecision(3))},`;
        const isAnswered = () =>
          kind === "drag"
            ? window.label() !== before
            : window.label().includes(own) && (kind === "key" || window.isOver());
        times.push((await window.until(isAnswered)) - started);
        if (kind === "key" && !window.isOver()) await window.until(window.isOver);
      }
      slider.dispatchEvent(new Event("change"));
      return times;
    },
    [key, values, how],
  );
}

const ramp = (from, stride, count) => Array.from({ length: count }, (_, index) => from + stride * index);

export async function benchInteraction(browser) {
  const rows = [];
  let u;
  const ms = (times) => `${median(times).toFixed(0)} ms, ${(median(times) / u).toFixed(3)} U`;
  const add = (what, measured, target = "") => rows.push([what, measured, inUnits(u), target]);

  // Each value is new, and comes too soon to have been worked on ahead.
  u = await unit(browser);
  await within(browser, "samples=60&features=120", async (page) => {
    add(
      "A whole race at 60 × 120",
      ms(await moves(page, "delta", [...ramp(0.25, 0.01, 5), ...ramp(0.31, 0.01, 6)], "whole")),
      "96 ms",
    );
  });
  await within(browser, "scale=sum", async (page) => {
    add("A whole race at scale `sum`", ms(await moves(page, "delta", [0.29, 0.31, 0.32], "whole")));
  });

  u = await unit(browser);
  await within(browser, "", async (page) => {
    const addMoves = async (what, key, values, how) => {
      await longestTask(page);
      const times = await moves(page, key, values, how);
      add(what, `${ms(times)}; ${await longestTask(page)}`, how === "drag" ? "50 ms" : "0.045 U");
    };
    await addMoves("A key press to a new λ, to the frame with its first curves", "lambda", ramp(-3.2, 0.06, 20), "key");
    await moves(page, "lambda", [-2.78], "key");
    await addMoves("The same for δ", "delta", ramp(0.01, 0.03, 20), "key");
    await page.locator("#control-delta").hover();
    await pause(8000);
    await addMoves("A move in a drag after 8 s, to the frame with other curves", "delta", ramp(0.05, 0.15, 10), "drag");
  });

  await within(browser, "", async (page) => {
    const sizes = [await megabytes(page)];
    // Races that end, each at a new value, so that the store fills.
    for (let round = 0; round < 10; round++) {
      await moves(page, "lambda", [-2.7 + round / 100], "key");
      await moves(page, "delta", ramp(0.51, 0.01, 99), "whole");
      if (round % 5 === 4 || round === 1) sizes.push(await megabytes(page));
    }
    await page.evaluate(() => {
      location.hash = "delta=1.5&lambda=0&runs=forward-backward.1&budget=2000000";
    });
    await page.locator(".standings td", { hasText: "1,000,000" }).waitFor({ state: "attached", timeout: 300_000 });
    const what = "Memory: at first, after 200, 500 and 1,000 finished moves, then after a million iterations";
    add(what, `${[...sizes, await megabytes(page)].join(", ")} MB`, "level, under 150 MB");
  });

  u = await unit(browser);
  await within(browser, "samples=1000&features=2000&lambda=0.0005&budget=4000", async (page) => {
    const [first, end] = await page.evaluate(() => window.opening);
    const memory = await megabytes(page);
    await longestTask(page);
    await moves(page, "delta", [0.4, 0.5], "key");
    add(
      "1000 × 2000: first curves, end of a race of 4,000 units of work, memory; two moves",
      `${(first / u).toFixed(1)} U, ${(end / u).toFixed(1)} U, ${memory} MB; ${await longestTask(page)}`,
    );
  });
  const paper = await open(browser, "view=paper");
  for (const scale of ["features", "sum"]) {
    await paper.getByRole("radio", { name: scale }).check();
    const started = performance.now();
    await paper.getByText("40 of 40").waitFor({ state: "hidden" });
    await paper.getByText("40 of 40").waitFor({ timeout: 300_000 });
    add(`The paper’s figure, scale \`${scale}\``, ms([performance.now() - started]), "about 10 s");
  }
  await paper.close();
  return rows;
}
