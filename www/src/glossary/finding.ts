// Where the glossary's terms occur in a text.
import { keysOf, remembered } from "../state/state";
import { TERMS, type TermId } from "./terms";

export type Occurrence = { id: TermId; from: number; to: number };

const LETTER = "[A-Za-zΑ-ω0-9₀-₉_]";
const PATTERNS = keysOf(TERMS).flatMap((id) => {
  const { words } = TERMS[id];
  return words ? [{ id, pattern: new RegExp(`(?<!${LETTER}|’|\\d\\.)(?:${words})(?!${LETTER})`, "g") }] : [];
});

/** The first of each term, in order. One that is part of a longer term does not count. */
function search(text: string): Occurrence[] {
  const all = PATTERNS.flatMap(({ id, pattern }) =>
    Array.from(text.matchAll(pattern), (match) => ({ id, from: match.index, to: match.index + match[0].length })),
  ).sort((a, b) => a.from - b.from || b.to - a.to);
  const found: Occurrence[] = [];
  let reached = 0;
  for (const occurrence of all) {
    if (occurrence.from < reached) continue;
    reached = occurrence.to;
    if (!found.some(({ id }) => id === occurrence.id)) found.push(occurrence);
  }
  return found;
}

// A drag brings the same words again and again.
export const findTerms = remembered(200, search);

export function termOfSymbol(symbol: string): TermId | undefined {
  return keysOf(TERMS).find((id) => TERMS[id].symbols?.includes(symbol));
}
