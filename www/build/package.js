// Writes the npm tarball into dist/.
import { execFileSync } from "node:child_process";
import { cp, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { bundle, bundled, fromWww } from "./bundle.js";
import { notices } from "./notices.js";

const folder = fromWww("../target/npm");
const cargo = await readFile(fromWww("../Cargo.toml"), "utf8");
const fromCargo = (key) => JSON.parse(cargo.match(new RegExp(`^${key} = (.*)$`, "m"))[1]);
const manifest = {
  ...Object.fromEntries(["name", "version", "description", "keywords"].map((key) => [key, fromCargo(key)])),
  type: "module",
  types: "./index.d.ts",
  main: "./index.cjs",
  exports: {
    ".": {
      require: { types: "./index.d.cts", default: "./index.cjs" },
      types: "./index.d.ts",
      default: "./index.js",
    },
  },
  sideEffects: false,
  engines: { node: ">=20" },
};

await rm(folder, { recursive: true, force: true });
await mkdir(folder, { recursive: true });
await writeFile(`${folder}/package.json`, JSON.stringify(manifest, null, 2));
await writeFile(`${folder}/index.js`, await bundle("src/package.ts", { format: "esm" }));
await writeFile(`${folder}/index.cjs`, await bundle("src/package.ts", { format: "cjs", platform: "node" }));
await writeFile(`${folder}/THIRD-PARTY-NOTICES.txt`, await notices([...bundled]));
// The manual comes along, for the README's links to lead to.
await cp(fromWww("../docs"), `${folder}/docs`, { recursive: true, filter: (path) => !path.endsWith("race.gif") });
const reference = await readFile(fromWww("../docs/api.md"), "utf8");
await writeFile(`${folder}/README.md`, reference.replace(/\]\((?=[\w-]+\.md)/g, "](docs/"));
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
// The unions that the API takes from the generated types are written into its own, so that these stand alone.
const generated = await readFile(fromWww("generated/solver.d.ts"), "utf8");
const declarationOf = (name) => generated.match(new RegExp(`^export (type ${name} = .*)$`, "m"))[1];
const declarations = (await readFile(`${types}/api.d.ts`, "utf8")).replace(
  /^import type \{ (.*) \} from .*$/m,
  (_, names) => names.split(", ").map(declarationOf).join("\n"),
);
for (const extension of ["d.ts", "d.cts"]) await writeFile(`${folder}/index.${extension}`, declarations);
const name = execFileSync("npm", ["pack", "--silent", "--pack-destination", fromWww("../dist")], {
  cwd: folder,
  encoding: "utf8",
});
console.log(fromWww(`../dist/${name.trim()}`));
