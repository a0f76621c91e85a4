// The sheet behind "?": the keys, and the whole glossary.
import { entryId, typeset } from "../glossary/marking";
import { CHAPTERS, TERMS_IN_GAMES, type TermId } from "../glossary/terms";
import { dialog, h, scroller, table } from "../ui/dom";

const KEYS: [string, string][] = [
  ["Tab, Shift + Tab", "Go from control to control, and from term to term"],
  ["Arrows", "Move the focused slider, or the focused point on a plot (Shift: further)"],
  ["→, ↓, Page Down", "In a lesson: reveal, then the next scene"],
  ["←, ↑, Page Up", "In a lesson: go back"],
  ["Escape", "Close a dialog or an explanation, or let go of a control so that the clicker works again"],
  ["?", "This sheet"],
];

function inGames(id: TermId): HTMLElement | undefined {
  const term = TERMS_IN_GAMES[id];
  return term && h("p", {}, h("i", {}, "In a game: "), term.meaning);
}

export function helpSheet(): HTMLDialogElement {
  const chapters = Object.entries(CHAPTERS).flatMap(([title, terms]) => [
    h("h3", {}, title),
    h(
      "dl",
      {},
      ...Object.entries(terms).flatMap(([id, { name, meaning }]) => [
        h("dt", {}, ...typeset(name)),
        h("dd", { id: entryId(id) }, ...typeset(meaning), inGames(id as TermId)),
      ]),
    ),
  ]);
  const sheet = scroller("Glossary and keys", "glossary");
  sheet.append(
    ...chapters,
    h("h3", {}, "Keys"),
    table("Keys", ["Keys", "What they do"], KEYS, 2),
    h(
      "p",
      { class: "note" },
      "After Nguyen, Pauwels, Richard and Suter, “Extragradient Method in Optimization: Convergence and Complexity”, JOTA 176 (2018), arXiv:1609.08177. Everything is computed in your browser. The photograph is scikit-image’s “camera”, by Lav Varshney (CC0). Set in subsets of Source Sans 3 (© Adobe) and STIX Two Math (© the STIX Fonts Project), under the SIL Open Font License.",
    ),
  );
  return dialog(
    "Help",
    h(
      "p",
      {},
      "Point at any dotted word or any symbol in a formula, or tap it, and it explains itself. Here they all are.",
    ),
    sheet,
  );
}
