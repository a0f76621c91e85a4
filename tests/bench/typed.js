// Typed FISTA against the built-in one. The function passed to `evaluate` runs in the page.
import { readFileSync } from "node:fs";
import { median, printTable } from "./table.js";

const manual = readFileSync(new URL("../../docs/language.md", import.meta.url), "utf8");
const [, FISTA] = /```python\n(.*?)```/s.exec(manual);

export async function benchTyped(page) {
  const rows = [];
  for (const [samples, lambda, target] of [
    [300, 0, "1.5 ×"],
    [300, 1 / 600, ""],
    [10, 0, ""],
  ]) {
    const rounds = await page.evaluate(
      async ([samples, lambda, code]) => {
        const { simulate, solve } = await window.extragradient;
        const problem = {
          ...simulate({ samples, features: 2 * samples, delta: 1.5, seed: 1 }),
          lambda,
          scale: "features",
        };
        if (lambda > 0) Object.assign(problem, simulate({ samples, features: 2 * samples, delta: 0.3, seed: 1 }));
        const timed = (options) => {
          const started = performance.now();
          const { objective } = solve(problem, { step: 1, iterations: 2000, tolerance: 0, ...options });
          return { ms: performance.now() - started, value: objective[100] };
        };
        return Array.from({ length: 7 }, () => [timed({ code }), timed({ method: "fista" })]);
      },
      [samples, lambda, FISTA],
    );
    const difference = Math.abs(rounds[0][0].value / rounds[0][1].value - 1);
    if (!(difference < 1e-9)) throw new Error(`F differs from the built-in method's by ${difference}`);
    const [typed, builtIn] = [0, 1].map((index) => median(rounds.map((round) => round[index].ms)));
    const name = `${samples} × ${2 * samples}, ${lambda === 0 ? "δ = 1.5, λ = 0" : "δ = 0.3, λ = 1/600"}`;
    rows.push([name, `${typed.toFixed(1)} ms, ${(typed / builtIn).toFixed(2)} ×`, `${builtIn.toFixed(1)} ms`, target]);
  }
  printTable(["2,000 iterations of FISTA", "Typed", "Built in", "Target"], rows);
}
