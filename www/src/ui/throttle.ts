/** Runs `action` once, `milliseconds` after the first of any number of calls. */
export function throttled(action: () => void, milliseconds: number): () => void {
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    setTimeout(() => {
      isWaiting = false;
      action();
    }, milliseconds);
  };
}
