// Pictures, in the solver and on the page. The functions passed to `evaluate` run in the page.
import { readFileSync } from "node:fs";
import { open } from "./page.js";
import { equip, python } from "./solver.js";
import { median, printTable } from "./table.js";

const PHOTO = [...readFileSync(new URL("../../src/wasm/camera.pgm", import.meta.url)).subarray(-256 * 256)];
const SUBJECTS = [
  [{ blur: 1.5 }, 1e-4],
  [{ holes: 0.5 }, 1e-2],
  [{ stars: 2 }, 2e-4],
];
const ITERATIONS = 200;
const RACES = 5;

/** Milliseconds of a FISTA iteration of the race, with F and its pictures. At a `tolerance` of 0 it has no duality gap. */
function iterationCost([photo, iterations, tolerance]) {
  const studies = new window.kernels.Studies();
  studies.loadPhoto("camera", Uint8Array.from(photo));
  const source = { picture: { subject: { blur: 1.5 }, side: 256, seed: 1, photo: "camera" } };
  const problem = { source, lambda: 1e-4, scale: "sum", loss: "squares", intercept: false, ridge: 0 };
  const run = studies.startRun(problem, { method: { builtIn: "fista" }, step: { fixed: 1 }, scout: 0.9, tolerance });
  const [{ ms }] = window.timed(1, () => run.advance(Number.POSITIVE_INFINITY, 2 * iterations));
  return ms / iterations;
}

/** From choosing the picture, on a page that is at rest, to the end of all its work. */
async function raceOnPage(browser, data) {
  const race = await open(browser, "samples=20&features=30&budget=100");
  await race.evaluate(() => window.opening);
  await race.waitForTimeout(3000);
  const measured = await race.evaluate(async (data) => {
    window.longTasks.length = 0;
    const started = performance.now();
    Object.assign(document.getElementById("control-data"), { value: data }).dispatchEvent(new Event("change"));
    const canPause = () => [...document.querySelectorAll("button")].some((button) => button.textContent === "Pause");
    const isDrawn = () => document.querySelectorAll("canvas[aria-label*='work 600']").length === 3 && !canPause();
    return { took: (await window.until(isDrawn)) - started, task: Math.max(0, ...window.longTasks) };
  }, data);
  await race.close();
  return measured;
}

export async function benchPictures(page, browser) {
  await equip(page);
  const [rows, ours, withGap, theirs] = [[], [], [], []];
  // The browser compiles the solver as it is first used, which would count against whichever run came first.
  await page.evaluate(iterationCost, [PHOTO, ITERATIONS, 1e-10]);
  for (let round = 0; round < 7; round++) {
    ours.push(await page.evaluate(iterationCost, [PHOTO, ITERATIONS, 0]));
    withGap.push(await page.evaluate(iterationCost, [PHOTO, ITERATIONS, 1e-10]));
    theirs.push(python({ photo: PHOTO, iterations: ITERATIONS }) / ITERATIONS);
  }
  const [own, other] = [median(ours), median(theirs)];
  const against = Number.isNaN(other)
    ? ""
    : `; NumPy with SciPy and PyWavelets ${other.toFixed(2)} ms, ${(other / own).toFixed(1)} ×`;
  rows.push(["A FISTA iteration on the 256 × 256 blur", `${own.toFixed(2)} ms${against}`, "2 ×"]);
  rows.push([
    "The same with its duality gap and its error",
    `${median(withGap.map((cost, round) => cost / ours[round])).toFixed(2)} times that`,
    "",
  ]);

  for (const [subject, lambda] of SUBJECTS) {
    const [name] = Object.keys(subject);
    const ratios = await page.evaluate(
      ([subject, photo, lambda]) =>
        [128, 256].map((side) => {
          const costs = () =>
            window.kernels.searchAndGradientCostOnPicture(subject, side, Uint8Array.from(photo), lambda, 100);
          return window.timed(5, costs).map(({ value: [search, gradient] }) => search / gradient);
        }),
      [subject, PHOTO, lambda],
    );
    rows.push([
      `An exact search on \`${name}\`, at 128 and 256`,
      `${ratios.map((each) => median(each).toFixed(1)).join(" and ")} gradients`,
      "3",
    ]);
  }

  for (const data of ["blur", "holes", "stars"]) {
    const races = [];
    for (let round = 0; round < RACES; round++) races.push(await raceOnPage(browser, data));
    const long = races.map(({ task }) => task).filter((task) => task > 0);
    const tasks =
      long.length === 0
        ? "no task over 50 ms"
        : `a task over 50 ms in ${long.length} of ${RACES} races, at most ${Math.max(...long).toFixed(0)} ms`;
    rows.push([
      `Three runs of 600 units of work on \`${data}\`, with their pictures and the interval round F*`,
      `${median(races.map(({ took }) => took)).toFixed(0)} ms; ${tasks}`,
      "2 s; none over 50 ms",
    ]);
  }
  printTable(["Pictures", "Measured", "Target"], rows);
}
