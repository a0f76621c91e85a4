// A user's text. What stands between dollars is typeset, and all else stays as it was typed.
import type { ComponentChildren, VNode } from "preact";
import { type Piece, piecesOf, typesetPiece } from "./mathematics";

function Mathematics(piece: Piece): VNode {
  const typeset = typesetPiece(piece);
  if (typeset instanceof Element)
    return <span key="typeset" class="own-mathematics" ref={(span) => span?.replaceChildren(...typeset.childNodes)} />;
  return <span style={typeset === undefined ? "visibility: hidden" : undefined}>{piece.text}</span>;
}

export function OwnText({ text }: { text: string }): ComponentChildren {
  return piecesOf(text).map((piece) => (piece.tex === undefined ? piece.text : <Mathematics {...piece} />));
}

/** The words for the first formula that cannot be typeset. */
export function mistakeInText(text: string): string | undefined {
  for (const piece of piecesOf(text)) {
    const typeset = piece.tex !== undefined && typesetPiece(piece);
    if (typeof typeset === "string") return `${piece.text} is shown as typed. ${typeset}.`;
  }
  return undefined;
}
