import assert from "node:assert/strict";
import { test } from "node:test";
import { findTerms } from "../../www/src/glossary/finding.ts";
import { TERMS } from "../../www/src/glossary/terms.ts";

const found = (text) => findTerms(text).map(({ id, from, to }) => `${id}: ${text.slice(from, to)}`);

test("the longest term wins, once, and a letter within a word is none", () => {
  assert.deepEqual(found("F − F* and F*, so F; F again"), ["excess: F − F*", "optimum: F*", "objective: F"]);
  assert.deepEqual(found("0.064 λ_max, at λ"), ["lambdaMax: λ_max", "lambda: λ"]);
  assert.deepEqual(found("Restarted FISTA, 7.2/L"), ["fista-restart: Restarted FISTA", "lipschitz: L"]);
  assert.deepEqual(found("A fog of Large Flags’s = proxies"), []);
});

test("no two terms claim one symbol", () => {
  const symbols = Object.values(TERMS).flatMap((term) => term.symbols ?? []);
  assert.deepEqual(symbols, [...new Set(symbols)]);
});
