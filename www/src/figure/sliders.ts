// The sliders that are on the page, and which of them the user is at or heading for.
import { type ReadonlySignal, signal } from "@preact/signals";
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

/** The pointer is taken to go on as it is moving for this long. */
const FORESIGHT_MS = 200;
/** A slider further than this from there is not meant. */
const REACH_PIXELS = 160;
/** Finding where the sliders are may cost a layout. */
const INTERVAL_MS = 60;

function distance(slider: Element, x: number, y: number): number {
  // The label and the number field belong to it.
  const box = (slider.closest(".control") ?? slider).getBoundingClientRect();
  if (box.width === 0 || slider.closest("details:not([open])")) return Number.POSITIVE_INFINITY;
  return Math.hypot(Math.max(box.left - x, 0, x - box.right), Math.max(box.top - y, 0, y - box.bottom));
}

function nearestSlider(x: number, y: number): Element | undefined {
  const measured = sliders.peek().map(({ element: slider }) => ({ slider, away: distance(slider, x, y) }));
  return measured.filter(({ away }) => away <= REACH_PIXELS).sort((a, b) => a.away - b.away)[0]?.slider;
}

/** Returns the slider that the user was last at, or heading for. */
export function watchAttention(): ReadonlySignal<Element | undefined> {
  const attended = signal<Element>();
  let last = { x: 0, y: 0, at: Number.NEGATIVE_INFINITY };
  let timer = 0;
  const turnTo = (slider: Element | null | undefined): void => {
    if (slider) attended.value = slider;
  };
  addEventListener("pointermove", ({ clientX: x, clientY: y, timeStamp: at, buttons }) => {
    clearTimeout(timer);
    if (buttons !== 0) return;
    // Where it comes to rest has the last word.
    timer = setTimeout(() => turnTo(nearestSlider(x, y)), INTERVAL_MS);
    if (at - last.at < INTERVAL_MS) return;
    const ahead = FORESIGHT_MS / (at - last.at);
    turnTo(nearestSlider(Math.min(innerWidth, x + ahead * (x - last.x)), y + ahead * (y - last.y)));
    last = { x, y, at };
  });
  for (const type of ["focusin", "pointerdown"]) {
    addEventListener(type, ({ target }) => {
      if (target instanceof Element) turnTo(target.closest(".control")?.querySelector("[type=range]"));
    });
  }
  return attended;
}
