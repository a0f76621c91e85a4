// The controls of a typed function: its text, its g and its window.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { MistakeLine } from "../../editor/mistake-line";
import { type Controls, control, controls } from "../../figure/controls";
import { Field } from "../../figure/field";
import { useModel } from "../../figure/model";
import type { Keyed, Setting } from "../../state/kinds";
import type { Patch, State } from "../../state/state";
import { DraftArea, useDraft } from "../../ui/draft";
import { Button } from "../../ui/elements";
import { useLatest } from "../../ui/hooks";
import { FUNCTION, mistakeInFunction } from "./function";

/** A pause in typing this long has the function read. */
const PAUSE_MS = 300;
const MOST_ROWS = 6;

function fitToText(field: HTMLTextAreaElement): void {
  field.rows = 1;
  while (field.rows < MOST_ROWS && field.scrollHeight > field.clientHeight + 2) field.rows++;
}

type Props = { setting: Keyed<Setting<string>>; examples?: Record<string, Patch> };

/** Text with a mistake stays in the field, and the last good function stays on the plots. */
export function FunctionField({ setting, examples = {} }: Props): VNode {
  const { store, state } = useModel();
  const [id, saved] = [`${store.name}-${setting.key}`, state.value[setting.key] as string];
  const field = useRef<HTMLTextAreaElement>(null);
  const draft = useDraft(id, saved, PAUSE_MS, (text) => {
    if (mistakeInFunction(state.peek(), text)) return undefined;
    store.type(setting.key, { [setting.key]: text });
    return text;
  });
  const words = useLatest(draft.isWaiting ? undefined : mistakeInFunction(state.value, draft.text)) ?? "";
  useLayoutEffect(() => fitToText(field.current as HTMLTextAreaElement), [draft.text]);
  // Another window may suit a text that was refused.
  useLayoutEffect(() => {
    if (!words && !draft.isWaiting && draft.text !== saved) draft.edit(draft.text);
  }, [words]);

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
        afterword={!mistakeInFunction(state.value, saved) && "The last good function stays."}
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
