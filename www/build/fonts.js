// The page's fonts, cut down to Latin-1 and the other characters that its sources use.
import { readdir, readFile } from "node:fs/promises";
import subsetFont from "subset-font";
import { formulasIn, fromWww } from "./bundle.js";

const range = (from, to) =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, offset) => from + offset));

async function sourceText(folder) {
  const names = await readdir(fromWww(folder), { recursive: true });
  const sources = names.filter((name) => /\.(tsx?|rs)$/.test(name));
  return (await Promise.all(sources.map((name) => readFile(fromWww(`${folder}/${name}`), "utf8")))).join("");
}

async function face(family, weight, path, text) {
  const font = await subsetFont(await readFile(fromWww(`node_modules/${path}`)), [...new Set(text)].join(""), {
    targetFormat: "woff2",
  });
  return `@font-face{font-family:"${family}";font-weight:${weight};src:url(data:font/woff2;base64,${font.toString("base64")})}`;
}

/** Both fonts are under the Open Font License, which asks that a changed font take a new name. */
export async function fontFaces() {
  const [page, crate] = await Promise.all(["src", "../src"].map(sourceText));
  const text = range(0x20, 0xff) + page + crate;
  // A browser sets a variable with the Mathematical Italic characters, and a root with √.
  const mathematics = [...formulasIn(page), "√", range(0x1d434, 0x1d467), range(0x1d6fb, 0x1d715)].join("");
  const faces = [
    await face("Page Sans", 400, "source-sans/WOFF2/TTF/SourceSans3-Regular.ttf.woff2", text),
    await face("Page Sans", 600, "source-sans/WOFF2/TTF/SourceSans3-Semibold.ttf.woff2", text),
    await face("Page Math", 400, "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2", mathematics),
  ];
  return faces.join("");
}
