// Writes dist/index.html.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { bundle, fromWww, packed } from "./bundle.js";
import { fontFaces } from "./fonts.js";

// A script of another type is mere text, which the browser passes over much faster than a string in a program.
const block = async (name) => `<script type="text/plain" id="${name}-module">${await packed(name)}</script>`;

// For the prefixes that the oldest browsers need.
const browsers = JSON.parse(await readFile(fromWww("src/browsers.json"), "utf8"));
const target = Object.entries(browsers).map(([name, version]) => `${name.toLowerCase()}${version}`);

const [template, fonts, styles, script, solver, reader] = await Promise.all([
  readFile(fromWww("index.html"), "utf8"),
  fontFaces(),
  bundle("styles/index.css", { target }),
  bundle("src/main.ts"),
  block("solver"),
  block("reader"),
]);
const page = template
  .replace("<!-- styles -->", () => `<style>${fonts}${styles}</style>`)
  .replace("<!-- script -->", () => `${solver}<script>${script}</script>${reader}`);
await mkdir(fromWww("../dist"), { recursive: true });
await writeFile(fromWww("../dist/index.html"), page);
