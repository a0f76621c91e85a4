// What the page, the npm package and the benchmark share: esbuild, with the wasm, the worker and the formulas inlined.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import temml from "temml";

export const fromWww = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

const TEX = /\btex`([^`]*)`/g;

function typeset(tex) {
  const source = tex.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return temml.renderToString(tex, { throwOnError: true }).replace("<math", () => `<math alttext="${source}"`);
}

/** The MathML of each formula in a source text. */
export const formulasIn = (source) => Array.from(source.matchAll(TEX), ([, tex]) => typeset(tex));

/** As gzip in base64. */
export const packed = (content) => gzipSync(content, { level: 9 }).toString("base64");

const EMBEDDED = {
  "embedded:solver": () => readFile(fromWww("generated/solver_bg.wasm"), "base64"),
  "embedded:reader": () => readFile(fromWww("generated/reader_bg.wasm"), "base64"),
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
    builder.onLoad({ filter: /[\\/]www[\\/]src[\\/].*\.tsx?$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(TEX, (_, tex) => JSON.stringify(typeset(tex))),
      loader: path.endsWith("x") ? "tsx" : "ts",
    }));
  },
};

/** The paths of all that has gone into a bundle so far, fonts too. */
export const bundled = new Set();

export async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [fromWww(entry)],
    bundle: true,
    minify: !process.env.KEEP_NAMES,
    write: false,
    metafile: true,
    format: "iife",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    plugins: [inlining],
    ...options,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  for (const [path, { bytesInOutput }] of Object.entries(inputs)) if (bytesInOutput > 0) bundled.add(path);
  return outputFiles[0].text;
}
