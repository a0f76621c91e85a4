// `optimum` in Node, from plain arrays, against native LASSO solvers.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { initSync, optimum, simulate } from "../../www/generated/solver.js";
import { sparseLasso } from "./sparse-lasso.js";
import { median, printTable } from "./table.js";

const ROUNDS = 15;
const PEERS = ["adelie", "celer", "skglm", "`Lasso`", "`LassoLars`"];
const pathTo = (path) => fileURLToPath(new URL(path, import.meta.url));

/** They take turns, so that a machine whose speed drifts treats all alike. */
async function timesOn(problem) {
  const file = pathTo("../../target/bench/problem.json");
  writeFileSync(file, JSON.stringify({ ...problem, objective: optimum(problem).objective }));
  // The first two hold OpenBLAS to an old kernel on some machines.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...env } = process.env;
  const python = spawn(env.PEERS_PYTHON, [pathTo("peers.py"), file], { env, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]();
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    python.stdin.write("\n");
    const theirs = JSON.parse((await lines.next()).value);
    // Each of the others finds A in the cache, where the one before has left it.
    optimum(problem);
    const started = performance.now();
    optimum(problem);
    rounds.push({ ours: performance.now() - started, ...theirs });
  }
  python.stdin.end();
  return Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]));
}

export async function benchOptimum() {
  if (!process.env.PEERS_PYTHON) return;
  initSync({ module: readFileSync(pathTo("../../www/generated/solver_bg.wasm")) });
  const dense = (delta) => ({
    ...simulate({ samples: 300, features: 600, delta, seed: 1 }),
    lambda: 1 / 600,
    scale: "features",
  });
  const rows = [];
  for (const [name, problem, target] of [
    ["δ = 0.1", dense(0.1), "3 ×"],
    ["δ = 0.3", dense(0.3), "3 ×"],
    ["δ = 0.9", dense(0.9), "1 ×"],
    ["Sparse, 20,000 × 50,000", sparseLasso(20_000, 50_000, 75), "1 ×"],
  ]) {
    const { ours, ...theirs } = await timesOn(problem);
    const written = [ours, ...PEERS.map((peer) => theirs[peer])].map((ms) => ms?.toFixed(ms < 10 ? 1 : 0) ?? "");
    rows.push([name, ...written, `${(Math.min(...Object.values(theirs)) / ours).toFixed(1)} ×`, target]);
  }
  printTable(["Milliseconds", "`optimum`", ...PEERS, "Against the best", "Target"], rows);
}
