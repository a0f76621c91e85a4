// The page's state, kept in step with the address bar and the browser's history.
import { differences, type Patch, type State } from "../state/state";
import { type Change, Store } from "../state/store";
import { saveDrafts } from "../ui/draft";
import type { OwnScene } from "./lesson-format";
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

const withoutScenes = (state: State): string => printLink({ ...state, scenes: [] });

function addressOf(state: State): string {
  const link = printLink(state);
  return `${location.href.split("#")[0]}${link && `#${link}`}`;
}

const differ = (a: State, b: State): boolean => differences(a, b, SETTINGS).length > 0;

export class PageStore extends Store {
  private gesture = { keys: "", at: 0 };
  private pendingWrite = 0;
  private refusals = 0;

  private entry: Entry = { visit: currentEntry()?.visit ?? Math.random().toString(36).slice(2) };
  private readonly unwritten = new UnwrittenLink(this.entry.visit);
  readonly memory = new SceneMemory(`extragradient scenes ${this.entry.visit}`);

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
    const before = { ...this.now, ...patch };
    const { state, memory } = switchView(before, view, this.entry.tabs ?? memoryOfLink(before));
    if (this.pendingWrite) this.write("replaceState");
    this.entry.tabs = memory;
    this.set(state);
  }

  /** Scenes belong to no entry of the history, so Back never takes one away. A change that `removes` some can be undone. */
  setScenes(scenes: OwnScene[], { removes = false, isTyped = false } = {}): void {
    this.memory.keep(scenes, removes);
    this.state.value = { ...this.now, scenes };
    if (isTyped) this.writeSoon();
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

  get address(): string {
    return addressOf(this.now);
  }

  protected override apply(patch: Patch, change: Change): void {
    const [before, next, wasDragging] = [this.now, { ...this.now, ...patch }, this.isDragging.peek()];
    const hasChanged = differ(before, next);
    const name = change.field === undefined ? Object.keys(patch).join() : `typing ${change.field}`;
    const isSlid = Object.values(patch).every((value) => typeof value === "number");
    const isSoonAfter = isSlid && performance.now() - this.gesture.at < SAME_GESTURE_MS;
    const continues = name === this.gesture.keys && (wasDragging || change.field !== undefined || isSoonAfter);
    if (hasChanged && !continues && this.pendingWrite) this.write("replaceState");
    if (next.lesson === 0 || before.lesson === 0)
      this.entry.beforeLesson = next.lesson === 0 ? undefined : withoutScenes(before);
    if (hasChanged) this.gesture = { keys: name, at: performance.now() };
    super.apply(patch, change);
    if (hasChanged && continues) this.writeSoon();
    else if (hasChanged) this.write("pushState");
    if (wasDragging && !change.isDragging && this.pendingWrite) this.write("replaceState");
  }

  private writeSoon(delay = WRITE_DELAY_MS): void {
    this.pendingWrite ||= window.setTimeout(() => this.write("replaceState"), delay);
  }

  private write(how: "pushState" | "replaceState", address = this.address): void {
    this.cancelWrite();
    try {
      history[how](this.entry, "", address);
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
