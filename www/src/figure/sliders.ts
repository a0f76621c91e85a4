// The sliders that are on the page, for the parts that follow a drag and work ahead of one.
import { signal } from "@preact/signals";
import type { SliderScale } from "../follow/scale";
import type { AnySetting } from "../state/kinds";
import type { Model } from "./model";

export type LiveSlider = { element: HTMLElement; model: Model; setting: AnySetting; scale: SliderScale };

/** In the order of the page. */
export const sliders = signal<LiveSlider[]>([]);

const inPageOrder = (a: LiveSlider, b: LiveSlider): number =>
  a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;

/** Returns the function that removes it. */
export function addSlider(slider: LiveSlider): () => void {
  sliders.value = [...sliders.peek(), slider].sort(inPageOrder);
  return () => {
    sliders.value = sliders.peek().filter((other) => other !== slider);
  };
}

export function slidersOf(model: Model): LiveSlider[] {
  return sliders.peek().filter((slider) => slider.model === model);
}
