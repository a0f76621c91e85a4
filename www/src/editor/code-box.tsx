// A plain text area over a coloured copy of its text, with line numbers. Screen readers and phones see the text area alone.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { LONGEST_CODE } from "../methods/own-methods";
import { type Draft, DraftArea } from "../ui/draft";
import { indentLikePython } from "./indenting";
import { offsetOf, placeIn } from "./mistake-line";

const KINDS: [className: string, pattern: RegExp][] = [
  ["comment", /^#/],
  ["keyword", /^(for|in|if|elif|else|while|break|continue|pass|and|or|not|import|as|True|False)$/],
  ["given", /^(grad|prox|exact|f|g|L|lam|alpha|s|iterations)$/],
];

function coloured(text: string, markAt: number | undefined): ComponentChildren {
  if (text.length > LONGEST_CODE) return text;
  // The space keeps a last empty line, and can be marked.
  return Array.from(`${text} `.matchAll(/#.*|[\p{L}\d_]+|.|\s/gu), ({ 0: token, index }) => {
    if (markAt !== undefined && markAt >= index && markAt < index + token.length)
      return token === "\n" ? [<mark> </mark>, token] : <mark>{token}</mark>;
    const kind = KINDS.find(([, pattern]) => pattern.test(token))?.[0];
    return kind ? <span class={kind}>{token}</span> : token;
  });
}

type Props = { id: string; name: string; draft: Draft; mistake: string; readOnly: boolean };

export function CodeBox({ id, name, draft, mistake, readOnly }: Props): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => indentLikePython(area.current as HTMLTextAreaElement), []);
  const [{ text }, place] = [draft, draft.isWaiting ? undefined : placeIn(mistake)];
  return (
    <div class="code-box">
      <pre class="line-numbers" aria-hidden="true">
        {Array.from(text.split("\n"), (_, index) => index + 1).join("\n")}
      </pre>
      <div>
        <pre aria-hidden="true">{coloured(text, place && offsetOf(text, place))}</pre>
        <DraftArea
          draft={draft}
          areaRef={area}
          id={id}
          rows={1}
          cols={1}
          wrap="off"
          readOnly={readOnly}
          aria-label={name}
          isWrong={mistake !== ""}
          aria-describedby={`${id}-mistake ${id}-hint`}
          // The box scrolls the two together.
          onScroll={(event) => event.currentTarget.scrollTo(0, 0)}
        />
      </div>
    </div>
  );
}
