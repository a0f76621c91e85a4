// A labelled form element for each kind of setting.
import { explained } from "../glossary/marking";
import { hasEffect, ownWords, whyNotOffered } from "../state/availability";
import type { ChoiceSetting, NumberSetting, Slider } from "../state/kinds";
import { conflict, type Key, SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import { h, setText } from "./dom";
import { rounded } from "./format";
import { inputValue, registerSlider, scaleOf, settingValue } from "./sliders";

/** A scene asks for a control by its `key`, and may narrow its slider to one of its own `ranges`. */
export type Control = { element: HTMLElement; show(state: State, ranges?: Ranges): void; key?: Key };
export type Ranges = Partial<Record<Key, Slider>>;

export type SliderExtras = {
  /** The slider's range, where that depends on more than the setting. */
  range?(state: State): Slider | undefined;
  /** Other settings that must change for this one to be seen. */
  alongside?(state: State): Partial<State>;
  /** The value to take for one that the slider gives. */
  snap?(value: number): number;
  /** A value past the end of the range takes effect as that end. */
  isClamped?: boolean;
};

let controlCount = 0;

/** The sentence under a control: its help, or why an option is not offered, or what is wrong with what was typed. */
function helpLine(key: Key): { element: HTMLElement; show(reason: string | undefined, isError?: boolean): void } {
  const element = h("p", { class: "help", id: `help-${++controlCount}` });
  const show = (reason: string | undefined, isError = false): void => {
    setText(element, reason ?? SETTINGS[key].help ?? "");
    element.className = isError ? "help error" : reason ? "help reason" : "help";
  };
  return { element, show };
}

function listenToSlider(slider: HTMLInputElement, store: Store, key: Key, patch: () => Partial<State>): void {
  // A key that is held down is a drag too, though each repeat fires a change.
  let isKeyHeld = false;
  slider.addEventListener("keydown", (event) => {
    isKeyHeld = event.repeat;
  });
  slider.addEventListener("input", () => store.drag(patch()));
  slider.addEventListener("change", () => isKeyHeld || store.set(patch()));
  // A drag that ends where it began fires no change.
  for (const end of ["pointerup", "pointercancel", "touchcancel", "keyup", "blur"]) {
    slider.addEventListener(end, () => {
      isKeyHeld = false;
      if (store.draggedKey === key) store.set({});
    });
  }
}

export function numberControl(store: Store, key: Key, extras: SliderExtras = {}): Control {
  const setting = SETTINGS[key] as NumberSetting<number | null>;
  const help = helpLine(key);
  const id = `control-${key}`;
  const described = { "aria-describedby": help.element.id };
  const field = h("input", {
    type: "number",
    step: setting.whole ? 1 : "any",
    min: setting.min,
    max: setting.max,
    ...described,
  });
  const slider = setting.slider && h("input", { type: "range", id, ...described });
  if (slider) field.setAttribute("aria-label", `Value of ${setting.label}`);
  else field.id = id;
  let range = setting.slider;
  let sliderSetUp = "";
  let shown: number | null | undefined;
  const patch = (value: number | null): Partial<State> => ({ [key]: value, ...extras.alongside?.(store.state) });

  field.addEventListener("change", () => {
    const value = field.validity.badInput ? undefined : setting.parse(field.value);
    const error =
      value === undefined || (value === null && slider)
        ? `Must be ${setting.expects}.`
        : conflict({ ...store.state, [key]: value });
    field.setAttribute("aria-invalid", String(error !== undefined));
    if (error) help.show(error, true);
    else store.set(patch(value ?? null));
  });
  if (slider) {
    registerSlider(slider, () => range && scaleOf(key, range, patch));
    const { snap = (value: number): number => value } = extras;
    listenToSlider(slider, store, key, () => patch(range ? snap(settingValue(range, slider.valueAsNumber)) : null));
  }

  const show = (state: State, ranges?: Ranges): void => {
    const isIdle = !hasEffect(state, key);
    if (element.hidden !== isIdle) element.hidden = isIdle;
    range = ranges?.[key] ?? extras.range?.(state) ?? setting.slider;
    const wanted = state[key] as number | null;
    const value = extras.isClamped && range && wanted !== null ? Math.min(wanted, range.to) : wanted;
    if (value !== shown) {
      field.value =
        value === null
          ? ""
          : String(setting.whole ? value : rounded(value, 4)).replace(/^0\.0000+\d+$/, () =>
              rounded(value, 4).toExponential(),
            );
      field.setAttribute("aria-invalid", "false");
      shown = value;
    }
    if (field.getAttribute("aria-invalid") !== "true") help.show(undefined);
    const setUp = JSON.stringify([value, range, isIdle]);
    // Even rewriting an attribute with its own value has the page laid out again.
    if (!slider || !range || setUp === sliderSetUp) return;
    sliderSetUp = setUp;
    Object.assign(slider, {
      min: inputValue(range, range.from),
      max: inputValue(range, range.to),
      step: range.step,
      disabled: isIdle,
    });
    slider.valueAsNumber = inputValue(range, value ?? 0);
    slider.setAttribute("aria-valuetext", field.value);
  };

  const label = h("label", { for: id }, explained(setting.label));
  const element = h(
    "div",
    { class: "control" },
    h("div", { class: "control-head" }, label, !slider && field),
    slider && h("div", { class: "slide" }, slider, field),
    help.element,
  );
  return { element, show, key };
}

export function selectControl(store: Store, key: Key): Control {
  const setting = SETTINGS[key] as ChoiceSetting;
  const help = helpLine(key);
  const options = Object.keys(setting.options).map((value) => h("option", { value }));
  const select = h("select", { id: `control-${key}`, "aria-describedby": help.element.id }, ...options);
  select.addEventListener("change", () => store.set({ [key]: select.value }));
  const show = (state: State): void => {
    for (const option of options) {
      const reason = whyNotOffered(state, key, option.value, store.file);
      setText(
        option,
        `${ownWords(state, key, option.value) ?? setting.options[option.value]}${reason ? ` (${reason})` : ""}`,
      );
      option.disabled = reason !== undefined;
    }
    select.value = String(state[key]);
    help.show(undefined);
  };
  const head = h("div", { class: "control-head" }, h("label", { for: select.id }, explained(setting.label)), select);
  return { element: h("div", { class: "control" }, head, help.element), show };
}

export function radioControl(store: Store, key: Key, alongside?: (option: string) => Partial<State>): Control {
  const setting = SETTINGS[key] as ChoiceSetting;
  const help = helpLine(key);
  const radios = Object.keys(setting.options).map((value) => h("input", { type: "radio", name: key, value }));
  for (const radio of radios)
    radio.addEventListener("change", () => store.set({ [key]: radio.value, ...alongside?.(radio.value) }));
  const show = (state: State): void => {
    const reasons = radios.map((radio) => whyNotOffered(state, key, radio.value, store.file));
    radios.forEach((radio, index) => {
      Object.assign(radio, { checked: radio.value === state[key], disabled: reasons[index] !== undefined });
      radio.parentElement?.toggleAttribute("hidden", reasons[index] === "");
    });
    help.show(reasons.find(Boolean));
    element.hidden = !hasEffect(state, key);
  };
  const labels = radios.map((radio) => h("label", {}, radio, h("span", {}, setting.options[radio.value])));
  const group = h(
    "div",
    { class: "segments", role: "radiogroup", "aria-label": setting.label, "aria-describedby": help.element.id },
    ...labels,
  );
  const head = h("div", { class: "control-head" }, explained(setting.label), group);
  const element = h("div", { class: "control" }, head, help.element);
  return { element, show };
}

export function toggleControl(store: Store, key: Key): Control {
  const help = helpLine(key);
  const box = h("input", { type: "checkbox", "aria-describedby": help.element.id });
  box.addEventListener("change", () => store.set({ [key]: box.checked }));
  const element = h("div", { class: "control" }, h("label", { class: "tick" }, box, SETTINGS[key].label), help.element);
  const show = (state: State): void => {
    box.checked = state[key] === true;
    element.hidden = !hasEffect(state, key);
    help.show(undefined);
  };
  return { element, show };
}

/** The usual control for a setting: a few short options are radio buttons, and more are a menu. */
export function controlFor(store: Store, key: Key): Control {
  const setting = SETTINGS[key];
  if (setting.kind === "number") return numberControl(store, key);
  if (setting.kind !== "choice") return toggleControl(store, key);
  return Object.values(setting.options).join("").length <= 26 ? radioControl(store, key) : selectControl(store, key);
}

/** Controls shown as one, and only while `applies`. */
export function grouped(
  className: string,
  controls: Control[],
  applies: (state: State) => boolean = () => true,
): Control {
  const element = h("div", { class: className }, ...controls.map((control) => control.element));
  const show = (state: State, ranges?: Ranges): void => {
    element.hidden = !applies(state);
    for (const control of controls) control.show(state, ranges);
  };
  return { element, show };
}

/** An element among the controls that has no setting to show. */
export function fixed(element: HTMLElement): Control {
  return { element, show: () => {} };
}

/** Keeps one of a view's usual controls in sight on a projector. */
export function projected(control: Control): Control {
  control.element.classList.add("projected");
  return control;
}
