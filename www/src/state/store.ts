// The current state, kept in step with the address bar and the browser's history.

import type { Files, OpenFile } from "./files";
import { parseLink, printLink } from "./link";
import { DEFAULTS, differences, type Key, type State } from "./settings";

/** Changes to the same settings this close together share an entry in the history. */
const SAME_GESTURE_MS = 700;
/** Browsers limit how often a page may write its address. */
const WRITE_DELAY_MS = 350;

export class Store {
  state: State = DEFAULTS;
  readonly files: Files = new Map();
  /** Whether a slider or a point is being dragged. */
  isDragging = false;
  /** The number that is being dragged, if there is just one. */
  draggedKey: Key | undefined;
  private readonly listeners: (() => void)[] = [];
  private gesture = { keys: "", at: 0 };
  private pendingWrite = 0;

  constructor(private readonly notify: (notice: string) => void) {
    this.readAddress();
    addEventListener("hashchange", () => this.readAddress());
  }

  subscribe(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** A change in the middle of a drag; `set` ends the drag. */
  drag(patch: Partial<State>): void {
    this.apply(patch, true);
  }

  set(patch: Partial<State>): void {
    this.apply(patch, false);
  }

  get file(): OpenFile | undefined {
    return this.files.get(this.state.table);
  }

  get address(): string {
    const link = printLink(this.state);
    return `${location.href.split("#")[0]}${link && `#${link}`}`;
  }

  private apply(patch: Partial<State>, isDragging: boolean): void {
    const next = { ...this.state, ...patch };
    const [keys, values] = [Object.keys(patch) as Key[], Object.values(patch)];
    const hasChanged = differences(this.state, next).length > 0;
    const isSlid = values.every((value) => typeof value === "number");
    const continues =
      keys.join() === this.gesture.keys &&
      (this.isDragging || (isSlid && performance.now() - this.gesture.at < SAME_GESTURE_MS));
    const endsDrag = this.isDragging && !isDragging;
    if (hasChanged && !continues && this.pendingWrite) this.write("replaceState");
    if (hasChanged) Object.assign(this, { state: next, gesture: { keys: keys.join(), at: performance.now() } });
    const numbers = keys.filter((key) => typeof patch[key] === "number");
    Object.assign(this, { isDragging, draggedKey: isDragging && numbers.length === 1 ? numbers[0] : undefined });
    // The solver starts before the address is written, which takes the browser a while.
    this.announce();
    if (hasChanged && continues)
      this.pendingWrite ||= window.setTimeout(() => this.write("replaceState"), WRITE_DELAY_MS);
    else if (hasChanged) this.write("pushState");
    if (endsDrag && this.pendingWrite) this.write("replaceState");
  }

  private write(how: "pushState" | "replaceState"): void {
    this.cancelWrite();
    try {
      history[how](null, "", this.address);
    } catch {
      // A sandboxed frame, or a browser's rate limit. "Copy link" does not depend on the address bar.
    }
  }

  private cancelWrite(): void {
    clearTimeout(this.pendingWrite);
    this.pendingWrite = 0;
  }

  private readAddress(): void {
    this.cancelWrite();
    const { state, notices } = parseLink(location.hash, this.files);
    Object.assign(this, { state, isDragging: false, draggedKey: undefined, gesture: { keys: "", at: 0 } });
    for (const notice of notices.slice(0, 4)) this.notify(notice);
    this.announce();
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
