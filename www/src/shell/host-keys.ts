// In a frame on a slide, the keys that move through the talk must still reach the deck.
import { isEmbedded } from "../app/embedding";
import type { PageStore } from "../app/page-store";
import { figureAlone } from "../app/parts";
import { belongsToControl } from "../lessons/clicker";
import { isFramed } from "../ui/frame";

/** With the codes by which reveal.js knows them. */
const DECK_KEYS: Record<string, number> = {
  PageUp: 33,
  PageDown: 34,
  ArrowLeft: 37,
  ArrowUp: 38,
  ArrowRight: 39,
  ArrowDown: 40,
};

const isInUse = (): boolean =>
  document.querySelector("dialog[open], .popover, :is(textarea, select, [type=number], [type=text]):focus") !== null;

export function leaveKeysToHost(store: PageStore): void {
  // An embedded lesson has its own use for them.
  const isFigure = (): boolean => store.now.lesson === 0 || figureAlone(store.now) !== undefined;
  const isGuest = (): boolean => isFramed() && isEmbedded(store.now) && isFigure();

  // After the click that follows the release has had its effect.
  addEventListener("pointerup", () => setTimeout(() => isGuest() && !isInUse() && parent.focus()));

  addEventListener("keydown", (event) => {
    const [code, isClicker] = [DECK_KEYS[event.key], event.key.startsWith("Page")];
    if (!isGuest() || code === undefined || (belongsToControl(event) && !isClicker)) return;
    // A slider would jump.
    if ((event.target as Element).matches("[type=range]")) event.preventDefault();
    parent.postMessage(JSON.stringify({ method: "triggerKey", args: [code] }), "*");
  });
}
