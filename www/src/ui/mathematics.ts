// Finding and typesetting the mathematics in a user's text.
import { signal } from "@preact/signals";
import type Temml from "temml";
import { lateBlock, runBlock } from "../solver/page-modules";

/** `tex` is what stands between the dollars of `text`, if it has them. */
export type Piece = { text: string; tex?: string; isDisplayed?: boolean };

/**
 * Pandoc's rule, by which prices stay text: no space follows the opening dollar, and the closing one has no space before
 * it and no digit after it.
 */
const MATHEMATICS = /\\\$|\$\$((?:\\.|[^$\\])+)\$\$|\$(?!\s)((?:\\.|[^$\\])+)(?<!\s)\$(?!\d)/gs;

export function piecesOf(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: whole, 1: displayed, 2: inline, index } of text.matchAll(MATHEMATICS)) {
    const tex = displayed ?? inline;
    pieces.push({ text: text.slice(done, index) });
    pieces.push(tex === undefined ? { text: "$" } : { text: whole, tex, isDisplayed: displayed !== undefined });
    done = index + whole.length;
  }
  return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text !== "");
}

const typesetter = signal<typeof Temml | "missing" | undefined>(undefined);
let isAskedFor = false;

async function load(): Promise<void> {
  isAskedFor = true;
  typesetter.value = (await runBlock<typeof Temml>(await lateBlock("typesetter"), "temml")) ?? "missing";
}

/** The MathML, or the words for its mistake. Undefined while the typesetter loads; a component is then drawn again. */
export function typesetPiece({ tex = "", isDisplayed }: Piece): Element | string | undefined {
  if (!isAskedFor) load();
  const temml = typesetter.value;
  if (temml === undefined) return undefined;
  if (temml === "missing") return "this copy of the page cannot typeset";
  const holder = document.createElement("span");
  try {
    // Without `trust` it makes no link, image or style. The sizes are the most ems and points.
    temml.render(tex, holder, { displayMode: isDisplayed, throwOnError: true, maxSize: [5, 50], wrap: "tex" });
    return holder;
  } catch (error) {
    return String((error as Error).message)
      .replace(/ at (position|end of input).*/s, "")
      .trim();
  }
}
