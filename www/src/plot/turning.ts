// Dragging anywhere on a plot turns and tilts what it shows.
import { SETTINGS } from "../state/settings";
import type { Store } from "../state/store";
import type { Plot } from "./plot";

const DEGREES_PER_PIXEL = 0.4;

export function turnByDragging({ element }: Plot, store: Store): void {
  let held: { x: number; y: number; turn: number; tilt: number } | undefined;
  element.addEventListener("pointerdown", ({ button, pointerId, clientX, clientY }) => {
    if (button !== 0) return;
    held = { x: clientX, y: clientY, turn: store.state.turn, tilt: store.state.tilt };
    element.setPointerCapture(pointerId);
  });
  element.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!held) return;
    const turn = Math.round(held.turn + DEGREES_PER_PIXEL * (clientX - held.x));
    const tilt = Math.round(held.tilt - DEGREES_PER_PIXEL * (clientY - held.y));
    store.drag({
      turn: turn - 360 * Math.round(turn / 360),
      tilt: Math.max(SETTINGS.tilt.min, Math.min(SETTINGS.tilt.max, tilt)),
    });
  });
  element.addEventListener("lostpointercapture", () => {
    held = undefined;
    store.set({});
  });
}
