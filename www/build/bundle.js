// What the page, the npm package and the benchmark share: esbuild, with the wasm, the worker and the formulas inlined.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import temml from "temml";

export const fromWww = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export async function typesetFormulas() {
  const typeset = (name, tex) => (name ? temml.renderToString(tex, { throwOnError: true }) : tex);
  return JSON.parse(await readFile(fromWww("src/formulas.json"), "utf8"), typeset);
}

/** A wasm module as gzip in base64. */
export async function packed(name) {
  return gzipSync(await readFile(fromWww(`generated/${name}_bg.wasm`)), { level: 9 }).toString("base64");
}

const EMBEDDED = {
  "embedded:solver": () => packed("solver"),
  "embedded:reader": () => packed("reader"),
  "embedded:worker": () => bundle("src/solver/worker.ts"),
};

const inlining = {
  name: "inlining",
  setup(builder) {
    builder.onResolve({ filter: /^embedded:/ }, ({ path }) => ({ path, namespace: "embedded" }));
    builder.onLoad({ filter: /./, namespace: "embedded" }, async ({ path }) => ({
      contents: await EMBEDDED[path](),
      loader: "text",
    }));
    builder.onLoad({ filter: /formulas\.json$/ }, async () => ({
      contents: JSON.stringify(await typesetFormulas()),
      loader: "json",
    }));
  },
};

export async function bundle(entry, options = {}) {
  const { outputFiles } = await build({
    entryPoints: [fromWww(entry)],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    charset: "utf8",
    plugins: [inlining],
    ...options,
  });
  return outputFiles[0].text;
}
