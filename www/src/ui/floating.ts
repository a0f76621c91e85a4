// Putting a box over the page, next to what opened it.

const GAP = 6;

/** Above the anchor if that is preferred and it fits there. Otherwise under it, or as far down as the window allows. */
export function placeNextTo(box: HTMLElement, anchor: Element, preferred: "above" | "below"): void {
  const { top, bottom, left, width } = anchor.getBoundingClientRect();
  Object.assign(box.style, { left: "0", top: "0" });
  const [above, below] = [top - GAP - box.offsetHeight, Math.min(bottom + GAP, innerHeight - GAP - box.offsetHeight)];
  const centred = Math.min(
    left + (width - box.offsetWidth) / 2,
    document.documentElement.clientWidth - box.offsetWidth - GAP,
  );
  const upper = preferred === "above" && above >= GAP ? above : below;
  Object.assign(box.style, { left: `${Math.max(GAP, centred)}px`, top: `${upper}px` });
}
