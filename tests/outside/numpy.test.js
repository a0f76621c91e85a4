// Typed methods against Python with NumPy.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { simulate, solve } from "../../www/generated/solver.js";
import { ownRuns } from "../../www/src/methods/own-methods.ts";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import { problemJob } from "../../www/src/problems/requests.ts";
import { pythonScript } from "../../www/src/views/race/python.ts";
import { RACE } from "../../www/src/views/race/study.ts";
import { finish, stateOf } from "../page/solver.js";
import { randomProgram } from "./random-programs.js";

const skip = !process.env.BASELINE_PYTHON && "NumPy is not installed";
const python = (path, input) =>
  execFileSync(process.env.BASELINE_PYTHON, [path], { input, encoding: "utf8", maxBuffer: 1e8 });
const agree = (ours, theirs) =>
  Array.isArray(theirs) && ours.every((value, j) => Math.abs(value - theirs[j]) <= 1e-8 * (1 + Math.abs(value)));

function outcomeOf(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

test("seeded random programs give the same numbers here as in Python", { skip }, () => {
  const { A, b } = simulate({ samples: 4, features: 3, delta: 0, seed: 1 });
  const [problem, start] = [{ A: A.map((row) => [...row]), b: [...b], lambda: 0.3 }, [0.7, -1.3, 0.4]];
  const programs = Array.from({ length: Number(process.env.PROGRAMS ?? 1500) }, (_, seed) => randomProgram(seed));
  const harness = fileURLToPath(new URL("run_programs.py", import.meta.url));
  const theirs = JSON.parse(python(harness, JSON.stringify({ ...problem, start, programs })));
  let compared = 0;
  const differing = [];
  for (const [seed, code] of programs.entries()) {
    const [expected, ...nudged] = theirs[seed];
    // Rounding decides some programs, at a jump of sign or %.
    if (!nudged.every((other) => (Array.isArray(expected) ? agree(expected, other) : other === expected))) continue;
    const ours = outcomeOf(() => solve(problem, { code, start, iterations: 3, tolerance: 0 }));
    if (ours.message) {
      // Where NumPy's whole numbers wrap round or give 0, they are refused here.
      if (/past 2\*\*53/.test(ours.message) || (/divides by zero/.test(ours.message) && /\/\/|%/.test(code))) continue;
      assert.equal(
        expected,
        /negative power/.test(ours.message) ? "ValueError" : "ZeroDivisionError",
        `${ours.message}\n${code}`,
      );
    } else if (ours.status === "diverged" || expected === "diverged") {
      assert.equal(ours.status, expected, code);
    } else {
      if (!agree([...ours.x], expected)) differing.push(`${ours.x} is ${expected} in Python:\n${code}`);
      compared++;
    }
  }
  // The last digit of a constant power may decide a % too, and no nudge shows that.
  assert.ok(differing.length <= programs.length / 2000, differing[0]);
  assert.ok(compared > 0.55 * programs.length, String(compared));
});

test("the downloaded script prints the page's curve", { skip }, (context) => {
  const folder = mkdtempSync(join(tmpdir(), "script-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const bytes = readFileSync(new URL("../../src/table/diabetes.csv", import.meta.url));
  const files = new Map([["", { id: 1, bytes, choice: { response: "SEX", leftOut: [], reading: {} } }]]);
  const small = "samples=30&features=50&lambda=0.01&step=0.8&scout=0.6";
  // It takes the names that a script might use for itself, and ends early.
  const greedy = `A, b, float, len, F, m = 1, 2, 3, 4, 5, f(x) + g(x)\r\nfor i in range(iterations):\r\n\tx -= grad(x) / L\r\n\tif i == 9: break\r\n# A, b and`;
  for (const [link, code] of [
    ["budget=6000", TEMPLATES.fista.code],
    [`${small}&budget=300&loss=cauchy`, TEMPLATES["heavy-ball"].code],
    [`${small}&budget=300&loss=logistic&ridge=0.1&lower=0.01&upper=0.2`, TEMPLATES.extragradient.code],
    [`${small}&budget=60`, TEMPLATES["extragradient-exact"].code],
    [`${small}&budget=60&ridge=0.1&lower=-0.05&upper=0.1`, TEMPLATES["extragradient-exact"].code],
    [`${small}&budget=40`, TEMPLATES.adam.code],
    [`${small}&lambda=10`, TEMPLATES.subgradient.code],
    ["data=diabetes&scale=sum&lambda=50&budget=100", TEMPLATES["fista-restart"].code],
    ["file&scale=sum&lambda=0.5&loss=logistic&budget=100", TEMPLATES.fista.code],
    [small, greedy],
    [small, `"""Twenty steps."""\nfor n in range(1, 21):\n  x = prox(x - grad(x) / L / n, 1 / L / n) + 0 * sum(x)`],
  ]) {
    const name = "coding: utf-7\nimport nothing";
    const state = {
      ...stateOf(link.replace("file&", "")),
      ...(link.startsWith("file") && { data: "file" }),
      code: [{ name, code }],
      files,
    };
    const trace = finish(RACE.plan(state).own1);
    const numbers = finish(problemJob("numbers", state));
    const path = join(folder, "race.py");
    writeFileSync(path, pythonScript(ownRuns(state)[0], state, trace.iterations.at(-1), numbers));
    const rows = python(path)
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    assert.equal(rows.length, trace.iterations.at(-1) + 1, link);
    trace.iterations.forEach((iteration, sample) => {
      const [, work, , excess] = rows[iteration];
      assert.equal(work, trace.work[sample], link);
      if (state.loss === "cauchy") return;
      const ours = trace.excess[sample];
      assert.ok(
        Math.abs(Math.max(excess, trace.floor) - ours) <= 1e-6 * ours + 1e-13 * rows[0][2],
        `${link}, at ${iteration}: ${excess}, ${ours}`,
      );
    });
    if (state.loss !== "cauchy") continue;
    const problem = {
      ...simulate({ samples: 30, features: 50, delta: 0.3, seed: 1 }),
      lambda: 0.01,
      scale: "features",
      loss: "cauchy",
    };
    assert.ok(
      agree(
        [...solve(problem, { code, step: 0.8, iterations: rows.length - 1 }).objective],
        rows.map((row) => row[2]),
      ),
    );
  }
});

test("run in a notebook, the script leaves nothing built in changed", { skip }, (context) => {
  const folder = mkdtempSync(join(tmpdir(), "script-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const state = { ...stateOf("samples=5&features=8"), code: [{ name: "", code: TEMPLATES.fista.code }] };
  const path = join(folder, "race.py");
  writeFileSync(path, pythonScript(ownRuns(state)[0], state, 3, finish(problemJob("numbers", state))));
  // %run hands the script's names to the notebook.
  const notebook = `import builtins, runpy\nprint([name for name in runpy.run_path(${JSON.stringify(path)}) if name[0] != "_" and hasattr(builtins, name)])`;
  assert.match(python("-", notebook), /\n3,6,.*\n\[\]\n$/);
});

test("the script has the products of each picture and of a large sparse table", { skip }, (context) => {
  const folder = mkdtempSync(join(tmpdir(), "script-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const line = (_, i) => `${Math.sin(i)} ${1 + (i % 997)}:1 ${998 + ((i * 5) % 1001)}:${2 + Math.cos(i)}`;
  const bytes = new TextEncoder().encode(Array.from({ length: 3000 }, line).join("\n"));
  const files = new Map([["sparse", { id: 2, bytes, choice: { response: null, leftOut: [], reading: {} } }]]);
  const links = ["data=stars", "data=blur", "data=holes"].map(stateOf);
  for (const problem of [...links, { ...stateOf("scale=sum&lambda=0.1"), data: "file", table: "sparse" }]) {
    const state = { ...problem, files, budget: 40, code: [{ name: "FISTA", code: TEMPLATES.fista.code }] };
    const { objective } = finish(RACE.plan(state).own1);
    const numbers = finish(problemJob("numbers", state));
    const path = join(folder, "race.py");
    writeFileSync(path, pythonScript(ownRuns(state)[0], state, 20, numbers));
    const rows = python(path).trim().split("\n").slice(1);
    assert.notEqual(numbers[0].form, "dense");
    assert.ok(
      agree(
        [...objective],
        rows.map((row) => Number(row.split(",")[2])),
      ),
      state.data,
    );
  }
});
