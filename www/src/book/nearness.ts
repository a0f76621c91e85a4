// Whether an element is on the screen or about to be.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** Above and below the window. A figure has been computed by the time that a reader scrolls this far. */
const MARGIN = "700px 0px";

const afterFrame = (): Promise<void> => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** After a jump several figures come near at once. They take turns, so that no frame has to draw them all. */
let turns = Promise.resolve();

export function useIsNear(element: RefObject<Element | null>): boolean {
  const [isNear, setNear] = useState(false);
  useLayoutEffect(() => {
    let isStillNear = false;
    async function takeTurn(): Promise<void> {
      if (!isStillNear) return;
      setNear(true);
      await afterFrame();
      await afterFrame();
    }
    const observer = new IntersectionObserver(
      (entries) => {
        isStillNear = entries.at(-1)?.isIntersecting ?? false;
        if (isStillNear) turns = turns.then(takeTurn);
        else setNear(false);
      },
      // With the document as its root, the margin holds in a frame too.
      { root: document, rootMargin: MARGIN },
    );
    observer.observe(element.current as Element);
    return () => observer.disconnect();
  }, []);
  return isNear;
}
