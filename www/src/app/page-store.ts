// The page's state, kept in step with the address bar and the browser's history.
import { differences, type Patch, type State } from "../state/state";
import { type Change, Store } from "../state/store";
import { saveDrafts } from "../ui/draft";
import { isFramed } from "../ui/frame";
import { isEmbedded } from "./embedding";
import { keepEdit } from "./kept-work";
import type { Scene } from "./lesson-format";
import { memoryOfLink, switchView, type TabMemory } from "./openings";
import { SceneMemory } from "./scene-memory";
import { DEFAULTS, parseLink, printLink, SETTINGS } from "./settings";
import { UnwrittenLink } from "./unwritten-link";

/** Changes to the same settings this close together share an entry in the history. */
const SAME_GESTURE_MS = 700;
/** Browsers limit how often a page may write its address. */
const WRITE_DELAY_MS = 350;
/** A write that is refused is tried again this often. That outlasts Safari's limit, which counts over 10 or 30 seconds. */
const RETRIES = { count: 40, milliseconds: 1000 };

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

export const NOT_ALONE: Patch = { figure: "", sliders: [] };

const withoutScenes = (state: State): string => printLink({ ...state, scenes: [] });

function addressOf(state: State): string {
  const link = printLink(state);
  return `${location.href.split("#")[0]}${link && `#${link}`}`;
}

const differ = (a: State, b: State): boolean => differences(a, b, SETTINGS).length > 0;

/** A removal can be undone. So can a replacement, and the browser also keeps the lesson that was replaced. */
export type SceneChange = "edit" | "typing" | "removal" | "replacement";

/** Whether a scene's number counts in the user's lesson, and not in the built-in one. */
export const isOwnCourse = ({ course, scenes }: State): boolean => course === "own" && scenes.length > 0;

/** The link's place in a lesson, for a page that has these scenes. A scene's number means nothing among others. */
function placeAmong(scenes: Scene[], linked: State): Patch {
  const { lesson } = linked;
  if (!isOwnCourse(linked)) return { scenes, course: lesson > 0 && scenes.length > 0 ? "built-in" : "own" };
  return { scenes, lesson: scenes[lesson - 1]?.link === linked.scenes[lesson - 1]?.link ? lesson : 0 };
}

export class PageStore extends Store {
  private gesture = { keys: "", at: 0 };
  private pendingWrite = 0;
  private refusals = 0;
  private hasWarnedOfStorage = false;

  private entry: Entry = { visit: currentEntry()?.visit ?? Math.random().toString(36).slice(2) };
  private readonly unwritten = new UnwrittenLink(this.entry.visit);
  readonly memory = new SceneMemory(`extragradient scenes 2 ${this.entry.visit}`);

  /** A copy of the page that was saved opens on its `savedLink`. `withScene` sets up the scene that a link names. */
  constructor(
    private readonly notify: (notice: string) => void,
    private readonly withScene: (linked: State) => State,
    savedLink = "",
  ) {
    super({ ...DEFAULTS, files: new Map() });
    if (!currentEntry()) this.memory.keep(parseLink(savedLink).state.scenes, false);
    this.readAddress(this.unwritten.take() ?? (location.hash || (currentEntry() ? "" : savedLink)), true);
    addEventListener("pagehide", () => this.keepUnwritten());
    addEventListener("hashchange", () => this.readAddress(location.hash, false));
  }

  /** The state, for code that does not follow its changes. */
  get now(): State {
    return this.state.peek();
  }

  /** Goes to a view as its tab does, with any other changes. */
  openView(view: State["view"], patch: Patch = {}): void {
    const before = { ...this.now, ...NOT_ALONE, ...patch };
    const { state, memory } = switchView(before, view, this.entry.tabs ?? memoryOfLink(before));
    this.writeNow();
    this.entry.tabs = memory;
    this.set(state);
  }

  /** Brings the address up to date, where it would otherwise wait a moment for more typing or dragging. */
  writeNow(): void {
    if (this.pendingWrite) this.write("replaceState");
  }

  /** A change that is no step in the history, such as the place that a reader has scrolled to. */
  replace(patch: Patch): void {
    this.state.value = { ...this.now, ...patch };
    this.writeSoon();
  }

  /** Scenes belong to no entry of the history, so Back never takes one away. */
  setScenes(scenes: Scene[], change: SceneChange = "edit"): void {
    const before = this.now;
    const isInBuiltIn = before.lesson > 0 && !isOwnCourse(before);
    this.memory.keep(scenes, change === "removal" || change === "replacement");
    this.state.value = { ...before, scenes, course: isInBuiltIn && scenes.length > 0 ? "built-in" : "own" };
    this.keep(change === "replacement" ? { ...before, scenes: [] } : before);
    if (change === "typing") this.writeSoon();
    else this.write("replaceState");
  }

  /** The settings of a link, with a notice for each that cannot be had. Those that need a file are kept for it. */
  open(link: string): State {
    const { state, notices, awaited } = parseLink(link, this.now.files);
    for (const notice of notices.slice(0, 4)) this.notify(notice);
    if (awaited) this.entry.awaited = withoutScenes(awaited);
    return state;
  }

  get beforeLesson(): string | undefined {
    return this.entry.beforeLesson;
  }

  /** Undefined again once the file is open. */
  get awaited(): State | undefined {
    return parseLink(this.entry.awaited ?? "", this.now.files).awaited;
  }

  protected override apply(patch: Patch, change: Change): void {
    const [before, next, wasDragging] = [this.now, { ...this.now, ...patch }, this.isDragging.peek()];
    const hasChanged = differ(before, next);
    const name = change.field === undefined ? Object.keys(patch).join() : `typing ${change.field}`;
    const isSlid = Object.values(patch).every((value) => typeof value === "number");
    const isSoonAfter = isSlid && performance.now() - this.gesture.at < SAME_GESTURE_MS;
    const continues = name === this.gesture.keys && (wasDragging || change.field !== undefined || isSoonAfter);
    if (hasChanged && !continues) this.writeNow();
    if (next.lesson === 0 || before.lesson === 0)
      this.entry.beforeLesson = next.lesson === 0 ? undefined : withoutScenes(before);
    if (hasChanged) this.gesture = { keys: name, at: performance.now() };
    super.apply(patch, change);
    if (change.field !== undefined) this.keep(before);
    if (hasChanged && continues) this.writeSoon();
    else if (hasChanged) this.write("pushState");
    if (wasDragging && !change.isDragging) this.writeNow();
  }

  private keep(before: State): void {
    const refusal = isEmbedded(this.now) ? undefined : keepEdit(before, this.now);
    if (refusal && !this.hasWarnedOfStorage) this.notify(refusal);
    this.hasWarnedOfStorage ||= refusal !== undefined;
  }

  private writeSoon(delay = WRITE_DELAY_MS): void {
    this.pendingWrite ||= window.setTimeout(() => this.write("replaceState"), delay);
  }

  private write(how: "pushState" | "replaceState", address = addressOf(this.now)): void {
    this.cancelWrite();
    try {
      history[isFramed() && isEmbedded(this.now) ? "replaceState" : how](this.entry, "", address);
    } catch {
      // A sandboxed frame, or a browser's rate limit. "Copy link" does not depend on the address bar.
    }
    // Chrome refuses without a word.
    this.refusals = location.href === new URL(address).href ? 0 : this.refusals + 1;
    if (this.refusals > 0 && this.refusals <= RETRIES.count) this.writeSoon(RETRIES.milliseconds);
  }

  /** A reload has taken its address before the page hears of it. */
  private keepUnwritten(): void {
    const { hash } = location;
    const [before, wasBehind] = [this.now, this.pendingWrite !== 0];
    saveDrafts();
    if (wasBehind || this.now !== before) this.unwritten.keep(hash, `#${printLink(this.now)}`);
  }

  private cancelWrite(): void {
    clearTimeout(this.pendingWrite);
    this.pendingWrite = 0;
  }

  private readAddress(fragment: string, isFirst: boolean): void {
    this.cancelWrite();
    const known = currentEntry();
    this.entry = { ...this.entry, beforeLesson: undefined, tabs: undefined, ...known };
    const written = this.open(fragment);
    const linked = this.withScene(written);
    if (linked.lesson !== written.lesson)
      this.notify("This link’s scene has a new picture and text, so its settings are shown without them.");
    this.entry.tabs ??= memoryOfLink(linked.lesson > 0 ? DEFAULTS : linked);
    const own = this.memory.scenes ?? linked.scenes;
    const isReplaced = !known && linked.scenes.length > 0 && differ(linked, { ...linked, scenes: own });
    if (isReplaced && own.length > 0)
      this.notify(
        "This link’s lesson is now open in place of yours. Undo, under Share and Edit your lesson, brings yours back.",
      );
    const scenes = isReplaced ? linked.scenes : own;
    this.memory.keep(scenes, isReplaced);
    const ofLesson = placeAmong(scenes, linked);
    const state = { ...linked, ...ofLesson };
    if (!known && state.lesson > 0 && this.now.lesson === 0 && !isFirst)
      this.entry.beforeLesson = withoutScenes(this.now);
    this.gesture = { keys: "", at: 0 };
    super.apply(state, { isDragging: false });
    const isAsWritten = fragment === location.hash && !differ(written, state);
    this.write(
      "replaceState",
      isAsWritten
        ? location.href
        : addressOf({ ...(parseLink(fragment, this.now.files).awaited ?? linked), ...ofLesson }),
    );
  }
}
