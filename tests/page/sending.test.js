// Links survive being sent, or say that they did not. Text is mathematics only where it is meant to be.
import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { EMPTY_SCENE } from "../../www/src/app/lesson-format.ts";
import { DEFAULTS, parseLink, printLink } from "../../www/src/app/settings.ts";
import { viewLink } from "../../www/src/app/view-settings.ts";
import { TEMPLATES } from "../../www/src/methods/templates.ts";
import { forSending } from "../../www/src/state/packed-link.ts";
import { piecesOf } from "../../www/src/ui/mathematics.ts";

const AWKWARD = "50% + <b>x</b> & (y*z)_! %41 #1 \\ \"'\n\t😀 δ=λ.";
const TEN_SCENES = Object.values(TEMPLATES)
  .slice(0, 10)
  .map(({ name, code }, index) => ({
    ...EMPTY_SCENE,
    title: name,
    link: viewLink({ ...DEFAULTS, delta: index / 10, code: [{ name, code }], editor: "own1" }),
    figures: ["convergence"],
    sliders: ["editor", "delta"],
    question: `Will ${name} beat FISTA here, at $\\delta = ${index / 10}$?`,
    answer: "Reveal the curves, and see.",
  }));
const LESSON = { ...DEFAULTS, scenes: TEN_SCENES };
const PACKED = forSending(printLink(LESSON));

/** The format as docs/links.md gives it, on Node's own zlib. */
const PAIRS = { Z: "Z0", "+": "Z1", "/": "Z2", "=": "" };
function packedByHand(text) {
  const letters = deflateSync(text)
    .toString("base64")
    .replace(/[Z+/=]/g, (sign) => PAIRS[sign]);
  return `z1=${letters.length}x${letters}`;
}

test("ten scenes with code go into a quarter of the characters, all letters and digits", (context) => {
  assert.equal(TEN_SCENES.length, 10);
  context.diagnostic(`${printLink(LESSON).length} characters became ${PACKED.length}`);
  assert.match(PACKED, /^z1=[a-zA-Z0-9]+$/);
  assert.ok(PACKED.length < printLink(LESSON).length / 4);
  assert.deepEqual(parseLink(`#${PACKED}`), { state: LESSON, notices: [] });
});

test("the packed form is plain zlib, both ways", () => {
  const base64 = PACKED.replace(/^z1=\d+x/, "").replace(/Z(\d)/g, (_, digit) => "Z+/"[digit]);
  assert.deepEqual(parseLink(String(inflateSync(Buffer.from(base64, "base64")))).state, LESSON);
  assert.deepEqual(parseLink(packedByHand("delta=0.9&f=x² %2B y")).state, { ...DEFAULTS, delta: 0.9, f: "x² + y" });
});

test("a short link stays readable, and any text comes through either form in safe characters", () => {
  assert.equal(forSending("delta=0.9&runs=fista.1,extragradient.exact"), "delta=0.9&runs=fista.1,extragradient.exact");
  for (let copies = 1; copies < 40; copies++) {
    const state = { ...DEFAULTS, payoff: AWKWARD.repeat(copies) };
    const sent = forSending(printLink(state));
    assert.match(sent, /^[a-zA-Z0-9=&%,.-]*[a-zA-Z0-9]$/);
    assert.deepEqual(parseLink(sent), { state, notices: [] });
  }
});

test("a packed link that is cut anywhere says so, and shows nothing of itself", () => {
  for (let length = 2; length < PACKED.length; length += length < 20 || length > PACKED.length - 20 ? 1 : 37) {
    const { state, notices } = parseLink(PACKED.slice(0, length));
    assert.deepEqual([state, notices.length], [DEFAULTS, 1]);
    assert.match(notices[0], /cut short/, String(length));
  }
});

test("so does a readable link that is cut in its lesson or its code", () => {
  for (const link of [printLink(LESSON), TEN_SCENES[0].link.replace(/&editor.*/, "")])
    for (let length = 30; length < link.length - 3; length += 41)
      assert.match(parseLink(link.slice(0, length)).notices.join(), /cut short/, link.slice(0, length));
});

test("a packed link with a changed letter is refused, and never opens on other settings", () => {
  let refused = 0;
  for (let at = 12; at < PACKED.length - 1; at += 13) {
    const { state, notices } = parseLink(PACKED.slice(0, at) + (PACKED[at] === "a" ? "b" : "a") + PACKED.slice(at + 1));
    assert.deepEqual(state, notices.length > 0 ? DEFAULTS : LESSON);
    refused += Number(/changed on its way/.test(notices.join()));
  }
  assert.ok(refused > PACKED.length / 14);
});

test("a wrapped line, a full stop or further keys do no harm", () => {
  assert.deepEqual(parseLink(`${PACKED.slice(0, 76)}%0D%0A ${PACKED.slice(76)}).`).state, LESSON);
  assert.deepEqual(parseLink(`${PACKED}&projector=on`).state, { ...LESSON, projector: true });
});

test("a link that would unpack past the limit is refused", () => {
  assert.match(parseLink(packedByHand(Buffer.alloc(200e6, "a"))).notices.join(), /more than the limit of 2 MB/);
  assert.equal(parseLink(packedByHand(`f=${"x".repeat(1_999_998)}`)).state.f.length, 1_999_998);
});

test("dollars make mathematics by Pandoc's rule", () => {
  const marked = (text) =>
    piecesOf(text)
      .map(({ text: plain, tex, isDisplayed }) => (tex === undefined ? plain : isDisplayed ? `[[${tex}]]` : `[${tex}]`))
      .join("");
  for (const [text, expected = text] of [
    ["Is $\\beta$ or $a+b$ larger?", "Is [\\beta] or [a+b] larger?"],
    ["It costs $5 and $10."],
    ["From $5 to 6$7"],
    ["$ x $ and $"],
    ["$$x$$ and $y$", "[[x]] and [y]"],
    ["\\$x$ and $\\$$", "$x$ and [\\$]"],
    ["$5, or $x$", "$5, or [x]"],
  ])
    assert.equal(marked(text), expected);
});
