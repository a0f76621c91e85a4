// The text of a method with the solver's words on it, and the list of what it can use.
import type { VNode } from "preact";
import { Fold } from "../figure/controls";
import { LONGEST_CODE, type OwnRun } from "../methods/own-methods";
import type { Language } from "../runs/language";
import { Doubts, useMistakeIn } from "../runs/list";
import type { Draft } from "../ui/draft";
import { withCode } from "../ui/elements";
import { CodeBox } from "./code-box";
import { MistakeLine } from "./mistake-line";

/** A pause in typing this long has the method run. */
export const PAUSE_MS = 250;
const TOO_LONG = "the text is longer than the limit of 4,000 characters, so it is neither run nor kept in the link";

/** A template that has not been changed has no `run`. */
type Props = { id: string; name: string; run: OwnRun | undefined; draft: Draft; readOnly?: boolean };

export function MethodText({ id, name, run, draft, readOnly = false }: Props): VNode {
  const mistake = useMistakeIn(run);
  const words = draft.text.length > LONGEST_CODE ? TOO_LONG : (mistake?.words ?? "");
  return (
    <>
      <CodeBox id={id} name={`The code of ${name}`} draft={draft} mistake={words} readOnly={readOnly} />
      <MistakeLine
        of={id}
        words={words}
        afterword={mistake?.hasStandIn && "The last good curve stays."}
        isOutdated={draft.isWaiting}
      />
      {run && <Doubts method={run.method} />}
    </>
  );
}

export function Reference({ names }: Language): VNode {
  return (
    <Fold look="language" summary="What the names mean">
      <dl>{names.flatMap(([name, meaning]) => [<dt>{withCode(name)}</dt>, <dd>{withCode(meaning)}</dd>])}</dl>
    </Fold>
  );
}
