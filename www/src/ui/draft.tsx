// Text that is being typed, and is saved at each pause.
import type { JSX, Ref, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

export type Draft = {
  text: string;
  /** Whether the text has changed since it was last offered for saving. */
  isWaiting: boolean;
  edit(text: string): void;
  saveNow(): void;
};

/** By name. They outlast their fields, so that text with a mistake is still there when its field comes back. */
const drafts = new Map<string, { text: string; agreed: string; timer: number; saveNow?(): void }>();

/** Ends every wait for a pause. */
export function saveDrafts(): void {
  for (const draft of drafts.values()) draft.saveNow?.();
}

/**
 * `save` returns what `saved` becomes by it, or undefined if it refuses the text. Any other change of `saved`, as by
 * the browser's Back, replaces the text.
 */
export function useDraft(
  name: string,
  saved: string,
  pauseMs: number,
  save: (text: string) => string | undefined,
): Draft {
  const draft = drafts.get(name) ?? { text: saved, agreed: saved, timer: 0 };
  drafts.set(name, draft);
  const [, setVersion] = useState({});
  const stopWaiting = (): void => {
    clearTimeout(draft.timer);
    draft.timer = 0;
  };
  const saveNow = (): void => {
    if (!draft.timer) return;
    stopWaiting();
    draft.agreed = save(draft.text) ?? draft.agreed;
    setVersion({});
  };
  const edit = (text: string): void => {
    stopWaiting();
    Object.assign(draft, { text, saveNow, timer: setTimeout(saveNow, pauseMs) });
    setVersion({});
  };
  if (saved !== draft.agreed) {
    stopWaiting();
    Object.assign(draft, { text: saved, agreed: saved });
  }
  useLayoutEffect(() => {
    if (draft.text !== saved) edit(draft.text);
    return stopWaiting;
  }, [name]);
  return { text: draft.text, isWaiting: draft.timer !== 0, edit, saveNow };
}

type AreaProps = JSX.IntrinsicElements["textarea"] & {
  draft: Draft;
  areaRef?: Ref<HTMLTextAreaElement>;
  isWrong: boolean;
};

/** For code or numbers, which a phone must not correct. */
export function DraftArea({ draft, areaRef, isWrong, ...attributes }: AreaProps): VNode {
  // In lower case Preact would set the property, for which any text means true.
  const verbatim = { spellcheck: false, autocapitalize: "off", autoCorrect: "off", autocomplete: "off" } as const;
  const editing = { value: draft.text, onBlur: draft.saveNow, "aria-invalid": isWrong };
  return (
    <textarea
      ref={areaRef}
      onInput={(event) => draft.edit(event.currentTarget.value)}
      {...verbatim}
      {...editing}
      {...attributes}
    />
  );
}
