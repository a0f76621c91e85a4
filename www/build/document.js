// A script as one HTML file, with the styles, the fonts, the wasm and the licences.
import { readdir, readFile } from "node:fs/promises";
import { bookOf, bookSource } from "./book.js";
import { bundle, bundled, fromWww, packed } from "./bundle.js";
import { fontFaces } from "./fonts.js";
import { notices } from "./notices.js";

/** In the order of the cascade. The sheets in the folders of src/ come after them. */
const SHARED_SHEETS = ["base", "controls", "layout", "figures", "dialogs", "screens"];

// A script of another type is mere text, which the browser passes over much faster than a string in a program.
const block = (name, content) => `<script type="text/plain" id="${name}-module">${packed(content)}</script>`;
const wasmBlock = async (name) => block(name, await readFile(fromWww(`generated/${name}_bg.wasm`)));

/** The file is all ASCII, like esbuild's output: one other character has a browser read all of it at half the speed. */
const escaped = (text) => text.replace(/[&<]|[^\n -~]/gu, (letter) => `&#${letter.codePointAt(0)};`);

/** For `firstBlocks` in src/solver/page-modules.ts. */
const FIRST_BLOCKS_END = `<script>dispatchEvent(new Event("firstblocks"))</script>`;

async function styleSheets() {
  // For the prefixes that the oldest browsers need.
  const browsers = JSON.parse(await readFile(fromWww("src/browsers.json"), "utf8"));
  const target = Object.entries(browsers).map(([name, version]) => `${name.toLowerCase()}${version}`);
  const own = (await readdir(fromWww("src"), { recursive: true })).filter((name) => name.endsWith(".css")).sort();
  const sheets = [...SHARED_SHEETS.map((name) => `styles/${name}.css`), ...own.map((name) => `src/${name}`)];
  return (await Promise.all(sheets.map((sheet) => bundle(sheet, { target })))).join("");
}

/** `entry` is a path from www/. It stands in the file as it is, and may unpack the main script. */
export async function pageOf(entry, options) {
  const book = JSON.stringify(bookOf(await bookSource()));
  const [template, fonts, styles, script, solver, reader, main, typesetter] = await Promise.all([
    readFile(fromWww("index.html"), "utf8"),
    fontFaces(book),
    styleSheets(),
    bundle(entry, options),
    wasmBlock("solver"),
    wasmBlock("reader"),
    bundle("src/page.ts").then((text) => block("page", text)),
    bundle("src/typesetter.ts").then((text) => block("typesetter", text)),
  ]);
  const licences = `<pre id="licences-module" hidden>${escaped(await notices([...bundled]))}</pre>`;
  return template
    .replace("<!-- styles -->", () => `<style>${fonts}${styles}</style>`)
    .replace(
      "<!-- script -->",
      () =>
        `<script>${script}</script>${solver}${main}${FIRST_BLOCKS_END}${licences}${block("book", book)}${typesetter}${reader}`,
    );
}
