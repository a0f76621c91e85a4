// What users have stored must open whole in every release. Add to the samples in ../stored; never change them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { EMPTY_SCENE, parseLesson, printLesson } from "../../www/src/app/lesson-format.ts";
import { DEFAULTS, parseLink, printLink, SETTINGS } from "../../www/src/app/settings.ts";
import { viewLink } from "../../www/src/app/view-settings.ts";
import { stagedScene, withScene } from "../../www/src/lessons/course.ts";
import { SCENES } from "../../www/src/lessons/scenes.ts";
import { PROBLEMS } from "../../www/src/problems/list.ts";
import { toCsv } from "../../www/src/share/csv.ts";
import { VIEWS } from "../../www/src/views/index.ts";
import { ask, askOfRun, stateOf } from "./solver.js";

const stored = (name) => readFileSync(new URL(`../stored/${name}`, import.meta.url), "utf8");
const { defaults, links } = JSON.parse(stored("links-1.json"));
links.push(...JSON.parse(stored("links-1-columns.json")).links);
for (const added of ["nonzeros", "games", "typed", "pictures", "payoffs", "figures", "book", "worst"].map((name) =>
  JSON.parse(stored(`links-1-${name}.json`)),
)) {
  links.push(...added.links);
  Object.assign(defaults, added.defaults);
}

/** A scene of format 1 is its whole view, with its caption in the place of the question. */
const migrated = ({ caption, ...scene }) => ({ ...EMPTY_SCENE, ...scene, ...(caption && { question: caption }) });
for (const { settings } of links) if (settings.scenes) settings.scenes = settings.scenes.map(migrated);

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

/** Their titles gave their answers away. */
const RETITLED = {
  "Momentum and its ripples": "Momentum",
  "How the scout stalls": "A scout that goes all the way",
  "δ and the support": "The paper’s experiment",
  "Why descent-ascent spirals out": "Descent-ascent",
  "How the scout turns it in": "The scout in a game",
  "The optimum is not the best picture": "How long to run",
};

test("a link to a built-in scene opens that scene as it now is, and keeps what its maker changed", () => {
  for (const { link, title } of JSON.parse(stored("scene-links-1.json"))) {
    const state = withScene(stateOf(link));
    const scene = stagedScene(state);
    assert.deepEqual(
      [scene.title, viewLink(state), state.reveal],
      [RETITLED[title] ?? title, viewLink(stateOf(scene.link)), true],
    );
    assert.deepEqual(withScene(stateOf(`lesson=${state.lesson}&reveal=on`)), state);
    assert.equal(viewLink(withScene(stateOf(`${link}&seed=7`))), viewLink(stateOf(`${link}&seed=7`)));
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
  assert.equal(scenes[1].question, "Steps & scouts: <b>50% + more</b>");
  assert.deepEqual(stateOf(printLink({ ...DEFAULTS, scenes })).scenes, scenes);
});

test("a stored lesson of format 2 opens with every field, and is written back as it was", () => {
  const scenes = parseLesson(stored("lesson-2.json"));
  const file = JSON.parse(stored("lesson-2.json"));
  assert.deepEqual(scenes, file.scenes.map(migrated));
  assert.deepEqual(JSON.parse(printLesson(scenes)), file);
  for (const [index, { link }] of scenes.entries())
    assert.equal(stagedScene({ ...stateOf(link), scenes, lesson: index + 1 }), scenes[index]);
});

test("every built-in scene can be stored as a lecturer's own", () => {
  const plain = SCENES.map(({ formerLink: _link, formulas: _formulas, ...scene }) => scene);
  assert.deepEqual(parseLesson(printLesson(SCENES)), plain);
});

test("a broken lesson is refused with its cause", () => {
  assert.throws(() => parseLesson("{"), /not JSON/);
  assert.throws(() => parseLesson("null"), /not a lesson/);
  const lesson = (version, scene) => JSON.stringify({ format: "extragradient-lesson", version, scenes: [{}, scene] });
  assert.throws(() => parseLesson(lesson(3)), /version 3/);
  assert.throws(() => parseLesson(lesson(1)), /scene 1 needs a link, and a caption/);
  const range = (from, to, step) => ({ staging: { ranges: { step: { from, to, step } } } });
  for (const [scene, cause] of [
    [null, /scene 2 is not an object/],
    [{ caption: "" }, /scene 2 has “caption”, which is none of title, link/],
    [{ title: "x".repeat(101) }, /scene 2, “title” must be text of at most 100/],
    [{ answer: 3 }, /“answer” must be text/],
    [{ figures: ["map", "step", "convergence"] }, /“figures” must be a list of at most 2/],
    [{ figures: ["map", "map"] }, /“figures”/],
    [{ sliders: ["constructor"] }, /“sliders” must be a list of settings/],
    [{ staging: { isAsking: true } }, /has “isAsking”/],
    [{ staging: { paths: ["coordinate-descent"] } }, /“paths”/],
    [{ staging: { work: -1 } }, /“work”/],
    [range(0, 1, 0.1), /“ranges”/],
    [range(1, 2, 0), /“ranges”/],
    [range(2, 1, 0.1), /“ranges”/],
  ])
    assert.throws(() => parseLesson(lesson(2, scene)), cause);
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
    "sliders=delta,lesson",
    "theme=sepia",
    "delta=%E0%A4%A",
  ]) {
    const { state, notices } = parseLink(`#${bad}&seed=4`);
    assert.deepEqual([state, notices.length], [{ ...DEFAULTS, seed: 4 }, 1], bad);
  }
});

test("a link is told which figure or slider its view does not have", () => {
  assert.match(parseLink("figure=map").notices.join(), /must be one of convergence, support, valley, not “map”/);
  assert.match(parseLink("figure=results").notices.join(), /not “results”/);
  assert.match(parseLink("figure=convergence&sliders=delta,phi").notices.join(), /no control for phi\./);
});

test("a name stays text in a spreadsheet, and a number stays a number", () => {
  assert.equal(toCsv([["=1+1", "@a", 'a,"b"', -2, Number.NaN]]), '\ufeff\'=1+1,\'@a,"a,""b""",-2,\n');
});
