// Writes dist/index.html.
import { mkdir, writeFile } from "node:fs/promises";
import { fromWww } from "./bundle.js";
import { pageOf } from "./document.js";

await mkdir(fromWww("../dist"), { recursive: true });
await writeFile(fromWww("../dist/index.html"), await pageOf("src/main.ts"));
