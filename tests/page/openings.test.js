// What the tabs write into the link must never cost the user a choice.
import assert from "node:assert/strict";
import { test } from "node:test";
import { memoryOfLink, switchView } from "../../www/src/app/openings.ts";
import { printLink } from "../../www/src/app/settings.ts";
import { stateOf } from "./solver.js";

/** Each action is a tab's name, or settings to change. */
function after(link, ...actions) {
  let state = stateOf(link);
  let memory = memoryOfLink(state);
  for (const action of actions) {
    if (typeof action === "string") ({ state, memory } = switchView(state, action, memory));
    else state = { ...state, ...action };
  }
  return printLink(state);
}

test("a round of the tabs leaves a link as it was", () => {
  for (const link of [
    "",
    "delta=0.65&scout=0.3",
    "view=geometry&step=3&landscape=disc",
    "view=guarantees&scout=0.5&step=0.5",
    "view=paper&data=diabetes",
  ]) {
    const { view } = stateOf(link);
    assert.equal(after(link, view, "paper", "geometry", "guarantees", "race", view), link);
  }
});

test("a choice stands even if it is the default, and an opening comes again if none was made", () => {
  assert.doesNotMatch(after("", "geometry", { rule: "own" }, "race", "geometry"), /rule/);
  assert.equal(after("", "paper", { clock: "time" }, "race", "paper"), "view=paper");
  assert.equal(after("", "geometry", "race", "geometry"), after("", "geometry"));
});

test("the nonzeros that Paper holds are its own", () => {
  assert.equal(after("samples=60", "paper", { nonzeros: 100 }, "race"), "samples=60");
  assert.equal(after("nonzeros=20", "paper", { nonzeros: null }, "race"), "nonzeros=20");
  assert.equal(after("nonzeros=20", "paper", { data: "diabetes", nonzeros: null }, "race"), "data=diabetes");
});
