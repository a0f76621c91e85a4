// Putting a box over the page, next to what opened it.

const GAP = 6;

/** On the side that is preferred if it fits there, and otherwise where there is more room. */
export function placeNextTo(box: HTMLElement, anchor: Element, preferred: "above" | "below"): void {
  const { top, bottom, left, width } = anchor.getBoundingClientRect();
  Object.assign(box.style, { left: "0", top: "0", maxHeight: "" });
  const room = { above: top - 2 * GAP, below: innerHeight - bottom - 2 * GAP };
  const roomier = room.above > room.below ? "above" : "below";
  const side = box.offsetHeight <= room[preferred] ? preferred : roomier;
  const centred = Math.min(
    left + (width - box.offsetWidth) / 2,
    document.documentElement.clientWidth - box.offsetWidth - GAP,
  );
  Object.assign(box.style, {
    left: `${Math.max(GAP, centred)}px`,
    top: `${side === "above" ? Math.max(GAP, top - GAP - box.offsetHeight) : bottom + GAP}px`,
    maxHeight: `${room[side]}px`,
  });
}
