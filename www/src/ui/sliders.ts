// The sliders on the page as scales, for the parts that follow a drag and work ahead of one.
import type { SliderScale } from "../follow/track";
import type { Slider } from "../state/kinds";
import type { Key, State } from "../state/settings";
import { rounded } from "./format";

/** A slider with more steps than this has a stop at only some of them. */
const MOST_STOPS = 700;

const scales = new WeakMap<Element, () => SliderScale | undefined>();

/** Where the slider's own element puts a value. */
export function inputValue(range: Slider, value: number): number {
  return range.log ? rounded(Math.log10(Math.max(value, range.from)), 12) : value;
}

/** The setting for a value of that element. */
export function settingValue(range: Slider, input: number): number {
  return range.log ? rounded(10 ** input, 3) : rounded(input, 12);
}

export function scaleOf(key: Key, range: Slider, patch: (value: number) => Partial<State>): SliderScale {
  const from = inputValue(range, range.from);
  const steps = Math.floor((inputValue(range, range.to) - from) / range.step + 1e-9);
  const stride = Math.max(1, Math.ceil(steps / MOST_STOPS));
  return {
    key,
    length: Math.max(1, Math.floor(steps / stride)),
    positionOf: (value) => (inputValue(range, value) - from) / (stride * range.step),
    valueAt: (position) => settingValue(range, from + position * stride * range.step),
    patch,
  };
}

export function registerSlider(element: Element, scale: () => SliderScale | undefined): void {
  scales.set(element, scale);
}

export function slidersOnPage(): HTMLInputElement[] {
  return [...document.querySelectorAll<HTMLInputElement>("aside input[type=range]:enabled")];
}

export function scaleOfSlider(element: Element | undefined): SliderScale | undefined {
  return element && scales.get(element)?.();
}

export function scaleFor(key: Key | undefined): SliderScale | undefined {
  return scaleOfSlider(slidersOnPage().find((slider) => slider.id === `control-${key}`));
}
