// Moving through a lesson: the lecturer's own if there is one, and otherwise the built-in one.
import type { PageStore } from "../app/page-store";
import { DEFAULTS, parseLink, VIEW_SETTINGS } from "../app/settings";
import { writeLink } from "../problems/link";
import { differences, keysOf, type Patch, pick, type State } from "../state/state";
import { VIEWS } from "../views";
import { SCENES, type Scene } from "./scenes";

const viewSettingsIn = (state: State): Patch => pick(state, keysOf(VIEW_SETTINGS));
const showSame = (a: State, b: State): boolean => differences(a, b, VIEW_SETTINGS).length === 0;

export function sceneLink(state: State): string {
  return writeLink(state, VIEW_SETTINGS);
}

export function scenesOf(state: State): Scene[] {
  return state.scenes.length > 0
    ? state.scenes.map(({ caption, link }) => ({ title: "Your lesson", question: caption, link, controls: [] }))
    : SCENES;
}

export function currentScene(state: State): Scene | undefined {
  return scenesOf(state)[state.lesson - 1];
}

const layoutOf = (state: State): string => JSON.stringify([state.view, VIEWS[state.view].layout(state)]);
const LAYOUT_OF_SCENE = new Map(SCENES.map((scene) => [scene, layoutOf(parseLink(scene.link).state)]));

/** The built-in scene that is on, as long as the view has the figures that it was written for. */
export function builtInScene(state: State): Scene | undefined {
  const scene = currentScene(state);
  return scene && LAYOUT_OF_SCENE.get(scene) === layoutOf(state) ? scene : undefined;
}

/** A link that only names a built-in scene sets it up, as does one with the settings that the scene once had. */
export function withScene(linked: State): State {
  const scene = linked.scenes.length === 0 ? currentScene(linked) : undefined;
  const isUnchanged =
    showSame(linked, DEFAULTS) ||
    (scene?.formerLink !== undefined && showSame(linked, parseLink(scene.formerLink).state));
  if (scene && isUnchanged) return { ...linked, ...viewSettingsIn(parseLink(scene.link).state) };
  // The text would describe a figure that is not there.
  return scene && !builtInScene(linked) ? { ...linked, lesson: 0, reveal: false } : linked;
}

/** Whether the class is still to predict, and the result is hidden. */
export function isPredicting(state: State): boolean {
  return currentScene(state)?.answer !== undefined && !state.reveal;
}

export function hasStrayed(state: State): boolean {
  const scene = currentScene(state);
  return scene !== undefined && !showSame(state, parseLink(scene.link, state.files).state);
}

/** The settings of scene `lesson`, counted from 1. */
export function sceneSettings(store: PageStore, scenes: Scene[], lesson: number): Patch {
  return { ...viewSettingsIn(store.open(scenes[lesson - 1]?.link ?? "")), lesson };
}

/** The settings that end the lesson, and bring back what was set up before it. */
export function leavingLesson(store: PageStore): Patch {
  const { beforeLesson, now: state } = store;
  const before = state.lesson > 0 && beforeLesson !== undefined && viewSettingsIn(store.open(beforeLesson));
  return { ...before, lesson: 0, reveal: false };
}

/** What was typed in the scenes that have been left, by each scene's number and link. */
const typedInScenes = new Map<string, Patch>();

/** Opening the scene that is on resets it. */
export function openScene(store: PageStore, lesson: number, reveal = false): void {
  const [state, scenes] = [store.now, scenesOf(store.now)];
  if (!scenes[lesson - 1]) return;
  const nameOf = (number: number): string => `${number} ${scenes[number - 1]?.link}`;
  if (lesson === state.lesson) typedInScenes.delete(nameOf(lesson));
  else if (state.lesson > 0) typedInScenes.set(nameOf(state.lesson), pick(state, ["code", "editor"]));
  store.set({ ...sceneSettings(store, scenes, lesson), ...typedInScenes.get(nameOf(lesson)), reveal });
}

export function isAtEnd(state: State): boolean {
  return state.lesson === scenesOf(state).length && !isPredicting(state);
}

/** A lesson that a link began ends on the opening race. */
export function finish(store: PageStore): void {
  store.set({ ...viewSettingsIn(DEFAULTS), ...leavingLesson(store) });
}

export function forwards(store: PageStore): void {
  if (isPredicting(store.now)) store.set({ reveal: true });
  else openScene(store, store.now.lesson + 1);
}

export function backwards(store: PageStore): void {
  const { lesson, reveal } = store.now;
  if (reveal && currentScene(store.now)?.answer) store.set({ reveal: false });
  else openScene(store, lesson - 1, store.now.scenes.length === 0);
}
