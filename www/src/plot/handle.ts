// A point on a plot that can be dragged, or moved with the arrow keys.
import type { Place } from "../solver/types";
import type { State } from "../state/settings";
import type { Store } from "../state/store";
import { h } from "../ui/dom";
import type { Plot } from "./plot";

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export type HandleSpec = {
  name: string;
  /** Where the state puts it. */
  place(state: State): Place;
  /** The settings that put it at a place. */
  patch(place: Place): Partial<State>;
};

export function addHandle(plot: Plot, store: Store, spec: HandleSpec): void {
  const handle = h("button", {
    type: "button",
    class: "handle",
    "aria-label": `${spec.name}: drag it, or use the arrow keys`,
    hidden: true,
  });
  plot.element.append(handle);
  plot.element.classList.add("draggable");
  plot.handlePlace = (): Place => spec.place(store.state);
  const pixel = (): Place => plot.pixelOf(plot.placeOf(plot.pixelOf(spec.place(store.state))));
  plot.onDrawn = (): void => {
    const [left, top] = pixel();
    handle.hidden = false;
    Object.assign(handle.style, { left: `${left}px`, top: `${top}px` });
  };

  const patchAt = (event: PointerEvent): Partial<State> => spec.patch(plot.placeOf(plot.pointerAt(event)));
  let isHeld = false;
  plot.element.addEventListener("pointerdown", (event) => {
    // A finger elsewhere on the plot is scrolling the page.
    if (event.button !== 0 || !plot.figure || (event.pointerType === "touch" && event.target !== handle)) return;
    if ((event.target as Element).closest(".term")) return;
    isHeld = true;
    plot.element.setPointerCapture(event.pointerId);
    if (event.target !== handle) store.drag(patchAt(event));
  });
  plot.element.addEventListener("pointermove", (event) => isHeld && store.drag(patchAt(event)));
  plot.element.addEventListener("lostpointercapture", (event) => {
    if (event.target !== plot.element) return;
    isHeld = false;
    store.set({});
  });

  handle.addEventListener("keydown", (event) => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const [left, top] = pixel();
    // A setting may be rounded, so the point is pushed until it moves.
    for (let stride = event.shiftKey ? 32 : 6; stride < 500; stride *= 1.5) {
      const patch = spec.patch(plot.placeOf([left + arrow[0] * stride, top + arrow[1] * stride]));
      if (String(spec.place({ ...store.state, ...patch })) === String(spec.place(store.state))) continue;
      store.set(patch);
      return;
    }
  });
}
