// Writes dist/index.html.
import { mkdir, readFile, writeFile } from "node:fs/promises";
import { bundle, fromWww } from "./bundle.js";
import { fontFaces } from "./fonts.js";

const [template, fonts, styles, script] = await Promise.all([
  readFile(fromWww("index.html"), "utf8"),
  fontFaces(),
  bundle("styles/index.css"),
  bundle("src/main.ts"),
]);
const page = template
  .replace("<!-- styles -->", () => `<style>${fonts}${styles}</style>`)
  .replace("<!-- script -->", () => `<script>${script}</script>`);
await mkdir(fromWww("../dist"), { recursive: true });
await writeFile(fromWww("../dist/index.html"), page);
