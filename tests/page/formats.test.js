// What users have stored must open whole in every release. Add to the samples in ../stored; never change them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parseLesson, printLesson } from "../../www/src/app/lesson-format.ts";
import { DEFAULTS, parseLink, printLink, SETTINGS } from "../../www/src/app/settings.ts";
import { builtInScene, sceneLink, withScene } from "../../www/src/lessons/course.ts";
import { PROBLEMS } from "../../www/src/problems/list.ts";
import { toCsv } from "../../www/src/share/csv.ts";
import { VIEWS } from "../../www/src/views/index.ts";
import { ask, askOfRun, stateOf } from "./solver.js";

const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), "utf8");
const { defaults, links } = JSON.parse(stored("links-1.json"));
links.push(...JSON.parse(stored("links-1-columns.json")).links);
for (const added of ["nonzeros", "games", "typed", "pictures", "payoffs"].map((name) =>
  JSON.parse(stored(`links-1-${name}.json`)),
)) {
  links.push(...added.links);
  Object.assign(defaults, added.defaults);
}

test("stored links open with every setting, the defaults included", () => {
  for (const { link, settings } of links) {
    const state = stateOf(link);
    for (const [key, value] of Object.entries({ ...defaults, ...settings })) assert.deepEqual(state[key], value, key);
    assert.deepEqual(stateOf(printLink(state)), state);
  }
  assert.deepEqual(
    Object.keys(SETTINGS).filter((key) => !links.some(({ settings }) => key in settings)),
    [],
  );
});

test("two parts of the page that declare the same key share the very same setting", () => {
  for (const { settings } of [...Object.values(VIEWS), ...Object.values(PROBLEMS)])
    for (const [key, setting] of Object.entries(settings)) assert.equal(SETTINGS[key], setting, key);
});

test("a link to a built-in scene opens that scene as it now is, and keeps what its maker changed", () => {
  for (const { link, title } of JSON.parse(stored("scene-links-1.json"))) {
    const state = withScene(stateOf(link));
    const scene = builtInScene(state);
    assert.deepEqual([scene.title, sceneLink(state), state.reveal], [title, sceneLink(stateOf(scene.link)), true]);
    assert.deepEqual(withScene(stateOf(`lesson=${state.lesson}&reveal=on`)), state);
    assert.equal(sceneLink(withScene(stateOf(`${link}&seed=7`))), sceneLink(stateOf(`${link}&seed=7`)));
  }
  for (const { link } of links) assert.deepEqual(withScene(stateOf(link)), stateOf(link));
});

test("a seed gives the sparse signal that it always gave", () => {
  const state = stateOf("data=sparse&samples=30&features=40");
  const [, { signal }] = askOfRun("coefficients", { ...state, budget: 10, k: 0 });
  assert.deepEqual(
    signal.flatMap((value, j) => (value ? [j, value] : [])),
    [13, -0.9340282507596607, 15, -0.9882416152162719],
  );
});

test("a seed gives the pictures that it always gave", () => {
  const sumOf = (data) =>
    ask("givenPictures", stateOf(`data=${data}`))[0].greys.reduce((sum, grey, k) => sum + grey * (k % 7), 0);
  assert.deepEqual(["stars", "blur", "holes"].map(sumOf), [1339587, 6342876, 3205808]);
});

test("a stored lesson opens, as a file and within a link", () => {
  const scenes = parseLesson(stored("lesson-1.json"));
  assert.deepEqual(
    scenes.map(({ link }) => stateOf(link).view),
    ["race", "geometry"],
  );
  assert.equal(scenes[1].caption, "Steps & scouts: <b>50% + more</b>");
  assert.deepEqual(stateOf(printLink({ ...DEFAULTS, scenes })).scenes, scenes);
});

test("a broken lesson is refused with its cause", () => {
  assert.throws(() => parseLesson("{"), /not JSON/);
  assert.throws(() => parseLesson("null"), /not a lesson/);
  assert.throws(() => parseLesson(printLesson([]).replace(":1", ":2")), /version 2/);
  assert.throws(() => parseLesson(printLesson([{ caption: 3 }])), /scene 1/);
});

test("a bad value in a link gets the default and a notice, and spoils nothing else", () => {
  for (const bad of [
    "delta=NaN",
    "delta=",
    "delta=9",
    "lambda=-1",
    "samples=1.5",
    "runs=newton.1",
    "view=constructor",
    "toString=1",
    "lower=1&upper=0",
    "data=file",
    "scenes=%7B",
    "delta=%E0%A4%A",
  ]) {
    const { state, notices } = parseLink(`#${bad}&seed=4`);
    assert.deepEqual([state, notices.length], [{ ...DEFAULTS, seed: 4 }, 1], bad);
  }
});

test("a name stays text in a spreadsheet, and a number stays a number", () => {
  assert.equal(toCsv([["=1+1", "@a", 'a,"b"', -2, Number.NaN]]), '\ufeff\'=1+1,\'@a,"a,""b""",-2,\n');
});
