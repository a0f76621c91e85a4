// Moving the window on a user's function: by dragging, the wheel, two fingers or buttons.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { SetButton } from "../../figure/controls";
import { useDrag } from "../../figure/handle";
import { useModel } from "../../figure/model";
import type { CanvasAxes } from "../../plot/canvas-axes";
import type { Place } from "../../solver/types";
import type { Patch, State } from "../../state/state";
import { isFramed } from "../../ui/frame";
import { useListeners } from "../../ui/hooks";
import type { OwnFunction } from "./function";
import { fittedWindow, movedWindow, windowOf, zoomed } from "./function-window";
import { type Square, startingAt } from "./square";

/** A press that moves by fewer pixels is a click. */
const STILL = 4;
const WHEEL_PIXELS_TO_DOUBLE = 400;

type Grip = { pixel: Place; spread: number };

export function PanAndZoom({ axes }: { axes: CanvasAxes }): null {
  const { store } = useModel();
  const hasPanned = useRef(false);
  const pinch = useRef<{ state: State; grip: Grip } | undefined>(undefined);

  /** The axes may still be those of an earlier window. */
  function placeIn({ centre, reach }: Square, [across, down]: Place): Place {
    const { left, top, width } = axes.frame;
    return [
      centre[0] + reach * ((2 * (across - left)) / width - 1),
      centre[1] - reach * ((2 * (down - top)) / width - 1),
    ];
  }

  /** The place that was under the hand stays under it. */
  function carried(state: State, from: Grip, to: Grip): Patch {
    const held = placeIn(windowOf(state), from.pixel);
    const { centre, reach } = zoomed(windowOf(state), from.spread / to.spread, held);
    const [x, y] = placeIn({ centre, reach }, to.pixel);
    return movedWindow(state, { centre: [centre[0] + held[0] - x, centre[1] + held[1] - y], reach });
  }

  function gripOf(touches: TouchList): Grip {
    const [first, second] = [...touches].map((touch) => axes.pointerAt(touch)) as [Place, Place];
    const spread = Math.max(1, Math.hypot(first[0] - second[0], first[1] - second[1]));
    return { pixel: [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2], spread };
  }

  const isOnMap = (event: Event): boolean => event.target instanceof HTMLCanvasElement;

  useDrag(axes.element, (press) => {
    // One finger scrolls the page.
    hasPanned.current = !isOnMap(press) || press.pointerType === "touch";
    if (hasPanned.current) return undefined;
    const [state, from] = [store.state.peek(), axes.pointerAt(press)];
    return (move) => {
      const to = axes.pointerAt(move);
      hasPanned.current ||= Math.hypot(to[0] - from[0], to[1] - from[1]) > STILL;
      return hasPanned.current ? carried(state, { pixel: from, spread: 1 }, { pixel: to, spread: 1 }) : {};
    };
  });

  useListeners(axes.element, {
    click(event) {
      const isByKey = event.detail === 0;
      if (!hasPanned.current && !isByKey)
        store.set(startingAt(windowOf(store.state.peek()), axes.placeOf(axes.pointerAt(event))));
    },
    wheel(event) {
      // The plain wheel is for the page round the frame.
      if (isFramed() && !event.ctrlKey) return;
      event.preventDefault();
      const [state, distance] = [store.state.peek(), event.deltaY * (event.deltaMode === 0 ? 1 : 30)];
      // A touchpad's pinch comes as a wheel with Ctrl, in much smaller steps.
      const factor = 2 ** ((event.ctrlKey ? 5 * distance : distance) / WHEEL_PIXELS_TO_DOUBLE);
      const square = zoomed(windowOf(state), factor, placeIn(windowOf(state), axes.pointerAt(event)));
      store.type("zoom", movedWindow(state, square));
    },
    touchmove(event) {
      if (event.touches.length !== 2) return;
      event.preventDefault();
      pinch.current ??= { state: store.state.peek(), grip: gripOf(event.touches) };
      store.type("zoom", carried(pinch.current.state, pinch.current.grip, gripOf(event.touches)));
    },
    touchstart() {
      pinch.current = undefined;
    },
  });
  return null;
}

export function WindowButtons({ own }: { own: OwnFunction }): VNode {
  const zoomBy =
    (factor: number) =>
    (state: State): Patch =>
      movedWindow(state, zoomed(windowOf(state), factor));
  return (
    <div class="buttons">
      <SetButton name="Zoom out" patch={zoomBy(2)}>
        −
      </SetButton>
      <SetButton name="Zoom in" patch={zoomBy(0.5)}>
        +
      </SetButton>
      <SetButton title="Fit the window to the function" patch={(state) => fittedWindow(state, own)}>
        Fit
      </SetButton>
    </div>
  );
}
