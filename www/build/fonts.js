// The page's fonts, cut down to Latin-1 and the other characters that its sources use.
import { readdir, readFile } from "node:fs/promises";
import subsetFont from "subset-font";
import { bundled, formulasIn, fromWww } from "./bundle.js";

const range = (from, to) =>
  String.fromCodePoint(...Array.from({ length: to - from + 1 }, (_, offset) => from + offset));

const MATH = /<math.*?<\/math>/g;

async function sourceText(folder) {
  const names = await readdir(fromWww(folder), { recursive: true });
  const sources = names.filter((name) => /\.(tsx?|rs)$/.test(name));
  return (await Promise.all(sources.map((name) => readFile(fromWww(`${folder}/${name}`), "utf8")))).join("");
}

/** The family, the unique name, the full name and the PostScript name. The copyright notice stays. */
const NAME_IDS = [1, 3, 4, 6];

/** Writes the name over the font's own in its table of names, each of which has to be as long. */
function rename(font, name) {
  const records = (first, count, size) => Array.from({ length: count }, (_, index) => first + size * index);
  const entry = records(12, font.readUInt16BE(4), 16).find((at) => font.toString("latin1", at, at + 4) === "name");
  const table = font.readUInt32BE(entry + 8);
  const letters = Buffer.from(name, "utf16le").swap16();
  for (const at of records(table + 6, font.readUInt16BE(table + 2), 12)) {
    if (!NAME_IDS.includes(font.readUInt16BE(at + 6))) continue;
    const [length, start] = [
      font.readUInt16BE(at + 8),
      table + font.readUInt16BE(table + 4) + font.readUInt16BE(at + 10),
    ];
    font.fill(0, start, start + length);
    font.writeUInt16BE(letters.copy(font, start, 0, Math.min(length, letters.length)), at + 8);
  }
  return font;
}

async function face(family, weight, path, text) {
  const [file, letters] = [fromWww(`node_modules/${path}`), [...new Set(text)].join("")];
  bundled.add(file);
  const subset = await subsetFont(await readFile(file), letters, { targetFormat: "sfnt" });
  const font = await subsetFont(rename(subset, family.replace(" ", "")), letters, { targetFormat: "woff2" });
  return `@font-face{font-family:"${family}";font-weight:${weight};src:url(data:font/woff2;base64,${font.toString("base64")})}`;
}

/** Both fonts are under the Open Font License, which asks that a changed font take a new name. */
export async function fontFaces(book) {
  const [page, crate] = await Promise.all(["src", "../src"].map(sourceText));
  const text = range(0x20, 0xff) + page + crate + book.replace(MATH, "");
  // A browser sets a variable with the Mathematical Italic characters, and a root with √.
  const ofUsers = `${range(0x20, 0x7e)}√·−¬≤≥≠⌊⌋⌈⌉∞½¼¾⅓⅔₀₁₂Φ\u00a0`;
  // What a lecturer is likely to write in a scene. The system's fonts have the rest.
  const ofLecturers = "ΓΔΘΛΞΠΣΨΩℝℕℤ𝔼𝒪ℓℎ∑∏∫∇∂∈∉⊂⊆∩∪∀∃→←↦⇒⇔≈∼≡≪≫⪯⪰±×⋅∘⋆⊤⊥⟨⟩‖′…⋯˜¯‾→⃗";
  const italics = range(0x1d434, 0x1d467) + range(0x1d6fb, 0x1d71b);
  const mathematics = [...formulasIn(page), ...book.match(MATH), ofUsers, ofLecturers, italics].join("");
  const faces = [
    await face("Page Sans", 400, "source-sans/WOFF2/TTF/SourceSans3-Regular.ttf.woff2", text),
    await face("Page Sans", 600, "source-sans/WOFF2/TTF/SourceSans3-Semibold.ttf.woff2", text),
    await face("Page Math", 400, "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2", mathematics),
  ];
  return faces.join("");
}
