// What is out of sight when the page opens can wait, and leave the cores to the first curves.
import { signal } from "@preact/signals";

/** The first curves are drawn by then, even on a slow machine. */
const OPENING_MS = 1200;

export const isOpening = signal(false);

export function beginOpening(): void {
  isOpening.value = true;
  setTimeout(() => {
    isOpening.value = false;
  }, OPENING_MS);
}
