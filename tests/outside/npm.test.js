// The npm package, as someone outside this repository gets it. The examples are the docs' own.
import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { before, test } from "node:test";
import { pageTest } from "../browser/harness.js";
import { examples, project, root, run } from "./scratch.js";

const tool = (name, home = "tests") => `${root}${home}/node_modules/.bin/${name}`;
const add = (files) => project("npm", files);
const ICON = '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">';
const USE = `
  const { A, b } = readTable(new TextEncoder().encode("a,y\\n1,1\\n2,2\\n"));
  const answer = "x = " + solve({ A, b, lambda: 2 }).x[0].toFixed(6);`;

let folder;
before(() => {
  folder = add({
    "package.json": '{ "type": "module" }',
    "app.js": `import { readTable, solve } from "extragradient";${USE}\ndocument.body.textContent = answer;`,
  });
  const tarball = readdirSync(`${root}dist`).findLast((name) => name.endsWith(".tgz"));
  run(folder, "npm", "install", "--offline", `${root}dist/${tarball}`);
});

async function shows(page, served, text) {
  await page.route("http://127.0.0.1:8000/**", (route) =>
    route.fulfill({ path: served + new URL(route.request().url()).pathname }),
  );
  await page.goto("http://127.0.0.1:8000/index.html");
  await page.getByText(text).waitFor();
}

test("the examples run in Node through import", () => {
  for (const example of ["README.md", "docs/api.md", "docs/worst-case.md"].flatMap((page) => examples(page, "js"))) {
    add({ "example.js": example });
    assert.match(run(folder, "node", "example.js"), /converged|^0\.050000 1 0\.0(49999|50000)/);
  }
});

test("it carries its libraries' notices, and its README's links lead somewhere", () => {
  const installed = `${folder}/node_modules/extragradient`;
  const notices = readFileSync(`${installed}/THIRD-PARTY-NOTICES.txt`, "utf8");
  for (const words of ["== nalgebra", "== calamine", "== encoding_rs", "Apache License"])
    assert.ok(notices.includes(words), words);
  const pages = ["README.md", ...readdirSync(`${installed}/docs`).map((name) => `docs/${name}`)];
  for (const page of pages.filter((name) => name.endsWith(".md"))) {
    const links = [...readFileSync(`${installed}/${page}`, "utf8").matchAll(/\]\(([\w./-]+\.(?:md|png))[#)]/g)];
    for (const [, link] of links)
      assert.ok(existsSync(new URL(link, `file://${installed}/${page}`)), `${page}: ${link}`);
  }
});

test("a sparse matrix may have 64-bit indices", () => {
  const example = `import { solve } from "extragradient";
    const [indptr, indices] = [BigInt64Array.of(0n, 1n, 2n), BigUint64Array.of(0n, 0n)];
    console.log(solve({ A: { shape: [2, 1], indptr, indices, data: [1, 2] }, b: [1, 2], lambda: 2 }).x[0].toFixed(6));`;
  add({ "example.js": example, "example.ts": example });
  assert.equal(run(folder, "node", "example.js"), "0.600000\n");
  assert.equal(run(folder, tool("tsc"), "--strict", "--noEmit", "--module", "node16", "example.ts"), "");
});

test("it runs through require, also where Node cannot require an ES module", () => {
  add({ "example.cjs": `const { readTable, solve } = require("extragradient");${USE}\nconsole.log(answer);` });
  assert.equal(run(folder, "node", "--no-experimental-require-module", "example.cjs"), "x = 0.600000\n");
});

test("its types pass tsc in both kinds of module, and catch a mistake", () => {
  const typed = `${examples("README.md", "js")[0]}
    import { iterate, type Options, solveGame } from "extragradient";
    const value: number = solveGame({ cost: A }, { method: "optimistic" }).value;
    const works: number[] = [...iterate({ A, b, lambda: 1 }, { step: "exact" })].map((point) => point.work);
    // @ts-expect-error
    solve({ A: [[1]], b: [1] });
    // @ts-expect-error
    const options: Options = { method: "newton" };`;
  add({ "typed.ts": typed, "typed.cts": typed });
  assert.equal(run(folder, tool("tsc"), "--strict", "--noEmit", "--module", "node16", "typed.ts", "typed.cts"), "");
});

pageTest("it runs in a browser with no bundler", null, async (page) => {
  await shows(page, add({ "index.html": examples("docs/api.md", "html")[0] }), "x = 0.6");
});

pageTest("it runs through the defaults of esbuild", null, async (page) => {
  run(folder, tool("esbuild", "www"), "app.js", "--bundle", "--outfile=bundled/app.js");
  add({ "bundled/index.html": `${ICON}<body><script src="app.js"></script>` });
  await shows(page, `${folder}/bundled`, "x = 0.600000");
});

pageTest("it runs through the defaults of Vite", null, async (page) => {
  run(add({ "index.html": `${ICON}<script type="module" src="app.js"></script>` }), tool("vite"), "build");
  await shows(page, `${folder}/dist`, "x = 0.600000");
});
