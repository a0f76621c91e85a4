// The solver against its baselines. The functions passed to `evaluate` run in the page.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { plainForwardBackward } from "./plain.js";
import { median, printTable } from "./table.js";

const ITERATIONS = 10_000;
/** Answered from disk by Playwright; nothing listens here. */
const KERNELS = "http://127.0.0.1:8000";

/** Returns where the page can import the kernels from. */
export async function equip(page) {
  await page.route(`${KERNELS}/**`, (route) => {
    const path = fileURLToPath(
      new URL(`../../target/bench${new URL(route.request().url()).pathname}`, import.meta.url),
    );
    return route.fulfill({ path, headers: { "access-control-allow-origin": "*" } });
  });
  await page.evaluate(`window.plain = ${plainForwardBackward}`);
  await page.evaluate(async (origin) => {
    window.kernels = await import(`${origin}/solver.js`);
    await window.kernels.default({ module_or_path: `${origin}/solver_bg.wasm` });
    window.api = await window.extragradient;
    window.instance = (delta, lambda, samples = 300) => ({
      ...window.api.simulate({ samples, features: 2 * samples, delta, seed: 1 }),
      lambda,
      scale: "features",
    });
    window.timed = (times, action) =>
      Array.from({ length: times }, () => {
        const started = performance.now();
        return { value: action(), ms: performance.now() - started };
      });
  }, KERNELS);
  return KERNELS;
}

export function python(given) {
  if (!process.env.BASELINE_PYTHON) return Number.NaN;
  // These hold OpenBLAS to an old kernel on some machines.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  return Number(
    execFileSync(process.env.BASELINE_PYTHON, [fileURLToPath(new URL("baselines.py", import.meta.url))], {
      input: JSON.stringify(given),
      env,
    }),
  );
}

const ms = (runs) => median(runs.map((run) => run.ms));
const against = (theirs, ours) =>
  Number.isNaN(theirs) ? "–" : `${theirs.toFixed(0)} ms, ${(theirs / ours).toFixed(1)} ×`;

export async function benchSolver(page) {
  await equip(page);
  const solves = [];
  for (const [delta, lambda, target] of [
    [0.1, 1 / 600, 15],
    [0.9, 1 / 600, 60],
    [0.9, 0, 6],
  ]) {
    const { problem, ours, plain, nalgebra } = await page.evaluate(
      ([d, l, iterations]) => {
        const problem = window.instance(d, l);
        const options = { method: "forward-backward", step: 1, iterations, tolerance: 0 };
        const { lipschitz } = window.api.solve(problem, options);
        const [ours, plain, nalgebra] = [[], [], []];
        // In turns, so that a machine whose speed drifts treats all alike.
        for (let round = 0; round < 3; round++) {
          ours.push(
            ...window.timed(3, () => ({ last: window.api.solve(problem, options).objective[iterations], lipschitz })),
          );
          plain.push(...window.timed(1, () => window.plain(problem, lipschitz, iterations)));
          nalgebra.push(
            ...window.timed(1, () => window.kernels.nalgebraForwardBackward(problem, lipschitz, iterations)),
          );
        }
        return { problem, ours, plain, nalgebra };
      },
      [delta, lambda, ITERATIONS],
    );
    const difference = Math.abs(ours[0].value.last / plain[0].value - 1);
    if (!(difference < 1e-9)) throw new Error(`F differs from the plain loop's by ${difference}`);
    const numpy = python({ ...problem, lipschitz: ours[0].value.lipschitz, iterations: ITERATIONS });
    solves.push([
      `δ = ${delta}, λ = ${lambda && "1/600"}`,
      `${ms(ours).toFixed(0)} ms`,
      ...[ms(plain), ms(nalgebra), numpy].map((theirs) => against(theirs, ms(ours))),
      `${target} × JavaScript`,
    ]);
  }
  printTable(["10,000 iterations", "`solve`", "Plain JavaScript", "nalgebra `gemv`", "NumPy", "Target"], solves);

  const others = [];
  for (const delta of [0.1, 0.3, 0.9]) {
    const costs = await page.evaluate((d) => {
      const problem = window.instance(d, 1 / 600);
      return window
        .timed(9, () => [...window.kernels.searchAndGradientCost(problem, d < 0.5 ? 1000 : 150)])
        .map((run) => run.value);
    }, delta);
    const [search, gradient] = [0, 1].map((index) => 1000 * median(costs.map((pair) => pair[index])));
    others.push([delta, `${search.toFixed(0)} µs`, `${gradient.toFixed(0)} µs, ${(gradient / search).toFixed(1)} ×`]);
  }
  printTable(["δ", "An exact search", "A dense gradient"], others);

  const [small, large] = await page.evaluate(() =>
    [300, 1000].map((samples) => {
      const problem = window.instance(0.3, 0.5 / samples, samples);
      const [short, long] = [1000, 3000].map((iterations) =>
        Math.min(
          ...window
            .timed(7, () =>
              window.api.solve(problem, { method: "forward-backward", step: 1, iterations, tolerance: 0 }),
            )
            .map((run) => run.ms),
        ),
      );
      return (long - short) / 2;
    }),
  );
  printTable(
    ["An iteration at 300 × 600", "At 1000 × 2000", "Target"],
    [[`${small.toFixed(0)} µs`, `${large.toFixed(0)} µs, ${(large / small).toFixed(1)} ×`, "11.1 ×, as p·n"]],
  );
}
