// build.sh, on machines that lack things and in environments that get in its way.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { project, root } from "../outside/scratch.js";

const build = (env, ...args) => spawnSync(`${root}build.sh`, args, { env, encoding: "utf8" });

/** What `./build.sh test` tells a user who is not root, on a system that has only a shell, apt and these programs. */
function refusal(system, programs = {}) {
  const folder = project(system, { "os-release": `ID=${system}\n` });
  for (const name of ["bash", "sh", "dirname", "grep", "sed", "sort", "head", "cut"])
    symlinkSync(execFileSync("which", [name], { encoding: "utf8" }).trim(), `${folder}/${name}`);
  for (const [name, script] of Object.entries({ id: "echo 1000", "apt-get": "echo apt-get was run", ...programs }))
    writeFileSync(`${folder}/${name}`, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  const { status, stdout, stderr } = build({ PATH: folder, HOME: folder, OS_RELEASE: `${folder}/os-release` }, "test");
  assert.deepEqual([status, stdout], [1, ""]);
  const [first, ...items] = stderr.trimEnd().split("\n  - ");
  assert.equal(first, "error: please install the following, then run this again.");
  return items;
}

test("all that is missing is named at the start, in one message, as the system calls it", {
  skip: process.platform !== "linux",
}, () => {
  const [node, rust, packages] = refusal("ubuntu");
  assert.match(node, /^Node.js 20.19 or later/);
  assert.match(rust, /^Rust 1.89 or later/);
  assert.match(packages, /sudo apt-get install build-essential chromium-browser chromium-chromedriver firefox$/);

  const onDebian = refusal("debian", { cc: "", npm: "", node: "echo 20.11.1" });
  assert.equal(onDebian[0], node);
  assert.match(onDebian[2], /sudo apt-get install chromium chromium-driver firefox-esr$/);
});

test("RUSTFLAGS changes nothing in the page, which has SIMD and no path of this machine", () => {
  const [page, solver] = [`${root}dist/index.html`, `${root}www/generated/solver_bg.wasm`];
  const usual = readFileSync(page);
  const { status, stderr } = build({ ...process.env, CI: "1", RUSTFLAGS: "-Copt-level=1" });
  assert.equal(status, 0, stderr);
  assert.match(stderr, /RUSTFLAGS is ignored/);
  assert.ok(readFileSync(page).equals(usual));
  assert.ok(readFileSync(solver).includes("simd128"));
  assert.ok(!readFileSync(solver).includes(".cargo/registry"));
});

/** Runs the script with the functions that choose and report the tests, and with results of its own. */
function withSuites(name, script, files = { "page.skipped": "" }) {
  const setUp = 'set -euo pipefail; source .ci/tools.sh; source .ci/suites.sh; results="$0"';
  return spawnSync("bash", ["-c", `${setUp}; ${script}`, project(name, files)], { cwd: root, encoding: "utf8" });
}

test("a filter is a suite or part of a path, and one that matches nothing is refused", () => {
  const { stdout } = withSuites("chosen", 'choose lint plot/ project/build; printf %s "$chosen"');
  assert.equal(stdout, "lint whole\nrust src/plot/tests.rs\nproject tests/project/build.test.js\n");
  const { status, stderr } = build(process.env, "test", "lint", "no-such-test");
  assert.equal(status, 1);
  assert.match(stderr, /^error: 'no-such-test' is neither a suite/);
});

test("the last line names what failed and what was skipped", () => {
  const whole = withSuites("whole", "choose lint rust wasm project page outside browser; stage lint true; conclude");
  assert.equal(whole.status, 0);
  assert.match(whole.stderr, /Passed in \d+ s\. Nothing was skipped\.\n$/);

  const script = "early() { false; true; }; choose lint plot/ wasm project page outside; stage lint early; conclude";
  const part = withSuites("part", script, { "outside.skipped": '"glmnet agrees" (no R)\n' });
  assert.equal(part.status, 1);
  assert.equal(
    part.stderr.trimEnd().split("\n").at(-1),
    'error: failures in lint. Skipped: the rest of rust; the suite browser; "glmnet agrees" (no R).',
  );
});

test("no font of the page goes by a name that its licence reserves", async () => {
  const { convert } = createRequire(new URL("../../www/", import.meta.url))("fontverter");
  const page = readFileSync(new URL("../../dist/index.html", import.meta.url), "utf8");
  const fonts = [...page.matchAll(/font\/woff2;base64,([^)]+)/g)];
  assert.equal(fonts.length, 3);
  for (const [, base64] of fonts) {
    const letters = (await convert(Buffer.from(base64, "base64"), "sfnt")).toString("latin1").replaceAll("\0", "");
    assert.match(letters, /Page(Sans|Math)/);
    assert.doesNotMatch(letters, /Source ?Sans/);
  }
});
