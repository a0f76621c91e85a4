// Text that is being typed, and is saved at each pause.
import type { JSX, Ref, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

export type Draft = {
  text: string;
  /** Whether the text has changed since it was last offered for saving. */
  isWaiting: boolean;
  edit(text: string): void;
  saveNow(): void;
};

/**
 * `save` returns what `saved` becomes by it, or undefined if it refuses the text. Any other change of `saved`, as by
 * the browser's Back, replaces the text.
 */
export function useDraft(saved: string, pauseMs: number, save: (text: string) => string | undefined): Draft {
  const draft = useRef({ text: saved, agreed: saved, timer: 0, save }).current;
  const [, setVersion] = useState({});
  const stopWaiting = (): void => {
    clearTimeout(draft.timer);
    draft.timer = 0;
  };
  const saveNow = (): void => {
    if (!draft.timer) return;
    stopWaiting();
    draft.agreed = draft.save(draft.text) ?? draft.agreed;
    setVersion({});
  };
  const edit = (text: string): void => {
    stopWaiting();
    Object.assign(draft, { text, timer: setTimeout(saveNow, pauseMs) });
    setVersion({});
  };
  draft.save = save;
  if (saved !== draft.agreed) {
    stopWaiting();
    Object.assign(draft, { text: saved, agreed: saved });
  }
  useLayoutEffect(() => stopWaiting, []);
  return { text: draft.text, isWaiting: draft.timer !== 0, edit, saveNow };
}

type AreaProps = JSX.IntrinsicElements["textarea"] & {
  draft: Draft;
  areaRef?: Ref<HTMLTextAreaElement>;
  isWrong: boolean;
};

/** For code or numbers, which a phone must not correct. */
export function DraftArea({ draft, areaRef, isWrong, ...attributes }: AreaProps): VNode {
  const verbatim = { spellcheck: false, autocapitalize: "off", autocorrect: "off", autocomplete: "off" } as const;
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
