// A script as one HTML file, with the styles, the fonts, the wasm and the licences.
import { readdir, readFile } from "node:fs/promises";
import { bundle, fromWww, packed } from "./bundle.js";
import { fontFaces } from "./fonts.js";

/** The npm packages that end up in the page. */
const LIBRARIES = [
  "preact",
  "@preact/signals",
  "@preact/signals-core",
  "d3-contour",
  "d3-array",
  "d3-dsv",
  "lru-cache",
];

/** In the order of the cascade. The sheets in the folders of src/ come after them. */
const SHARED_SHEETS = ["base", "controls", "layout", "figures", "dialogs", "screens"];

// A script of another type is mere text, which the browser passes over much faster than a string in a program.
const block = async (name) => `<script type="text/plain" id="${name}-module">${await packed(name)}</script>`;

async function styleSheets() {
  // For the prefixes that the oldest browsers need.
  const browsers = JSON.parse(await readFile(fromWww("src/browsers.json"), "utf8"));
  const target = Object.entries(browsers).map(([name, version]) => `${name.toLowerCase()}${version}`);
  const own = (await readdir(fromWww("src"), { recursive: true })).filter((name) => name.endsWith(".css")).sort();
  const sheets = [...SHARED_SHEETS.map((name) => `styles/${name}.css`), ...own.map((name) => `src/${name}`)];
  return (await Promise.all(sheets.map((sheet) => bundle(sheet, { target })))).join("");
}

async function licences() {
  const notice = async (name) => {
    const folder = fromWww(`node_modules/${name}`);
    const file = (await readdir(folder)).find((each) => each.startsWith("LICENSE"));
    return `${name}\n\n${await readFile(`${folder}/${file}`, "utf8")}`;
  };
  return `<script type="text/plain" id="licences">\n${(await Promise.all(LIBRARIES.map(notice))).join("\n\n")}</script>`;
}

/** `entry` is a path from www/. */
export async function pageOf(entry, options) {
  const [template, fonts, styles, script, notices, solver, reader] = await Promise.all([
    readFile(fromWww("index.html"), "utf8"),
    fontFaces(),
    styleSheets(),
    bundle(entry, options),
    licences(),
    block("solver"),
    block("reader"),
  ]);
  return template
    .replace("<!-- styles -->", () => `${notices}<style>${fonts}${styles}</style>`)
    .replace("<!-- script -->", () => `${solver}<script>${script}</script>${reader}`);
}
