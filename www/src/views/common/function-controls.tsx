// The controls of a typed function: its text, its g and its window.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { MistakeLine } from "../../editor/mistake-line";
import { type Controls, control, controls } from "../../figure/controls";
import { Field } from "../../figure/field";
import { useModel } from "../../figure/model";
import type { Patch, State } from "../../state/state";
import { DraftArea, useDraft } from "../../ui/draft";
import { Button } from "../../ui/elements";
import { useLatest } from "../../ui/hooks";
import { FUNCTION, mistakeInFunction, type OwnFunction, textOf, wordsOf } from "./function";
import { fittedWindow, isFitted } from "./function-window";

/** A pause in typing this long has the function read. */
const PAUSE_MS = 300;
const MOST_ROWS = 6;

function fitToText(field: HTMLTextAreaElement): void {
  field.rows = 1;
  while (field.rows < MOST_ROWS && field.scrollHeight > field.clientHeight + 2) field.rows++;
}

const withoutNumbers = (text: string): string => text.replace(/[\d.\s]+/g, "");

/** A new function gets a window that fits it. One that was chosen by hand stays while only numbers change. Throws at a mistake. */
function settingsFor(text: string, before: State, own: OwnFunction): Patch {
  const patch = { [own.setting.key]: text };
  const after = { ...before, ...patch };
  const isSlightChange = withoutNumbers(text) === withoutNumbers(textOf(before, own));
  const keepsWindow =
    isSlightChange && !mistakeInFunction(after, own) && !mistakeInFunction(before, own) && !isFitted(before, own);
  return keepsWindow ? patch : { ...patch, ...fittedWindow(after, own) };
}

type Props = { own: OwnFunction; examples?: Record<string, Patch> };

/** Text with a mistake stays in the field, and the last good function stays on the plots. */
export function FunctionField({ own, examples = {} }: Props): VNode {
  const [{ store, state }, { setting }] = [useModel(), own];
  const [id, saved] = [`${store.name}-${setting.key}`, textOf(state.value, own)];
  const [field, refusal] = [useRef<HTMLTextAreaElement>(null), useRef("")];
  const draft = useDraft(id, saved, PAUSE_MS, (text) => {
    try {
      if (text !== textOf(state.peek(), own)) store.type(setting.key, settingsFor(text, state.peek(), own));
      return text;
    } catch (error) {
      refusal.current = wordsOf(error);
      return undefined;
    }
  });
  const inSaved = mistakeInFunction(state.value, own);
  const words = useLatest(draft.isWaiting ? undefined : draft.text === saved ? inSaved : refusal.current) ?? "";
  useLayoutEffect(() => fitToText(field.current as HTMLTextAreaElement), [draft.text]);

  const take = (example: Patch): void => {
    draft.edit(example[setting.key] as string);
    store.set(example);
  };
  const readAtEnter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    draft.saveNow();
  };
  const offers = Object.entries(examples).map(([name, example]) => (
    <Button key={name} look="quiet example" onClick={() => take(example)}>
      {name}
    </Button>
  ));
  return (
    <Field id={id} label={`${setting.label} =`} beside={<div>{offers}</div>}>
      <DraftArea
        draft={draft}
        areaRef={field}
        id={id}
        class="draft"
        isWrong={words !== ""}
        aria-describedby={`${id}-mistake`}
        onKeyDown={readAtEnter}
      />
      <MistakeLine
        of={id}
        words={words}
        afterword={!inSaved && "The last good function stays."}
        isOutdated={draft.isWaiting}
      />
    </Field>
  );
}

export function nonsmoothControls({ g }: State): Controls {
  return [control(FUNCTION.g), g !== "none" && control(g === "l1" ? FUNCTION.penalty : FUNCTION.radius)];
}

export function windowControls(): Controls {
  return controls(FUNCTION.midx, FUNCTION.midy, FUNCTION.reach);
}
