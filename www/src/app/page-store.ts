// The current state, kept in step with the address bar and the browser's history.

import type { Files, OpenFile } from "./files";
import type { OwnScene } from "./lesson-format";
import { parseLink, printLink } from "./link";
import { memoryOfLink, switchView, type TabMemory } from "./openings";
import { SceneMemory } from "./scene-memory";
import { DEFAULTS, differences, type Key, type State } from "./settings";

/** Changes to the same settings this close together share an entry in the history. */
const SAME_GESTURE_MS = 700;
/** Browsers limit how often a page may write its address. */
const WRITE_DELAY_MS = 350;

/** What the page keeps with each entry of the history. `beforeLesson` and `awaited` are links. */
type Entry = {
  /** The same for all entries that come from one opening of the page. */
  visit: string;
  /** What was set up before the lesson that is on. */
  beforeLesson?: string;
  /** The last settings that needed a file which was not open. */
  awaited?: string;
  tabs?: TabMemory;
};

/** Undefined for an address that has just been typed or followed. */
function currentEntry(): Entry | undefined {
  return typeof history.state?.visit === "string" ? history.state : undefined;
}

const withoutScenes = (state: State): string => printLink({ ...state, scenes: [] });

function addressOf(state: State): string {
  const link = printLink(state);
  return `${location.href.split("#")[0]}${link && `#${link}`}`;
}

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

  private entry: Entry = { visit: currentEntry()?.visit ?? Math.random().toString(36).slice(2) };
  private readonly memory = new SceneMemory(`extragradient scenes ${this.entry.visit}`);

  /** A copy of the page that was saved opens on its `savedLink`. `withScene` sets up the scene that a link names. */
  constructor(
    private readonly notify: (notice: string) => void,
    private readonly withScene: (linked: State) => State,
    savedLink = "",
  ) {
    if (!currentEntry()) this.memory.keep(parseLink(savedLink).state.scenes, false);
    this.readAddress(location.hash || (currentEntry() ? "" : savedLink));
    addEventListener("hashchange", () => this.readAddress(location.hash));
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

  /** A stretch of typing in one `field` is one entry in the history. */
  type(field: string, patch: Partial<State>): void {
    this.apply(patch, false, field);
  }

  /** Goes to a view as its tab does, with any other changes. */
  openView(view: State["view"], patch: Partial<State> = {}): void {
    const before = { ...this.state, ...patch };
    const { state, memory } = switchView(before, view, this.entry.tabs ?? memoryOfLink(before));
    if (this.pendingWrite) this.write("replaceState");
    this.entry.tabs = memory;
    this.set(state);
  }

  /** Scenes belong to no entry of the history, so Back never takes one away. A change that `removes` some can be undone. */
  setScenes(scenes: OwnScene[], removes = false): void {
    this.memory.keep(scenes, removes);
    this.state = { ...this.state, scenes };
    this.write("replaceState");
    this.announce();
  }

  get canUndoRemoval(): boolean {
    return this.memory.canUndo;
  }

  undoRemoval(): void {
    this.setScenes(this.memory.undo());
  }

  /** The settings of a link, with a notice for each that cannot be had. Those that need a file are kept for it. */
  open(link: string): State {
    const { state, notices, awaited } = parseLink(link, this.files);
    for (const notice of notices.slice(0, 4)) this.notify(notice);
    if (awaited) this.entry.awaited = withoutScenes(awaited);
    return state;
  }

  get beforeLesson(): string | undefined {
    return this.entry.beforeLesson;
  }

  /** Undefined again once the file is open. */
  get awaited(): State | undefined {
    return parseLink(this.entry.awaited ?? "", this.files).awaited;
  }

  get file(): OpenFile | undefined {
    return this.files.get(this.state.table);
  }

  get address(): string {
    return addressOf(this.state);
  }

  private apply(patch: Partial<State>, isDragging: boolean, typedField?: string): void {
    const next = { ...this.state, ...patch };
    const [keys, values] = [Object.keys(patch) as Key[], Object.values(patch)];
    const hasChanged = differences(this.state, next).length > 0;
    const isSlid = values.every((value) => typeof value === "number");
    const name = typedField === undefined ? keys.join() : `typing ${typedField}`;
    const continues =
      name === this.gesture.keys &&
      (this.isDragging ||
        typedField !== undefined ||
        (isSlid && performance.now() - this.gesture.at < SAME_GESTURE_MS));
    const endsDrag = this.isDragging && !isDragging;
    if (hasChanged && !continues && this.pendingWrite) this.write("replaceState");
    if (next.lesson === 0 || this.state.lesson === 0)
      this.entry.beforeLesson = next.lesson === 0 ? undefined : withoutScenes(this.state);
    if (hasChanged) Object.assign(this, { state: next, gesture: { keys: name, at: performance.now() } });
    const numbers = keys.filter((key) => typeof patch[key] === "number");
    Object.assign(this, { isDragging, draggedKey: isDragging && numbers.length === 1 ? numbers[0] : undefined });
    // The solver starts before the address is written, which takes the browser a while.
    this.announce();
    if (hasChanged && continues)
      this.pendingWrite ||= window.setTimeout(() => this.write("replaceState"), WRITE_DELAY_MS);
    else if (hasChanged) this.write("pushState");
    if (endsDrag && this.pendingWrite) this.write("replaceState");
  }

  private write(how: "pushState" | "replaceState", address = this.address): void {
    this.cancelWrite();
    try {
      history[how](this.entry, "", address);
    } catch {
      // A sandboxed frame, or a browser's rate limit. "Copy link" does not depend on the address bar.
    }
  }

  private cancelWrite(): void {
    clearTimeout(this.pendingWrite);
    this.pendingWrite = 0;
  }

  private readAddress(fragment: string): void {
    this.cancelWrite();
    const known = currentEntry();
    this.entry = { ...this.entry, beforeLesson: undefined, tabs: undefined, ...known };
    const written = this.open(fragment);
    const linked = this.withScene(written);
    if (linked.lesson !== written.lesson)
      this.notify("This link’s scene has a new picture and text, so its settings are shown without them.");
    this.entry.tabs ??= memoryOfLink(linked.lesson > 0 ? DEFAULTS : linked);
    const own = this.memory.scenes ?? linked.scenes;
    const isReplaced = !known && linked.scenes.length > 0 && differences(linked, { ...linked, scenes: own }).length > 0;
    if (isReplaced && own.length > 0)
      this.notify(
        "This link’s lesson has taken the place of your scenes. Undo, under Share and Save scene, brings them back.",
      );
    const scenes = isReplaced ? linked.scenes : own;
    this.memory.keep(scenes, isReplaced);
    // A scene's number means nothing among other scenes.
    const sceneAt = (among: OwnScene[]): string | undefined =>
      among.length > 0 ? among[linked.lesson - 1]?.link : "built in";
    const ofLesson = { scenes, lesson: sceneAt(scenes) === sceneAt(linked.scenes) ? linked.lesson : 0 };
    if (!known && ofLesson.lesson !== linked.lesson)
      this.notify("This link is to the built-in lesson, whose text is not shown while you have scenes of your own.");
    const state = { ...linked, ...ofLesson };
    if (!known && state.lesson > 0 && this.state.lesson === 0 && this.listeners.length > 0)
      this.entry.beforeLesson = withoutScenes(this.state);
    Object.assign(this, { state, isDragging: false, draggedKey: undefined, gesture: { keys: "", at: 0 } });
    const isAsWritten = fragment === location.hash && differences(written, state).length === 0;
    this.write(
      "replaceState",
      isAsWritten ? location.href : addressOf({ ...(parseLink(fragment, this.files).awaited ?? linked), ...ofLesson }),
    );
    this.announce();
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
