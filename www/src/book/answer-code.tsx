// The box in which the reader types a method for an exercise. The browser keeps it, as it does any other method.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { keepEdit } from "../app/kept-work";
import { MethodText, PAUSE_MS, Reference } from "../editor/method-text";
import { useModel } from "../figure/model";
import { LONGEST_CODE, type OwnRun, ownRuns, withEdit } from "../methods/own-methods";
import { MINIMISING } from "../runs/language";
import { useDraft } from "../ui/draft";
import { notify } from "../ui/notices";

export function AnswerCode(): VNode {
  const [{ store, state }, hasWarned] = [useModel(), useRef(false)];
  const run = ownRuns(state.value)[0] as OwnRun;
  const draft = useDraft(store.name, run.method.code, PAUSE_MS, (code) => {
    if (code.length > LONGEST_CODE) return undefined;
    const before = store.state.peek();
    store.set({ code: withEdit(before.code, run.id, { code }) });
    const refusal = keepEdit(before, store.state.peek());
    if (refusal && !hasWarned.current) notify(refusal);
    hasWarned.current ||= refusal !== undefined;
    return code;
  });
  const id = `${store.name}-code`;
  return (
    <div class="stack tight method-editor" style={`--own: var(--${run.id})`}>
      <MethodText id={id} name={run.name} run={run} draft={draft} />
      <p id={`${id}-hint`} class="help for-keys">
        Esc, then Tab, leaves the text.
      </p>
      <Reference {...MINIMISING} />
    </div>
  );
}
