// Curves under the hand. These tests wait for what they need, and time nothing.
import assert from "node:assert/strict";
import {
  chooseProblem,
  downloaded,
  fragment,
  nextFrame,
  pageTest,
  picture,
  press,
  raceLabel,
  rows,
  SMALL,
  says,
  settle,
  share,
  slider,
  tickRun,
  type,
  unfold,
  visit,
} from "./harness.js";

/** Notes every task that the page starts, in `window.tasks`, and can keep the workers' reports back. */
function watchWorkers() {
  Object.assign(window, { tasks: [], keptBack: undefined });
  window.Worker = class extends Worker {
    known = new Set();
    postMessage(order) {
      for (const { id, task, mode } of order.assignments ?? []) {
        if (!this.known.has(id)) window.tasks.push({ ...task, isAhead: mode === "quiet" });
        this.known.add(id);
      }
      super.postMessage(order);
    }
    set onmessage(listener) {
      super.onmessage = (event) => (window.keptBack ? window.keptBack.push(() => listener(event)) : listener(event));
    }
  };
}
const watched = { before: watchWorkers };

const readouts = (page) => page.locator(".readout").allTextContents();
const startedRuns = (page, isAhead) =>
  page.evaluate(
    (ahead) => window.tasks.splice(0).filter((task) => task.name === "startRun" && task.isAhead === ahead),
    isAhead,
  );
const valuesAhead = (page, key, count) =>
  page.waitForFunction(
    ([name, least]) => {
      const problems = window.tasks.filter((task) => task.isAhead).map((task) => task.args[0]);
      return new Set(problems.map((problem) => problem.source?.simulated?.[name] ?? problem[name])).size >= least;
    },
    [key, count],
  );

/** A move in the middle of a drag. */
async function slide(page, name, value) {
  await slider(page, name).evaluate((element, to) => {
    element.value = to;
    element.dispatchEvent(new Event("input"));
  }, value);
  await nextFrame(page);
}

const keepReportsBack = (page) => page.evaluate(() => Object.assign(window, { keptBack: [] }).tasks.length);
const letReportsThrough = (page) =>
  page.evaluate(() => {
    const reports = window.keptBack;
    window.keptBack = undefined;
    for (const deliver of reports) deliver();
  });

/** Every exported number but the times. */
async function traces(page) {
  await share(page, "Export");
  const lines = String(await downloaded(page, "traces as CSV")).split("\n");
  await page.keyboard.press("Escape");
  return lines.map((line) => line.split(",").toSpliced(-7, 1).join());
}

const standings = async (page) => (await rows(page, "The runs")).map((row) => row.toSpliced(4, 1));

pageTest(
  "a race that was worked out ahead is, to the last digit, that of a fresh page",
  "budget=6000",
  async (page) => {
    await settle(page);
    await slider(page, "δ").hover();
    await valuesAhead(page, "delta", 8);
    const draws = (await startedRuns(page, true)).map(({ args: [problem] }) => problem.source.simulated);
    const { delta } = draws.find((draw) => draw.delta !== 0.3);
    await type(page, "Value of δ", delta);
    await settle(page);
    assert.deepEqual(await startedRuns(page, false), []);
    const stored = [await traces(page), await readouts(page)];
    await visit(page, `budget=6000&delta=${delta}`);
    await settle(page);
    assert.deepEqual([await traces(page), await readouts(page)], stored);
    assert.ok(stored[0].length > 2000);
  },
  watched,
);

pageTest(
  "a race that is run longer is that of a fresh page too",
  `${SMALL}&delta=0.1&budget=3000&theory=on`,
  async (page) => {
    await settle(page);
    await unfold(page, "The results in full");
    await press(page, "Run longer");
    await settle(page);
    const extended = await traces(page);
    await page.reload();
    await settle(page);
    assert.equal(fragment(page).get("budget"), "15000");
    assert.deepEqual(await traces(page), extended);
  },
);

pageTest(
  "going back computes nothing, and s·L or a tick computes only the runs concerned",
  SMALL,
  async (page) => {
    const computedBy = async (action) => {
      await settle(page);
      await startedRuns(page, false);
      await action();
      await settle(page);
      return (await startedRuns(page, false)).map(({ args }) => args[1].method.builtIn);
    };
    assert.equal((await computedBy(() => type(page, "Value of δ", 0.777))).length, 5);
    assert.deepEqual(await computedBy(() => page.goBack()), []);
    assert.deepEqual(await computedBy(() => type(page, "Value of s·L", 0.777)), ["extragradient", "extragradient"]);
    assert.deepEqual(await computedBy(() => tickRun(page, "Coordinate descent", true)), ["coordinate-descent"]);
  },
  watched,
);

pageTest(
  "in a drag the last finished race that the hand has passed is shown under its own values, with its own table and readouts",
  `${SMALL}&x=time`,
  async (page) => {
    // Against time nothing is worked out ahead, so exactly these two are finished.
    const finished = {};
    for (const delta of [0.9, 0.3]) {
      await type(page, "Value of δ", delta);
      await settle(page);
      finished[delta] = [await raceLabel(page), await standings(page), await readouts(page)];
    }
    assert.notDeepEqual(finished[0.3][2], finished[0.9][2]);
    await keepReportsBack(page);
    for (const [hand, nearest] of [
      [0.4, 0.3],
      [0.8, 0.3],
      [0.95, 0.9],
      [0.55, 0.9],
      [0.2, 0.3],
    ]) {
      await slide(page, "δ", hand);
      assert.deepEqual([await raceLabel(page), await standings(page), await readouts(page)], finished[nearest]);
      assert.equal(await page.locator(".showing").textContent(), `Showing δ = ${nearest}`);
    }
    await letReportsThrough(page);
    await says(page, "Showing δ = 0.2");
    await slider(page, "δ").dispatchEvent("change");
    await settle(page);
    assert.match(await raceLabel(page), /δ = 0\.2,/);
    assert.ok(await page.locator(".showing").isHidden());
    assert.deepEqual(await startedRuns(page, true), []);
  },
  watched,
);

pageTest(
  "curves of other settings keep their names while the new ones are awaited",
  SMALL,
  async (page) => {
    await settle(page);
    const before = [await raceLabel(page), await standings(page), await readouts(page)];
    await keepReportsBack(page);
    await page.evaluate(() => {
      location.hash += "&seed=2&runs=fista.2";
    });
    await slide(page, "λ", -3);
    assert.deepEqual([await raceLabel(page), await standings(page), await readouts(page)], before);
    await letReportsThrough(page);
    await page.getByRole("img", { name: /^Convergence of 1 .*λ = 0\.001, .*seed = 2/ }).waitFor();
  },
  watched,
);

pageTest(
  "a drag lasts from the press on its own slider until the finger is lifted or cancelled",
  SMALL,
  async (page) => {
    await settle(page);
    await slider(page, "δ").focus();
    await slider(page, "λ").hover({ position: { x: 150, y: 5 } });
    await page.mouse.down();
    await settle(page);
    await says(page, "Showing λ = ");
    await slider(page, "λ").dispatchEvent("pointercancel");
    await page.locator(".showing").waitFor({ state: "hidden" });
  },
);

for (const view of ["line-search", "solution", "guarantees&scout=0.3&step=0.6"]) {
  pageTest(
    `view=${view} works ahead, and follows a drag from what is finished`,
    `view=${view}&${SMALL}`,
    async (page) => {
      await settle(page);
      // Work ahead has a time limit, so how far it gets depends on the machine. These are visited to be sure of them.
      for (const delta of [0.55, 0.95, 1.35, 0.15]) {
        await type(page, "Value of δ", delta);
        await settle(page);
        await page.locator(".readout", { hasText: "…" }).waitFor({ state: "detached" });
        if (view.startsWith("guarantees")) await says(page, `with δ = ${delta}.`);
      }
      await slider(page, "δ").hover();
      await valuesAhead(page, "delta", 1);
      await keepReportsBack(page);
      const [pictures, conditions] = [new Set(), new Set()];
      for (const hand of [0.2, 0.6, 1, 1.4]) {
        await slide(page, "δ", hand);
        const shown = (await page.locator(".showing").textContent()).match(/δ = (.*)/)[1];
        assert.ok(shown <= hand && hand - shown <= 0.1, `${shown} for ${hand}`);
        assert.ok(
          await page
            .getByRole("img", { name: `δ = ${shown}, λ` })
            .first()
            .isVisible(),
        );
        pictures.add(await picture(page, view.startsWith("guarantees") ? 1 : 0));
        conditions.add(await page.locator(".readout").first().textContent());
      }
      assert.deepEqual([pictures.size, conditions.size], [4, 4]);
    },
    watched,
  );
}

pageTest(
  "work ahead turns to the slider under the pointer, and rests while the tab is hidden",
  "budget=6000",
  async (page) => {
    const setHidden = (isHidden) =>
      page.evaluate((value) => {
        Object.defineProperty(document, "hidden", { value, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
        window.tasks.length = 0;
      }, isHidden);
    await settle(page);
    await slider(page, "s·L").hover();
    await page.waitForFunction(() => window.tasks.some((task) => task.isAhead && task.args[1]?.scout < 0.8));
    await setHidden(true);
    await page.waitForTimeout(1500);
    assert.deepEqual(await page.evaluate(() => window.tasks), []);
    await setHidden(false);
    await page.waitForFunction(() => window.tasks.some((task) => task.isAhead));
  },
  watched,
);

pageTest(
  "the table reader is compiled only when a table is wanted",
  SMALL,
  async (page) => {
    await settle(page);
    assert.equal(await page.evaluate(() => window.compiled), 1);
    await chooseProblem(page, "diabetes");
    await page.getByRole("img", { name: /^Convergence.*diabetes/ }).waitFor();
    assert.equal(await page.evaluate(() => window.compiled), 2);
  },
  {
    before: () => {
      const { compile } = WebAssembly;
      WebAssembly.compile = (bytes) => {
        window.compiled = (window.compiled ?? 0) + 1;
        return compile(bytes);
      };
    },
  },
);
