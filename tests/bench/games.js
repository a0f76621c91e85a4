// `solveGame` against plain loops, and `equilibrium` against that. The function passed to `evaluate` runs in the page.
import { plainGame, plainGameLipschitz } from "./plain.js";
import { median, printTable } from "./table.js";

async function timeEquilibrium([side, isBadlyScaled]) {
  const { equilibrium, simulate, solveGame } = await window.extragradient;
  const { A } = simulate({ samples: side, features: side, delta: 0, seed: 1 });
  const cost = A.map((row) =>
    row.map((entry) => (isBadlyScaled && Math.abs(entry) > 1.96 ? 1e12 * Math.sign(entry) : entry)),
  );
  const started = performance.now();
  const { gap } = equilibrium({ cost });
  const solved = performance.now();
  const reached = solveGame({ cost }, { iterations: 2000 }).gaps.at(-1);
  const ratio = (solved - started) / (performance.now() - solved);
  return [
    `${(solved - started).toFixed(0)} ms, ${ratio.toFixed(1)} × that run's time`,
    gap.toExponential(0),
    reached.toExponential(0),
  ];
}

export async function benchGames(page) {
  await page.evaluate(`window.plain = [${plainGame}, ${plainGameLipschitz}]`);
  const rows = [];
  for (const [samples, iterations, target] of [
    [300, 2000, "5 ×"],
    [300, 100, ""],
    [10, 1000, ""],
  ]) {
    const rounds = await page.evaluate(
      async ([samples, iterations]) => {
        const [{ simulate, solveGame }, [plain, lipschitzOf]] = [await window.extragradient, window.plain];
        const cost = simulate({ samples, features: 2 * samples, delta: 0, seed: 1 }).A;
        const alpha = 0.7 / lipschitzOf(cost);
        const timed = (action) => {
          const started = performance.now();
          return { gap: action(), ms: performance.now() - started };
        };
        // In turns, so that a machine whose speed drifts treats both alike.
        return Array.from({ length: 7 }, () => [
          timed(() => solveGame({ cost }, { iterations, tolerance: 0 }).gaps[iterations]),
          timed(() => plain(cost, alpha, iterations)),
        ]);
      },
      [samples, iterations],
    );
    const difference = Math.abs(rounds[0][0].gap / rounds[0][1].gap - 1);
    if (!(difference < 1e-5)) throw new Error(`the gap differs from the plain loop's by ${difference}`);
    const [ours, plain] = [0, 1].map((index) => median(rounds.map((round) => round[index].ms)));
    rows.push([
      `${samples} × ${2 * samples}, ${iterations.toLocaleString("en")} iterations`,
      `${ours.toFixed(1)} ms`,
      `${plain.toFixed(1)} ms, ${(plain / ours).toFixed(1)} ×`,
      target,
    ]);
  }
  printTable(["Extragradient on a Gaussian game", "`solveGame`", "Plain JavaScript", "Target"], rows);

  const exact = [];
  for (const [side, kind] of [
    [100, "Gaussian"],
    [300, "Gaussian"],
    [1000, "Gaussian"],
    [100, "one entry in twenty ±1e12"],
  ])
    exact.push([`${side} × ${side}, ${kind}`, ...(await page.evaluate(timeEquilibrium, [side, kind !== "Gaussian"]))]);
  printTable(["Game", "`equilibrium`", "Its gap", "The gap of `solveGame` after 2,000 iterations"], exact);
}
