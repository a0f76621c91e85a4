// Writes the npm tarball into dist/.
import { execFileSync } from "node:child_process";
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { bundle, fromWww } from "./bundle.js";

const folder = fromWww("../target/npm");
const cargo = await readFile(fromWww("../Cargo.toml"), "utf8");
const fromCargo = (key) => JSON.parse(cargo.match(new RegExp(`^${key} = (.*)$`, "m"))[1]);
const manifest = {
  ...Object.fromEntries(["name", "version", "description", "keywords"].map((key) => [key, fromCargo(key)])),
  type: "module",
  types: "./index.d.ts",
  exports: { ".": { types: "./index.d.ts", default: "./index.js" } },
  engines: { node: ">=20" },
};

await rm(folder, { recursive: true, force: true });
await mkdir(folder, { recursive: true });
await writeFile(`${folder}/package.json`, JSON.stringify(manifest, null, 2));
await writeFile(`${folder}/index.js`, await bundle("src/package.ts", { format: "esm" }));
await copyFile(fromWww("../docs/api.md"), `${folder}/README.md`);
const types = fromWww("../target/npm-types");
execFileSync(
  fromWww("../tests/node_modules/.bin/tsc"),
  [
    "-p",
    fromWww("."),
    "--noEmit",
    "false",
    "--declaration",
    "--emitDeclarationOnly",
    "--rootDir",
    fromWww("src"),
    "--outDir",
    types,
  ],
  { stdio: "inherit" },
);
await copyFile(`${types}/api.d.ts`, `${folder}/index.d.ts`);
const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", fromWww("../dist")], {
  cwd: folder,
  encoding: "utf8",
});
console.log(fromWww(`../dist/${name.trim()}`));
