// A slider as a row of stops, for the parts that follow a drag and work ahead of one.
import type { Slider } from "../state/kinds";
import type { Key, Patch } from "../state/state";
import { rounded } from "../ui/format";

/** A slider's positions run from 0 to `length`; the whole ones are its stops. */
export type SliderScale = {
  key: Key;
  length: number;
  positionOf(value: number): number;
  valueAt(position: number): number;
  /** The settings that the slider changes to show a value. */
  patch(value: number): Patch;
};

/** A slider with more steps than this has a stop at only some of them. */
const MOST_STOPS = 700;

/** Where the slider's own element puts a value. */
export function inputValue(range: Slider, value: number): number {
  return range.log ? rounded(Math.log10(Math.max(value, range.from)), 12) : value;
}

/** The setting for a value of that element. */
export function settingValue(range: Slider, input: number): number {
  return range.log ? rounded(10 ** input, 3) : rounded(input, 12);
}

export function scaleOf(key: Key, range: Slider, patch: (value: number) => Patch): SliderScale {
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
