// The crate, as someone outside this repository gets it.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { examples, project, root, run, target } from "./scratch.js";

const BROWSER_CRATES = /wasm-bindgen|web-sys|js-sys|plotters|tsify/;
const TABLE_CRATES = /calamine|encoding_rs|csv|zip/;
const WASM = ["--target", "wasm32-unknown-unknown"];

// Both copies of the working tree have the same path in every run, so that cargo can reuse what it has compiled.
const [unpacked, repository] = [`${target}/unpacked`, `${target}/repository`];
const archive = `path = ${JSON.stringify(unpacked)}`;

before(() => {
  for (const folder of [`${target}/package`, unpacked, repository]) rmSync(folder, { recursive: true, force: true });
  run(root, "cargo", "package", "--allow-dirty", "--no-verify");
  const name = readdirSync(`${target}/package`).find((file) => file.endsWith(".crate"));
  mkdirSync(unpacked);
  // Without -m the files keep the archive's fixed date, and cargo would not see that they have changed.
  run(unpacked, "tar", "--strip-components=1", "-xzmf", `${target}/package/${name}`);
});

/** The URL of a repository that holds the working tree, with its uncommitted changes. */
function commitWorkingTree() {
  const git = (...args) => run(root, "git", `--git-dir=${repository}`, `--work-tree=${root}`, ...args).trim();
  run(root, "git", "init", "--bare", repository);
  git("add", "--all");
  // Written out, so that the same files give the same commit whoever runs this, and whenever.
  const author = "Test <test@example.invalid> 0 +0000";
  const text = `tree ${git("write-tree")}\nauthor ${author}\ncommitter ${author}\n\nThe working tree\n`;
  const folder = project("commit", { text });
  git("update-ref", "HEAD", git("hash-object", "-w", "-t", "commit", `${folder}/text`));
  return pathToFileURL(repository);
}

const crate = (name, dependency, files, more = "") =>
  project(name, {
    "Cargo.toml": `[workspace]\n[package]\nname = "${name}"\nedition = "2021"\n[dependencies]\nextragradient = { ${dependency} }\n${more}`,
    "Cargo.lock": readFileSync(`${root}Cargo.lock`),
    ...files,
  });
const tree = (folder, ...args) => run(folder, "cargo", "tree", "--edges", "normal,build", ...args);
const readme = { "src/main.rs": examples("README.md", "rust")[0] };

test("the README's example runs from a git URL, without browser crates", () => {
  const folder = crate("from-git", `git = "${commitWorkingTree()}"`, readme);
  assert.match(run(folder, "cargo", "run", "--quiet"), /^Converged/);
  assert.doesNotMatch(tree(folder), BROWSER_CRATES);
  assert.match(tree(folder), TABLE_CRATES);
});

test("it runs from the archive too, with the table reader switched off", () => {
  const folder = crate("no-tables", `${archive}, default-features = false`, readme);
  assert.match(run(folder, "cargo", "run", "--quiet"), /^Converged/);
  assert.doesNotMatch(tree(folder), TABLE_CRATES);
  assert.doesNotMatch(tree(folder, ...WASM), BROWSER_CRATES);
});

test("a crate for wasm32 exports its own solve, with its own version of wasm-bindgen, and nothing of the page", () => {
  const source = `
    use extragradient::{Data, Options, Problem};
    #[wasm_bindgen::prelude::wasm_bindgen]
    pub fn solve(lambda: f64) -> f64 {
        let table = extragradient::read_table(b"a,y\\n1,1\\n2,2\\n", None).unwrap();
        let problem = Problem::new(Data::from_rows(&table.rows, &table.b).unwrap(), lambda).unwrap();
        extragradient::solve(&problem, &Options::default()).unwrap().x[0]
    }`;
  const more = 'wasm-bindgen = "=0.2.100"\n[lib]\ncrate-type = ["cdylib"]\n';
  const folder = crate("own", archive, { "src/lib.rs": source }, more);
  run(folder, "cargo", "build", "--quiet", ...WASM);
  assert.match(tree(folder, ...WASM), /wasm-bindgen v0\.2\.100/);
  // The workbook reader itself uses wasm-bindgen there, of any version.
  assert.doesNotMatch(
    tree(folder, ...WASM, "--package", "extragradient", "--prune", "calamine", "--prune", "zip"),
    BROWSER_CRATES,
  );

  const module = new WebAssembly.Module(readFileSync(`${target}/wasm32-unknown-unknown/debug/own.wasm`));
  const functions = WebAssembly.Module.exports(module).filter(({ name }) => !/^__|^memory$/.test(name));
  assert.deepEqual(functions, [{ name: "solve", kind: "function" }]);
  // wasm-bindgen's own imports are never called.
  const unused = new Proxy({}, { get: () => new Proxy({}, { get: () => assert.fail }) });
  assert.ok(Math.abs(new WebAssembly.Instance(module, unused).exports.solve(2) - 0.6) < 1e-12);
});
