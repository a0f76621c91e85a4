// Buttons that play the moves, or step through them.
import type { Store } from "../state/store";
import { type Control, fixed, grouped, numberControl } from "./controls";
import { button, h, setText } from "./dom";

const MOVE_MS = 650;

export function player(store: Store, key: "frame" | "move", lastFrame: () => number): Control & { stop(): void } {
  let timer = 0;
  const frame = (): number => Math.min(store.state[key], lastFrame());
  const stop = (): void => {
    clearInterval(timer);
    timer = 0;
    setText(play, "Play");
  };
  const tick = (): void => {
    if (frame() < lastFrame()) store.set({ [key]: frame() + 1 });
    else stop();
  };
  const play = button("Play", () => {
    if (timer) return stop();
    if (frame() >= lastFrame()) store.set({ [key]: 0 });
    timer = window.setInterval(tick, MOVE_MS);
    setText(play, "Pause");
  });
  const stepper = (name: string, by: number): HTMLElement =>
    button(name, () => {
      stop();
      store.set({ [key]: Math.max(0, Math.min(lastFrame(), frame() + by)) });
    });
  const buttons = h("div", { class: "buttons fill" }, stepper("Step back", -1), play, stepper("Step forward", 1));
  const slider = numberControl(store, key, {
    range: () => ({ from: 0, to: lastFrame(), step: 1 }),
    isClamped: true,
  });
  return { ...grouped("stack tight", [slider, fixed(buttons)]), stop };
}
