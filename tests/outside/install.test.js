// The crate and the npm package, as someone outside this repository gets them. The examples are the docs' own.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { pageTest } from "../browser/harness.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(`${tmpdir()}/outside-`);
after(() => rmSync(scratch, { recursive: true }));

// One target folder, so that the dependencies are compiled once.
const env = { ...process.env, CARGO_TARGET_DIR: `${root}target/outside` };
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
const example = (page, language) =>
  readFileSync(`${root}${page}`, "utf8").match(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s"))[1];

function runReadmeExample(name, dependency) {
  const folder = `${scratch}/${name}`;
  mkdirSync(`${folder}/src`, { recursive: true });
  writeFileSync(
    `${folder}/Cargo.toml`,
    `[workspace]\n[package]\nname = "${name}"\nedition = "2021"\n[dependencies]\nextragradient = { ${dependency} }\n`,
  );
  writeFileSync(`${folder}/src/main.rs`, example("README.md", "rust"));
  copyFileSync(`${root}Cargo.lock`, `${folder}/Cargo.lock`);
  assert.match(run(folder, "cargo", "run", "--quiet"), /^Converged/);
  assert.doesNotMatch(run(folder, "cargo", "tree", "--edges", "normal,build"), /wasm-bindgen|web-sys|js-sys|plotters/);
}

test("the crate works from a git URL and from its archive, without browser crates", () => {
  run(root, "cargo", "package", "--allow-dirty", "--no-verify");
  const archive = readdirSync(`${env.CARGO_TARGET_DIR}/package`).findLast((name) => name.endsWith(".crate"));
  run(scratch, "tar", "-xzf", `${env.CARGO_TARGET_DIR}/package/${archive}`);
  runReadmeExample("from-archive", `path = "../${archive.replace(".crate", "")}"`);
  runReadmeExample("from-git", `git = "${pathToFileURL(root)}"`);
});

pageTest("the npm tarball solves in Node and in a browser module, and its types pass tsc", null, async (page) => {
  const folder = `${scratch}/npm`;
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, '{ "type": "module" }');
  run(
    folder,
    "npm",
    "install",
    "--offline",
    `${root}dist/${readdirSync(`${root}dist`).findLast((name) => name.endsWith(".tgz"))}`,
  );
  for (const doc of ["README.md", "docs/api.md"]) {
    writeFileSync(`${folder}/example.js`, example(doc, "js"));
    assert.match(run(folder, "node", "example.js"), /^converged/);
  }
  writeFileSync(
    `${folder}/typed.ts`,
    `${example("README.md", "js")}\n// @ts-expect-error\nsolve({ A: [[1]], b: [1] });\n`,
  );
  run(folder, `${root}tests/node_modules/.bin/tsc`, "--strict", "--noEmit", "--module", "nodenext", "typed.ts");

  writeFileSync(`${folder}/index.html`, example("docs/api.md", "html"));
  await page.route("http://127.0.0.1:8000/**", (route) =>
    route.fulfill({ path: folder + new URL(route.request().url()).pathname }),
  );
  await page.goto("http://127.0.0.1:8000/index.html");
  await page.getByText("x = 0.6").waitFor();
});
