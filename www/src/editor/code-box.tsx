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

function coloured(line: string, markAt: number): ComponentChildren {
  const tokens = Array.from(line.matchAll(/#.*|[\p{L}\d_]+|./gsu), ({ 0: token, index }) => {
    if (markAt >= index && markAt < index + token.length) return <mark>{token}</mark>;
    const kind = KINDS.find(([, pattern]) => pattern.test(token))?.[0];
    return kind ? <span class={kind}>{token}</span> : token;
  });
  return [tokens, markAt === line.length && <mark> </mark>];
}

/** A block for each line, so that its number stays beside it when it wraps. */
function lines(text: string, markAt = -1): VNode[] {
  if (text.length > LONGEST_CODE) return [<div>{`${text} `}</div>];
  let start = 0;
  return text.split("\n").map((line) => {
    const content = coloured(line, markAt - start);
    start += line.length + 1;
    return <div>{content}</div>;
  });
}

type Props = { id: string; name: string; draft: Draft; mistake: string; readOnly: boolean };

export function CodeBox({ id, name, draft, mistake, readOnly }: Props): VNode {
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => indentLikePython(area.current as HTMLTextAreaElement), []);
  const [{ text }, place] = [draft, draft.isWaiting ? undefined : placeIn(mistake)];
  return (
    <div class="code-box">
      <div>
        <pre aria-hidden="true">{lines(text, place && offsetOf(text, place))}</pre>
        <DraftArea
          draft={draft}
          areaRef={area}
          id={id}
          rows={1}
          cols={1}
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
