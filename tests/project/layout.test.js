// What the docs say of the code is so.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(root + path, "utf8");
const files = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root })
  .toString()
  .split("\0")
  .filter((path) => path && existsSync(root + path));
const docs = files.filter((path) => path.endsWith(".md") && !path.startsWith("www/book/"));
const prose = (page) => read(page).replace(/```.*?```/gs, "");
const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

test("every path that the docs name exists", () => {
  const isPath = /^[\w.][\w.*/-]*(\/|\.(rs|tsx?|js|json|sh|toml|md|css|html|py))$/;
  const isMade = /^(dist|target|www\/generated)\/|NAME/;
  const named = docs.flatMap((page) =>
    matches(prose(page), /`([^`]+)`/g)
      .filter((code) => isPath.test(code) && !isMade.test(code))
      .map((path) => ({ page, path })),
  );
  assert.ok(named.length > 50);
  // A path may start at any folder, as a table's heading often gives the rest.
  const exists = ({ path }) => {
    const pattern = path.replace(/^\.\//, "").replaceAll(".", "\\.").replace(/\*+/g, ".*");
    return files.some((file) => new RegExp(`(^|/)${pattern}${path.endsWith("/") ? "" : "$"}`).test(file));
  };
  assert.deepEqual(
    named.filter((entry) => !exists(entry)),
    [],
  );
});

test("every test that the docs cite exists", () => {
  const cited = docs.flatMap((page) => matches(prose(page), /`([a-z]+(_[a-z]+){3,})`/g));
  const source = files
    .filter((path) => path.endsWith(".rs"))
    .map(read)
    .join("");
  assert.ok(cited.length > 5);
  for (const name of cited) assert.ok(source.includes(`fn ${name}(`), name);
});

test("every link in the docs leads to a file, and to a heading there", () => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, "")
      .replaceAll(" ", "-");
  for (const page of docs) {
    for (const link of matches(prose(page), /\]\((?!https?:)([^)]+)\)/g)) {
      const [path, anchor] = link.split("#");
      const linked = path ? posix.join(posix.dirname(page), path) : page;
      assert.ok(existsSync(root + linked), `${page}: ${link}`);
      if (anchor)
        assert.ok(
          matches(read(linked), /^#+ (.*)/gm)
            .map(anchorOf)
            .includes(anchor),
          `${page}: ${link}`,
        );
    }
  }
});

/** The Rust of a folder or a file, without its tests and comments. */
const sourceOf = (prefix) =>
  files
    .filter((path) => path.startsWith(prefix) && path.endsWith(".rs") && !path.endsWith("tests.rs"))
    .map((path) => read(path).replace(/#\[cfg\((all\()?test.*\nmod \w+ \{.*|\/\/[^\n]*/gs, ""))
    .join("\n");

function assertOneWay(names, folder, prefix) {
  names.forEach((name, index) => {
    const source = sourceOf(`${folder}${name}`);
    assert.ok(source, name);
    const later = names.slice(index + 1).filter((other) => source.includes(`${prefix}${other}::`));
    assert.deepEqual(later, [], name);
  });
}

test("the crate's folders use only those above them in the architecture's table", () => {
  const table = read("docs/architecture.md").match(/^\| Folder .*?\n\n/ms)[0];
  const names = matches(table, /^\| `(\w+)\/` \|/gm);
  assert.deepEqual(names.toSorted(), [...new Set(matches(files.join("\n"), /^src\/(\w+)\//gm))].sort());
  assertOneWay(names, "src/", "crate::");
});

const pageFiles = files.filter((path) => /^www\/src\/.*\/.*\.tsx?$/.test(path));

test("the page's folders use only those above them in the architecture's table", () => {
  const table = read("docs/architecture.md").match(/^\| In `www.*?\n\n/ms)[0];
  const names = matches(table, /^\| `(\w+)\/` \|/gm);
  const folderOf = (path) => path.split("/")[2];
  assert.deepEqual(names.toSorted(), [...new Set(pageFiles.map(folderOf))].sort());
  for (const path of pageFiles) {
    const used = matches(read(path), /^import (?!type )[^;]*"(\.[^"]*)";/gm).map((to) => posix.join(path, "..", to));
    const later = used.filter((to) => names.indexOf(folderOf(to)) > names.indexOf(folderOf(path)));
    assert.deepEqual(later, [], path);
  }
});

test("no file asks which view, problem, landscape or game it is serving, and no view uses another", () => {
  for (const path of pageFiles) {
    assert.doesNotMatch(read(path), /\b(view|data|landscape|game) [!=]== "/, path);
    const viewOf = (file) => file.match(/^www\/src\/views\/([\w-]+)\//)?.[1];
    const used = matches(read(path), /from "(\.[^"]*)"/g).map((to) => viewOf(posix.join(path, "..", to)));
    const others = used.filter((view) => view && view !== "common" && view !== viewOf(path));
    if (viewOf(path)) assert.deepEqual(others, [], path);
  }
});

test("the stages of the table reader use only those before them", () => {
  const stages = matches(read("src/table/mod.rs").match(/Each stage .*/)[0], /`(\w+)`/g);
  assert.equal(stages.length, 6);
  assertOneWay(stages, "src/table/", "crate::table::");
});

test("the README gives the oldest browsers that the page is built for", () => {
  for (const browser of Object.entries(JSON.parse(read("www/src/browsers.json"))))
    assert.ok(read("README.md").replaceAll("\n", " ").includes(browser.join(" ")), browser.join(" "));
});
