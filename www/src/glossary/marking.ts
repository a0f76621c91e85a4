// Text and formulas whose terms explain themselves. Users' own text is never marked.
import type { Formula } from "../tex";
import { type Child, h, update } from "../ui/dom";
import { findTerms, termOfSymbol } from "./finding";
import type { TermId } from "./terms";

/** The glossary's own entry for the term has this id. */
export const entryId = (id: string): string => `term-${id}`;

/** With λ_max set as a subscript. */
export function typeset(text: string): Child[] {
  return text.split(/_(max)/).map((part, index) => (index % 2 === 1 ? h("sub", {}, part) : part));
}

export function term(id: TermId, text: string): HTMLElement {
  return h("span", { class: "term", tabindex: 0, "data-terms": id, "aria-describedby": entryId(id) }, ...typeset(text));
}

function marked(text: string): Child[] {
  const found = findTerms(text);
  return [
    ...found.flatMap(({ id, from, to }, index) => [
      ...typeset(text.slice(found[index - 1]?.to ?? 0, from)),
      term(id, text.slice(from, to)),
    ]),
    ...typeset(text.slice(found.at(-1)?.to ?? 0)),
  ];
}

export function explained(text: string): HTMLElement {
  return h("span", {}, ...marked(text));
}

const shownTexts = new WeakMap<Element, string>();

export function setExplained(element: Element, text: string): void {
  if (shownTexts.get(element) === text) return;
  shownTexts.set(element, text);
  update(element, ...marked(text));
}

/** A symbol explains itself, and the whole formula all of them. `ownMeanings` are for letters that mean something else here. */
export function formula(markup: Formula, ownMeanings: Record<string, TermId> = {}): HTMLElement {
  const holder = h("span", { class: "formula", tabindex: 0 });
  holder.innerHTML = markup;
  const ids = new Set<TermId>();
  for (const token of holder.querySelectorAll("msubsup, msup, msub, mover, mi, mo, mtext")) {
    const symbol = (token.textContent ?? "").replace("∗", "*");
    const id = ownMeanings[symbol] ?? termOfSymbol(symbol);
    if (!id || token.closest("[data-terms]")) continue;
    token.setAttribute("data-terms", id);
    ids.add(id);
  }
  holder.dataset.terms = [...ids].join(" ");
  holder.setAttribute("aria-describedby", [...ids].map(entryId).join(" "));
  return holder;
}
