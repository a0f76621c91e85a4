// `worstCase` against PEPit, which runs the same texts as Python.
import assert from "node:assert/strict";
import { test } from "node:test";
import { simulate, worstCase } from "../../www/generated/solver.js";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import "../page/solver.js";
import { pepit } from "./pepit.js";

const PYTHON = process.env.BASELINE_PYTHON;
const CLASSES = [
  { measure: "excess" },
  { measure: "distance" },
  { measure: "excess", composite: false },
  { measure: "distance", composite: false },
  { measure: "gradient", composite: false },
].flatMap((options) => [options, { ...options, strongConvexity: 0.1 }]);

/** Numbers between 0 and 1. */
const shares = (seed) => simulate({ samples: 6, features: 1, delta: 0, seed }).b.map((b) => (1 + Math.tanh(b)) / 2);

/** Two kinds of momentum and a schedule of steps; or a scout from a point with momentum. */
function randomCode(seed) {
  const [a, b, c, d] = shares(seed);
  const body =
    seed % 2
      ? [`t = ${0.4 + 1.2 * c} + ${0.4 * d} * k`, `y = x + ${0.7 * a} * (x - old)`, `z = x + ${0.7 * b} * (x - old)`]
      : [`t = ${0.4 + 1.8 * c}`, `z = x + ${0.5 * b} * (x - old)`, `y = prox(z - ${0.1 + a} * grad(z), ${0.1 + a})`];
  const lines = [...body, "old = x", "x = prox(z - t * grad(y), t)"];
  return `old = x\nfor k in range(iterations):\n    ${lines.join("\n    ")}`;
}

test("random fixed-step methods have PEPit's worst cases", { skip: !PYTHON && "PEPit is not installed" }, () => {
  const methods = CLASSES.flatMap((options, index) => {
    const [scout, step] = shares(100 + index).map((share, k) => (k === 0 ? 0.1 + share : 0.3 + 1.5 * share));
    return [
      ...[0, 1, 2, 3].map((k) => ({ ...options, iterations: 2 + (k % 2), code: randomCode(4 * index + k) })),
      ...["extragradient", "fista"].map((method) => ({ ...options, iterations: 3, scout, step, method })),
    ];
  });
  const typed = methods.map(({ method, ...options }) => ({ code: TEMPLATES[method]?.code, ...options }));
  const theirs = pepit(PYTHON, typed);
  const differences = methods.map((options, index) => {
    const { value, attained } = worstCase(options);
    assert.ok(attained > value * (1 - 1e-6), JSON.stringify(options));
    return Math.abs(value / theirs[index].value - 1);
  });
  const largest = Math.max(...differences);
  assert.ok(largest < 1e-5, `${largest}: ${JSON.stringify(methods[differences.indexOf(largest)])}`);
});

test("the JavaScript function refuses what has no program, and says why", () => {
  const refusals = [
    [{ code: TEMPLATES["fista-restart"].code }, /^Error: code: line 5, column 18: .*inner product/],
    [{ code: TEMPLATES.adam.code }, /^Error: code: line 4, /],
    [{ code: TEMPLATES["extragradient-exact"].code }, /^Error: code: line 4, .*`exact`/],
    [{ step: "backtracking" }, /^Error: step: .*a search depends on the problem/],
    [{ step: "exact" }, /^Error: step: .*a search depends on the problem/],
    [{ method: "fista-restart" }, /^Error: method: a restart depends on the problem/],
    [{ iterations: 1e9 }, /^Error: iterations: .*at most 48 calls/],
    [{ iterations: undefined }, /^Error: iterations: must be a number, but is missing/],
    [{ measure: "gap" }, /^Error: measure: .*excess/],
    [{ mu: 0.1 }, /^Error: options: has no field "mu"/],
  ];
  for (const [options, words] of refusals) assert.throws(() => worstCase({ iterations: 2, ...options }), words);
  const unbounded = worstCase({ iterations: 1, code: "for k in range(iterations):\n    x = prox(x - grad(x), 0.5)" });
  assert.equal(unbounded.value, Infinity);
  assert.match(unbounded.whyUnbounded, /not matched by those of the prox/);
});
