// The exercises that have been solved in this browser. Each has an item of its own, so that no tab overwrites another's.
import { signal } from "@preact/signals";

/** With the version of the format. The rest of an item's name is the exercise's. */
const PREFIX = "extragradient solved 1 ";

export const solved = signal<string[]>([]);

/** Adds those of earlier visits and of other tabs. */
export function recallSolved(): void {
  try {
    const stored = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
    solved.value = [...new Set([...solved.peek(), ...stored.map((name) => name.slice(PREFIX.length))])];
  } catch {
    // The reader is told when there is something to keep.
  }
}

/** Returns whether the browser keeps it. */
export function markSolved(id: string): boolean {
  if (!solved.peek().includes(id)) solved.value = [...solved.peek(), id];
  try {
    localStorage.setItem(PREFIX + id, "yes");
    return true;
  } catch {
    return false;
  }
}
