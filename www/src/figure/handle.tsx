// A point on a plot that can be dragged, or moved with the arrow keys.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { CanvasAxes } from "../plot/canvas-axes";
import { pixels } from "../plot/plot";
import type { Place } from "../solver/types";
import type { Patch, State } from "../state/state";
import { useListeners } from "../ui/hooks";
import { useModel } from "./model";

const ARROWS: Record<string, Place> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export type HandleSpec = {
  name: string;
  /** Where the state puts it. */
  place(state: State): Place;
  /** The settings that put it at a place. */
  patch(place: Place): Patch;
  /** It stays in sight while a scene hides the result. */
  isGiven?: boolean;
  /** A press elsewhere on the plot is for something else, and does not fetch it. */
  leavesBackground?: boolean;
};

/** `begin` returns what each move then sets, or nothing if this press starts no drag. */
export function useDrag(
  element: HTMLElement,
  begin: (press: PointerEvent) => ((move: PointerEvent) => Patch) | undefined,
): void {
  const [{ store }, patchOf] = [useModel(), useRef<ReturnType<typeof begin>>(undefined)];
  useListeners(element, {
    pointerdown(event) {
      patchOf.current = event.button === 0 ? begin(event) : undefined;
      if (patchOf.current) element.setPointerCapture(event.pointerId);
    },
    pointermove: (event) => patchOf.current && store.drag(patchOf.current(event)),
    lostpointercapture({ target }) {
      if (target !== element) return;
      patchOf.current = undefined;
      store.set({});
    },
  });
}

export function Handle({ axes, name, place, patch, leavesBackground }: HandleSpec & { axes: CanvasAxes }): VNode {
  const { store, state } = useModel();
  const [button, latest] = [useRef<HTMLButtonElement>(null), useRef(axes)];
  latest.current = axes;
  // A place outside the axes is shown at their edge.
  const [left, top] = axes.pixelOf(axes.placeOf(axes.pixelOf(place(state.value))));
  const patchAt = (event: PointerEvent): Patch => patch(latest.current.placeOf(axes.pointerAt(event)));

  useDrag(axes.element, (press) => {
    if (press.target === button.current) return patchAt;
    if (leavesBackground) return undefined;
    // A finger elsewhere on the plot is scrolling the page.
    if (press.pointerType === "touch" || (press.target as Element).closest(".axis-title")) return undefined;
    store.drag(patchAt(press));
    return patchAt;
  });

  function nudge(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    // A setting may be rounded, so the point is pushed until it moves.
    for (let stride = event.shiftKey ? 32 : 6; stride < 500; stride *= 1.5) {
      const change = patch(axes.placeOf([left + arrow[0] * stride, top + arrow[1] * stride]));
      if (String(place({ ...state.value, ...change })) === String(place(state.value))) continue;
      store.set(change);
      return;
    }
  }

  const label = `${name}: drag it, or use the arrow keys`;
  return (
    <button
      ref={button}
      type="button"
      class="handle"
      aria-label={label}
      style={pixels([left, top])}
      onKeyDown={nudge}
    />
  );
}
