// The current state, kept in step with the address bar and the browser's history.

import type { Files, OpenFile } from "./files";
import { parseLink, printLink } from "./link";
import { DEFAULTS, differences, type State } from "./settings";

/** Changes to the same settings this close together share an entry in the history. */
const SAME_GESTURE_MS = 700;
/** Browsers limit how often a page may write its address. */
const WRITE_DELAY_MS = 350;

export class Store {
  state: State = DEFAULTS;
  readonly files: Files = new Map();
  /** Whether a slider or a point is being dragged. */
  isDragging = false;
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
    if (differences(this.state, next).length > 0) {
      const keys = Object.keys(patch).join();
      const isSlid = Object.values(patch).every((value) => typeof value === "number");
      const continues =
        keys === this.gesture.keys &&
        (this.isDragging || (isSlid && performance.now() - this.gesture.at < SAME_GESTURE_MS));
      if (!continues && this.pendingWrite) this.write("replaceState");
      this.state = next;
      this.gesture = { keys, at: performance.now() };
      if (continues) this.pendingWrite ||= window.setTimeout(() => this.write("replaceState"), WRITE_DELAY_MS);
      else this.write("pushState");
    }
    if (this.isDragging && !isDragging && this.pendingWrite) this.write("replaceState");
    this.isDragging = isDragging;
    this.announce();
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
    Object.assign(this, { state, isDragging: false, gesture: { keys: "", at: 0 } });
    for (const notice of notices.slice(0, 4)) this.notify(notice);
    this.announce();
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
