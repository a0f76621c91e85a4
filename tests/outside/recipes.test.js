// The recipes of docs/data.md, run as printed, against the page's own answer.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SOLUTION } from "../../www/src/views/solution/study.ts";
import { finish, stateOf } from "../page/solver.js";

const root = new URL("../..", import.meta.url);
const manual = readFileSync(new URL("docs/data.md", root), "utf8");
const bytes = readFileSync(new URL("src/table/diabetes.csv", root));
const RECIPES = [
  ["Y", "lambda=100"],
  ["Y", "lambda=100&centre=off"],
  ["SEX", "lambda=0.5&loss=logistic"],
];
const PROGRAMS = {
  python: process.env.BASELINE_PYTHON,
  r: spawnSync("Rscript", ["-e", "library(glmnet)"]).status === 0 && "Rscript",
};

function onThePage([response, link]) {
  const files = new Map([
    ["", { id: Number(response === "SEX"), bytes, choice: { response, leftOut: [], reading: {} } }],
  ]);
  const state = { ...stateOf(`scale=sum&budget=10&${link}`), data: "file", files };
  const [coefficients, intercept] = finish(SOLUTION.plan(SOLUTION.inEffect(state)).coefficients)[1].original;
  return [intercept, ...coefficients];
}

for (const [language, program] of Object.entries(PROGRAMS)) {
  test(`the ${language} recipes give the page's answer`, { skip: !program && "it is not installed" }, () => {
    const blocks = [...manual.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))];
    assert.equal(blocks.length, RECIPES.length);
    blocks.forEach(([, input], index) => {
      const printed = execFileSync(program, ["-"], { input, cwd: root, encoding: "utf8", stdio: "pipe" });
      const [theirs, ours] = [printed.trim().split(/\s+/).map(Number), onThePage(RECIPES[index])];
      assert.equal(theirs.length, ours.length);
      assert.ok(
        ours.every((value, j) => Math.abs(value - theirs[j]) <= 1e-4 * Math.abs(value) + 1e-9),
        `${ours}\n${theirs}`,
      );
    });
  });
}
