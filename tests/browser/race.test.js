import assert from "node:assert/strict";
import { statSync } from "node:fs";
import {
  coverage,
  downloaded,
  dragAcross,
  fragment,
  GREEN,
  nextFrame,
  ORANGE,
  PAGE,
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

const untimed = async (page) => (await rows(page, "The runs")).map((row) => row.slice(0, 4));

pageTest(
  "the page opens on the race, fits the screen, and is one small file",
  "",
  async (page) => {
    await settle(page);
    assert.match(await raceLabel(page), /δ = 0\.3,/);
    assert.deepEqual((await untimed(page)).map(([, status]) => status === "converged").slice(2), [true, false, true]);
    assert.ok((await coverage(page, GREEN)) > 0.001);
    assert.ok(
      await page
        .locator("html, aside, .holder")
        .evaluateAll((all) => all.every((box) => box.scrollHeight <= box.clientHeight)),
    );
    assert.ok(await page.locator("canvas").evaluate((canvas) => canvas.width === 3 * canvas.clientWidth));
    assert.ok(statSync(new URL(PAGE)).size < 2_500_000);
  },
  { deviceScaleFactor: 3 },
);

pageTest("the curves follow both sliders, and end as a fresh page with that link does", "", async (page) => {
  for (const [name, from, to] of [
    ["δ", 0.2, 0.6],
    ["λ", 0.65, 0.8],
  ]) {
    await settle(page);
    const before = await picture(page);
    await dragAcross(page, slider(page, name), from, to);
    await settle(page);
    assert.notEqual(await picture(page), before);
  }
  assert.ok(
    (await raceLabel(page)).includes(`δ = ${fragment(page).get("delta")}, λ = ${fragment(page).get("lambda")},`),
  );
  const dragged = await untimed(page);
  await page.reload();
  await settle(page);
  assert.deepEqual(await untimed(page), dragged);
});

pageTest("Back undoes a whole drag, and Forward redoes it", SMALL, async (page) => {
  const entries = await page.evaluate(() => history.length);
  await dragAcross(page, slider(page, "δ"), 0.2, 0.8);
  const delta = fragment(page).get("delta");
  assert.equal(await page.evaluate(() => history.length), entries + 1);
  await page.goBack();
  await settle(page);
  assert.match(await raceLabel(page), /δ = 0\.3,/);
  await page.goForward();
  await settle(page);
  assert.equal(await slider(page, "δ").inputValue(), delta);
});

pageTest("a diverging run leaves the plot and spoils no other", "budget=8000", async (page) => {
  await tickRun(page, "FISTA, 1/L", false);
  await settle(page);
  const before = await untimed(page);
  await tickRun(page, "FISTA, 2/L", true);
  await settle(page);
  const after = await untimed(page);
  assert.deepEqual(after.splice(2, 1)[0].slice(0, 2), ["FISTA, 2/L", "diverged"]);
  assert.deepEqual(after, before);
  assert.ok((await coverage(page, ORANGE)) > 0);
});

pageTest(
  "at λ = 0 the runs close in on the shortest minimiser, and above λ_max the page says why they stand",
  "lambda=0&y=distance&runs=fista-restart.1",
  async (page) => {
    await settle(page);
    assert.match((await rows(page, "The runs"))[0].join(), /converged.*× 10⁻[⁷⁸⁹]$/);
    await type(page, "Value of λ", 1);
    await says(page, "The start is already optimal");
  },
);

pageTest("bad values get a notice and change nothing", `${SMALL}&delta=abc`, async (page) => {
  await says(page, /delta must be a number from 0 to 1.5/);
  await type(page, "Value of λ", -3);
  await says(page, /Must be a number from 0/);
  await settle(page);
  assert.match(await raceLabel(page), /δ = 0\.3, λ = 0\.008/);
});

pageTest(
  "time is smooth under a 1 ms clock",
  `${SMALL}&x=time`,
  async (page) => {
    await settle(page);
    await share(page, "Export");
    const lines = String(await downloaded(page, "traces as CSV")).split("\n");
    const times = lines
      .filter((line) => line.startsWith('"Extragradient, exact"'))
      .map((line) => Number(line.split(",")[4]));
    assert.ok(times.length > 100 && times.every((time, k) => k === 0 || time > times[k - 1]));
  },
  {
    before: () => {
      const coarsen = "{ const now = performance.now.bind(performance); performance.now = () => Math.floor(now()); }";
      window.Blob = class extends Blob {
        constructor(parts, options) {
          super(options?.type === "text/javascript" ? [coarsen, ...parts] : parts, options);
        }
      };
    },
  },
);

pageTest(
  "a race can be paused, resumed, run longer and read by hovering",
  "scale=sum&runs=forward-backward.1&budget=20000000",
  async (page) => {
    await says(page, "running");
    await press(page, "Pause");
    await says(page, "paused");
    await press(page, "Resume");
    await says(page, "running");
    await visit(page, "runs=forward-backward.1&budget=1000");
    await settle(page);
    await unfold(page, "The results in full");
    await press(page, "Run longer");
    await settle(page);
    assert.deepEqual(await untimed(page), [["Forward-backward, 1/L", "budget used up", "2,500", "5,000"]]);
    await page.locator("canvas").hover();
    assert.match(await page.locator(".tip").textContent(), /work 2,\d\d\d.*Forward-backward, 1\/L\d/);
  },
);

pageTest(
  "what does not apply is disabled and says why",
  `${SMALL}&loss=cauchy&runs=fista-restart.1,extragradient.exact,coordinate-descent`,
  async (page) => {
    await settle(page);
    await press(page, "Add a run");
    assert.ok(await page.getByLabel("Extragradient, exact").isDisabled());
    await says(page, "The exact search needs the squares loss.");
    await says(page, /no F\* to compare with/);
    assert.match(await raceLabel(page), /2 runs, stationarity/);
  },
);

pageTest(
  "bounds show only while their assumptions hold",
  `${SMALL}&theory=on&runs=fista.1,extragradient.own&scout=0.3&step=0.6`,
  async (page) => {
    await settle(page);
    assert.match((await rows(page, "The runs"))[1][2], /by C2/);
    await type(page, "Value of α·L", 0.8);
    await unfold(page, "The results in full");
    await says(page, /none: C2 needs α·L ≤ 0.7/);
  },
);

pageTest("a pinned race stays as a labelled previous, also in the link", "", async (page) => {
  await settle(page);
  await press(page, "Pin");
  await type(page, "Value of δ", 0.9);
  await says(page, "Pinned: δ = 0.3");
  await page.reload();
  await says(page, "Pinned: δ = 0.3");
  await press(page, "Unpin");
  await nextFrame(page);
  assert.equal(await page.getByText("Pinned").count(), 0);
});

pageTest("a worker that fails or vanishes is replaced, with the settings kept", `${SMALL}&delta=0.7`, async (page) => {
  const deaths = [
    () =>
      setTimeout(() => {
        throw new Error("out of memory");
      }),
    () => setTimeout(() => self.close()),
  ];
  for (const [index, death] of deaths.entries()) {
    await settle(page);
    // The first death may end the other workers before they are asked.
    await Promise.allSettled(page.workers().map((worker) => worker.evaluate(death)));
    await type(page, "Value of λ", 0.01 + index);
    await says(page, /has been restarted/);
    await settle(page);
    assert.ok((await raceLabel(page)).includes(`δ = 0.7, λ = ${0.01 + index},`));
    await press(page, "Dismiss");
  }
});

pageTest("iterate hands out the iterates of solve, and stops when it is no longer asked", SMALL, async (page) => {
  const found = await page.evaluate(async () => {
    const { iterate, simulate, solve } = await window.extragradient;
    const small = { ...simulate({ samples: 30, features: 60, delta: 0.3, seed: 1 }), lambda: 0.5, intercept: true };
    const [solution, points] = [solve(small), [...iterate(small)]];
    // Two runs at once, on the problem that `solve` takes minutes over.
    const printed = { ...simulate({ samples: 300, features: 600, delta: 0.3, seed: 1 }), lambda: 1 / 600 };
    const [first, second] = [iterate(printed), iterate(printed)];
    const watched = [];
    for (const { iteration, work, objective } of first) {
      watched.push([iteration, work, objective === second.next().value.objective]);
      if (iteration === 2) break;
    }
    const short = iterate(small, { iterations: 0 });
    let refusal;
    try {
      iterate(small, { step: "wolfe" });
    } catch (error) {
      refusal = error.message;
    }
    return {
      solved: [[...solution.objective], [...solution.x], solution.intercept],
      iterated: [points.map((point) => point.objective), [...points.at(-1).x], points.at(-1).intercept],
      start: [...points[0].x],
      watched,
      ends: [first.next().done, short.next().done, short.next().value],
      refusal,
    };
  });
  assert.deepEqual(found.iterated, found.solved);
  assert.deepEqual(found.start, Array(60).fill(0));
  assert.deepEqual(found.watched, [
    [0, 0, true],
    [1, 6, true],
    [2, 12, true],
  ]);
  assert.deepEqual(found.ends, [true, false, "limit"]);
  assert.match(found.refusal, /^step: /);
});

pageTest("the console's API solves, names bad fields, and stays usable", SMALL, async (page) => {
  const found = await page.evaluate(async () => {
    const { solve, optimum, simulate, conditions, readTable } = await window.extragradient;
    const good = { A: [Float32Array.of(1), [2]], b: [1, 2], lambda: 2 };
    const bad = [
      () => solve(),
      () => solve({ ...good, A: [[1], ["2"]] }),
      () => solve({ ...good, A: [[1], null] }),
      () => solve({ ...good, b: [1, Number.NaN] }),
      () => solve({ ...good, lambda: undefined }),
      () => solve({ ...good, scale: "rows" }),
      () => solve({ ...good, intercept: "yes" }),
      () => solve(good, { step: "wolfe" }),
      () => solve(good, { iterations: 0.5 }),
      () => solve(good, { iters: 3 }),
      () => optimum({ ...good, loss: "cauchy" }),
      () => simulate({ samples: 1e6, features: 1e6, delta: 0, seed: 1 }),
      () => conditions({ scout: "a", step: 1 }),
      () => readTable("a,b"),
    ];
    const fields = bad.map((call) => {
      try {
        return call();
      } catch (error) {
        return error instanceof Error && error.message.split(":")[0];
      }
    });
    const problem = { ...simulate({ samples: 30, features: 60, delta: 0.3, seed: 1 }), lambda: 0.5 };
    const excess = solve(problem).objective.at(-1) - optimum(problem).objective;
    return {
      fields,
      excess,
      x: solve(good).x[0],
      intercepts: [solve, optimum].map((find) => find({ ...good, intercept: true }).intercept),
      regions: conditions({ scout: 0.9, step: 1 }),
      table: readTable(new TextEncoder().encode("a,y\n4,2\n3,5\n")).A,
    };
  });
  assert.deepEqual(found.fields, [
    "problem",
    "A",
    "A",
    "b",
    "lambda",
    "scale",
    "intercept",
    "step",
    "iterations",
    "options",
    "loss",
    "samples × features",
    "scout",
    "bytes",
  ]);
  assert.deepEqual(found.intercepts, [1.5, 1.5]);
  assert.ok(Math.abs(found.excess) < 1e-11 && Math.abs(found.x - 0.6) < 1e-12);
  assert.deepEqual(
    [found.regions, found.table],
    [
      ["C", "C1"],
      [[4], [3]],
    ],
  );
});
