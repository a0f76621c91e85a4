// Calls pepit.py.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const SCRIPT = fileURLToPath(new URL("pepit.py", import.meta.url));

/** `tolerances` are Clarabel's settings. Each result has a `value` and its `seconds`. */
export function pepit(python, methods, tolerances = {}) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", RAYON_NUM_THREADS: "1" };
  const input = JSON.stringify({ methods, tolerances });
  const printed = execFileSync(python, ["-W", "ignore", SCRIPT], { input, env, encoding: "utf8" });
  return JSON.parse(printed.trim().split("\n").at(-1));
}
