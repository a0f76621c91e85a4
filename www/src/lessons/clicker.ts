// The keys that move through a lesson, which a presenter's clicker sends.
import { useRef } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { useListeners } from "../ui/hooks";
import { backwards, currentScene, forwards } from "./course";

const MOVES: Record<string, (store: PageStore) => void> = {
  ArrowRight: forwards,
  ArrowDown: forwards,
  PageDown: forwards,
  ArrowLeft: backwards,
  ArrowUp: backwards,
  PageUp: backwards,
};

/** Whether the focused element has its own use for the key. */
export function belongsToControl(event: KeyboardEvent): boolean {
  const owner =
    event.target instanceof Element &&
    event.target.closest("input:not([type=checkbox]), select, textarea, dialog, .scroller");
  return event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || Boolean(owner);
}

export function useClicker(store: PageStore): void {
  const pointedAt = useRef<Element | undefined>(undefined);
  useListeners(window, {
    pointerdown({ target }) {
      pointedAt.current = target instanceof Element ? target : undefined;
    },
    keydown(event) {
      const move = MOVES[event.key];
      // A control last touched with the pointer keeps its arrow keys, but a clicker's Page keys are not meant for it.
      const isClicker =
        event.key.startsWith("Page") &&
        event.target === pointedAt.current &&
        pointedAt.current?.closest("aside, .with-menu");
      if (!move || !currentScene(store.now) || (belongsToControl(event) && !isClicker)) return;
      event.preventDefault();
      move(store);
    },
  });
}
