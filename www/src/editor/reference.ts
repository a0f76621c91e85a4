// What a typed method can use, in brief. docs/language.md has it all.
import { h } from "../ui/dom";
import { withCode } from "./mistake-line";

const MINIMISING: [string, string][] = [
  ["`x`", "The start. After each pass of the loop it is the iterate."],
  ["`grad(v)`", "The gradient of f at v. It costs 2 units of work."],
  ["`prox(v, t)`", "The step of length t for g."],
  ["`f(v)`, `g(v)`", "The two parts of F. f costs 1."],
  ["`exact(v, d)`", "The t with the lowest F at `prox(v - t * d, t)`. It costs 2."],
  ["`L`, `lam`", "The steepest curvature of f, and λ."],
];

const IN_GAMES: [string, string][] = [
  ["`x`", "Both players’ choices, z. After each pass of the loop it is the iterate."],
  ["`grad(v)`", "The field G at v."],
  ["`prox(v, t)`", "The nearest allowed point, or the step of length t for g."],
  ["`L`", "The most that G changes for each unit that z moves."],
];

const COMMON: [string, string][] = [
  ["`alpha`, `s`", "The steps of the sliders α·L and s·L."],
  ["Python", "`+ - * / ** @`, comparisons, `if`, `while`, `break`, `abs`, `min`, `max`. No lists, indices or `def`."],
  [
    "NumPy",
    "`sqrt`, `exp`, `log`, `sin`, `cos`, `tanh`, `sign`, `maximum`, `minimum`, `clip`, `sum`, `dot`, `zeros_like`, `linalg.norm`, `.copy()`",
  ],
];

export function languageReference(isGame: boolean): HTMLElement {
  const entries = [...(isGame ? IN_GAMES : MINIMISING), ...COMMON];
  const list = entries.flatMap(([name, meaning]) => [
    h("dt", {}, ...withCode(name)),
    h("dd", {}, ...withCode(meaning)),
  ]);
  return h("details", { class: "language" }, h("summary", {}, "What the names mean"), h("dl", {}, ...list));
}
