// The licence notices of all that a build has put into the page or the package, from the compilers' own lists.
import { readdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import { fromWww } from "./bundle.js";

const NOTICE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
/** How to know a licence by its text, for a package that ships none. */
const OPENINGS = { MIT: "Permission is hereby granted, free of charge", "Apache-2.0": "Apache License" };

const STANDARD_TERMS =
  /^(.*?)(Permission is hereby granted.*?DEALINGS\s+IN\s+THE\s+SOFTWARE\.|Apache License\s+Version.*?END OF TERMS AND CONDITIONS)(.*)$/s;

/** It is in every WebAssembly module, and in none of cargo's lists. */
const RUST = { name: "The Rust standard library", licence: "MIT", authors: "The Rust Project Contributors", texts: [] };

/** Of two licences to choose from, we take MIT, and so leave out the other's text. */
async function textsIn(folder, licence) {
  const names = (await readdir(folder, { withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map(({ name }) => name);
  const notices = names.filter((name) => NOTICE_FILE.test(name)).sort();
  const takesMit = /\bOR\b|\//.test(licence) && notices.some((name) => /MIT/.test(name));
  const chosen = notices.filter((name) => !takesMit || !/APACHE|ZLIB|UNLICENSE|0BSD/i.test(name));
  const texts = await Promise.all(chosen.map((name) => readFile(`${folder}/${name}`, "utf8")));
  // Some packages ship just the path that a symbolic link held.
  return texts.map((text) => text.replaceAll("\r", "").trim()).filter((text) => text.includes("\n"));
}

async function crate(manifest) {
  const text = await readFile(manifest, "utf8");
  const field = (key) => text.match(new RegExp(`^${key} = "(.*)"$`, "m"))?.[1];
  const authors = text.match(/^authors = \[(.*?)\]$/ms)?.[1].match(/(?<=")[^"<,\n]+(?=[<"])/g) ?? [];
  const [name, licence] = [field("name"), field("license")];
  return {
    name: `${name} ${field("version")}`,
    licence,
    authors: authors.map((author) => author.trim()).join(", ") || `the authors of ${name}`,
    texts: await textsIn(dirname(manifest), licence),
  };
}

/** Those that were compiled for WebAssembly. Macros and build scripts run on this machine, and leave nothing of their own. */
async function crates() {
  const log = await readFile(fromWww("generated/build.jsonl"), "utf8");
  const artifacts = log.trim().split("\n").map(JSON.parse);
  const isShipped = ({ package_id: id, filenames }) =>
    !id?.startsWith("path+") && filenames?.some((name) => name.includes("wasm32-"));
  return Promise.all(
    [...new Set(artifacts.filter(isShipped).map((artifact) => artifact.manifest_path))].sort().map(crate),
  );
}

async function npmPackage(name) {
  const folder = fromWww(`node_modules/${name}`);
  const { version, license: licence, author } = JSON.parse(await readFile(`${folder}/package.json`, "utf8"));
  return {
    name: `${name} ${version}`,
    licence,
    authors: author?.name ?? author,
    texts: await textsIn(folder, licence),
  };
}

/** The standard text, from another package that has it, under this one's authors. */
function borrowedText({ name, licence, authors }, all) {
  const opening = OPENINGS[Object.keys(OPENINGS).find((id) => licence?.includes(id))];
  const text = opening && all.flatMap(({ texts }) => texts).find((each) => each.includes(opening));
  if (!text) throw new Error(`${name} ships no notice, and none is at hand for its licence, ${licence}`);
  return `Copyright (c) ${authors}\n\n${text.slice(text.indexOf(opening))}`;
}

/** A standard licence's terms, and the lines round them that name who holds the copyright. Any other text stays whole. */
function takenApart(text) {
  const [, before, terms, after] = text.match(STANDARD_TERMS) ?? [];
  if (!terms || before.length > 400 || after.length > 1500) return { terms: text, holders: [] };
  const isApache = terms.startsWith("Apache");
  const lines = `${before}\n${after}`.split("\n").map((line) => line.trim());
  const isTitle = (line) => /^(the )?MIT License( \(MIT\))?$/i.test(line);
  const isHolder = (line) => (isApache ? /^Copyright [^[{]/.test(line) : line !== "" && !isTitle(line));
  return { terms, holders: lines.filter(isHolder) };
}

/** `files` are the paths of all that was bundled. Each text stands once, under all who share it. */
export async function notices(files) {
  const names = files.flatMap(
    (path) => path.replaceAll("\\", "/").match(/.*node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? [],
  );
  const all = [RUST, ...(await crates()), ...(await Promise.all([...new Set(names)].sort().map(npmPackage)))];
  const sharers = new Map();
  for (const each of all) {
    for (const text of each.texts.length > 0 ? each.texts : [borrowedText(each, all)]) {
      const { terms, holders } = takenApart(text);
      const key = terms.replace(/https|\W/g, (found) => (found === "https" ? "http" : ""));
      const who = [...(sharers.get(key)?.who ?? []), `== ${each.name} (${each.licence})`, ...holders];
      sharers.set(key, { terms, who });
    }
  }
  const sections = [...sharers.values()].map(({ terms, who }) => `${"=".repeat(40)}\n${who.join("\n")}\n\n${terms}`);
  return `This product holds the work of others, under these notices.\n\n${sections.join("\n\n")}\n`;
}
