// A project of a user's, outside this repository.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const scratch = mkdtempSync(`${tmpdir()}/outside-`);
after(() => rmSync(scratch, { recursive: true }));

// One target folder, so that the dependencies are compiled once.
export const target = `${root}target/outside`;
const env = { ...process.env, CARGO_TARGET_DIR: target, CARGO_PROFILE_DEV_DEBUG: "false" };
export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

export const examples = (page, language) =>
  [...readFileSync(`${root}${page}`, "utf8").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(
    ([, code]) => code,
  );

/** Writes these files into a folder of the scratch folder, and returns its path. */
export function project(name, files) {
  const folder = `${scratch}/${name}`;
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  return folder;
}
