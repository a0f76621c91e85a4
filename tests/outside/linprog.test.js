// `equilibrium` against SciPy's linear programming.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { equilibrium, simulate, solveGame } from "../../www/generated/solver.js";
import "../page/solver.js";

const PYTHON = process.env.BASELINE_PYTHON;
const VALUES = `
import json, sys
import numpy as np
from scipy.optimize import linprog

def value(M):
    m, n = M.shape
    last = np.eye(m + 1)[-1]
    found = linprog(last, np.c_[M.T, -np.ones(n)], np.zeros(n), [1 - last], [1], [(0, None)] * m + [(None, None)])
    return found.fun

print(json.dumps([value(np.array(cost, float)) for cost in json.load(sys.stdin)]))
`;

const gaussian = (samples, features, seed) => simulate({ samples, features, delta: 0, seed }).A;
const mapped = (cost, entry) => cost.map((row, i) => row.map((value, j) => entry(value, i, j)));
const withOneLarge = (seed) =>
  mapped(gaussian(4, 4, seed), (value, i, j) => (4 * i + j === seed % 16 ? 1000 * Math.sign(value) : value));

test("the value is linprog's, and the strategies attain it", { skip: !PYTHON && "SciPy is not installed" }, () => {
  const shapes = [
    [1, 5],
    [2, 2],
    [3, 7],
    [12, 5],
    [30, 30],
    [100, 100],
    [200, 40],
  ];
  const games = shapes.flatMap(([rows, columns], seed) => {
    const cost = gaussian(rows, columns, seed);
    return [
      cost,
      mapped(cost, Math.round),
      mapped(cost, (value) => Number(value > 0.8)),
      mapped(cost, (_, i, j) => cost[i >> 1][j >> 1]),
      mapped(cost, (value, i) => value * 10 ** (i % 4)),
      mapped(gaussian(rows, rows, seed), (_, i, j) => Math.sign(Math.sin(i * j + i + j)) * Math.sign(i - j)),
    ];
  });
  games.push(...Array.from({ length: 100 }, (_, seed) => withOneLarge(seed)));
  const theirs = JSON.parse(execFileSync(PYTHON, ["-c", VALUES], { input: JSON.stringify(games), encoding: "utf8" }));
  games.forEach((cost, index) => {
    const { x, y, value, gap } = equilibrium({ cost });
    assert.ok(Math.abs(value - theirs[index]) < 1e-7, `game ${index}: ${value}, ${theirs[index]}`);
    const paid = cost[0].map((_, j) => cost.reduce((sum, row, i) => sum + row[j] * x[i], 0));
    const won = cost.map((row) => row.reduce((sum, entry, j) => sum + entry * y[j], 0));
    assert.ok(Math.max(...paid) - Math.min(...won) < 1e-12 && gap < 1e-12, `game ${index}`);
  });
});

test("a run that has converged is at the value", () => {
  const huge = [
    [3, -1],
    [-2, 1],
    [1e12, 1e12],
  ];
  for (const cost of [huge, ...Array.from({ length: 30 }, (_, seed) => withOneLarge(seed))]) {
    const { status, value } = solveGame({ cost });
    assert.ok(status !== "converged" || Math.abs(value - equilibrium({ cost }).value) < 1e-7, String(cost));
  }
  assert.throws(
    () => equilibrium({ cost: Array(2000).fill(Array(501)) }),
    /^Error: cost: has 2000 × 501 entries, past the limit/,
  );
});
