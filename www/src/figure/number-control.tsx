// A number field, and its slider if the setting has one.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { inputValue, scaleOf, settingValue } from "../follow/scale";
import type { Keyed, NumberSetting, Slider } from "../state/kinds";
import type { Patch, State } from "../state/state";
import type { Parent } from "../ui/elements";
import { rounded } from "../ui/format";
import { Field } from "./field";
import { useModel } from "./model";
import { addSlider } from "./sliders";

/** The children are readouts that stand under it. */
export type NumberProps = Parent & {
  setting: Keyed<NumberSetting<number | null>>;
  /** In place of the setting's own. */
  range?: Slider;
  /** Other settings that must change for this one to be seen. */
  alongside?(state: State): Patch;
  /** The value to take for one that the slider gives. */
  snap?(value: number): number;
  /** A value past the end of the range takes effect as that end. */
  isClamped?: boolean;
  /** What is wrong with a state whose values are each valid. */
  conflict?(state: State): string | undefined;
};

function fieldText(value: number | null, isWhole: boolean | undefined): string {
  if (value === null) return "";
  if (isWhole) return String(value);
  const short = rounded(value, 4);
  return String(short).startsWith("0.0000") ? short.toExponential() : String(short);
}

type SliderProps = Pick<NumberProps, "setting" | "snap"> & {
  id: string;
  range: Slider;
  value: number | null;
  patch(value: number): Patch;
};

function SliderInput({ setting, id, range, value, patch, snap }: SliderProps): VNode {
  const model = useModel();
  const [{ store }, element, isKeyHeld] = [model, useRef<HTMLInputElement>(null), useRef(false)];
  useLayoutEffect(
    () =>
      addSlider({ element: element.current as HTMLElement, model, setting, scale: scaleOf(setting.key, range, patch) }),
    [setting, range.from, range.to, range.step],
  );
  const moved = (): Patch => {
    const raw = settingValue(range, element.current?.valueAsNumber ?? 0);
    return patch(snap?.(raw) ?? raw);
  };
  // A drag that ends where it began fires no change.
  const end = (): void => {
    isKeyHeld.current = false;
    if (store.draggedKey.peek() === setting.key) store.set({});
  };
  return (
    <input
      ref={element}
      type="range"
      id={id}
      min={inputValue(range, range.from)}
      max={inputValue(range, range.to)}
      step={range.step}
      value={String(inputValue(range, value ?? 0))}
      aria-valuetext={fieldText(value, setting.whole)}
      onKeyDown={({ repeat }) => {
        // A key that is held down is a drag too, though each repeat fires a change.
        isKeyHeld.current = repeat;
      }}
      onInput={() => store.drag(moved())}
      onChange={() => isKeyHeld.current || end()}
      onPointerUp={end}
      onPointerCancel={end}
      onTouchCancel={end}
      onKeyUp={end}
      onBlur={end}
    />
  );
}

export function NumberControl(props: NumberProps): VNode {
  const { setting, alongside, snap, isClamped, conflict, children } = props;
  const { store, state } = useModel();
  const [field, [error, setError]] = [useRef<HTMLInputElement>(null), useState<string | undefined>(undefined)];
  const id = `${store.name}-${setting.key}`;
  const range = state.value.staging?.ranges?.[setting.key] ?? props.range ?? setting.slider;
  const wanted = state.value[setting.key] as number | null;
  const value = isClamped && range && wanted !== null ? Math.min(wanted, range.to) : wanted;
  const patch = (next: number | null): Patch => ({ [setting.key]: next, ...alongside?.(state.peek()) });

  // The field keeps what is being typed in it until the value changes.
  useLayoutEffect(() => {
    if (field.current) field.current.value = fieldText(value, setting.whole);
    setError(undefined);
  }, [value]);

  function accept(input: HTMLInputElement): void {
    const typed = input.validity.badInput ? undefined : setting.parse(input.value);
    const isValid = typed !== undefined && !(typed === null && range);
    const fault = isValid ? conflict?.({ ...state.peek(), ...patch(typed) }) : `Must be ${setting.expects}.`;
    setError(fault);
    if (isValid && !fault) store.set(patch(typed));
  }

  const input = (
    <input
      ref={field}
      type="number"
      id={range ? undefined : id}
      step={setting.whole ? 1 : "any"}
      min={setting.min}
      max={setting.max}
      aria-label={range && `Value of ${setting.label}`}
      aria-invalid={error !== undefined}
      aria-describedby={`${id}-help`}
      onChange={(event) => accept(event.currentTarget)}
    />
  );
  return (
    <Field id={id} label={setting.label} beside={!range && input} help={setting.help} error={error}>
      {range && (
        <div class="slide" data-setting={setting.key}>
          <SliderInput setting={setting} id={id} range={range} value={value} patch={patch} snap={snap} />
          {input}
        </div>
      )}
      {children}
    </Field>
  );
}
