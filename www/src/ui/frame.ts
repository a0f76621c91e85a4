// In a frame, the page must not take over the scrolling of the one round it.

export const isFramed = (): boolean => window.parent !== window;

/** Unlike `scrollIntoView`, it moves only the nearest of our own boxes. The element's top comes first. */
export function scrollIntoSight(element: Element): void {
  const box = element.closest("aside, .holder, .scroller, dialog");
  if (!box) return;
  const [inner, outer] = [element.getBoundingClientRect(), box.getBoundingClientRect()];
  const [toTop, toBottom] = [inner.top - outer.top, inner.bottom - outer.bottom];
  if (toTop < 0) box.scrollBy(0, toTop);
  else if (toBottom > 0) box.scrollBy(0, Math.min(toTop, toBottom));
}
