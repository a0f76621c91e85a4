// Moving through a lesson: the lecturer's own if there is one, and otherwise the built-in one.
import { parseLink, printLink } from "../state/link";
import { isPicture } from "../state/requests";
import { DEFAULTS, differences, KEYS, type Key, pick, type State } from "../state/settings";
import type { Store } from "../state/store";
import { SCENES, type Scene } from "./scenes";

/** What a scene sets. The rest belongs to the lesson and to the room. */
const SCENE_KEYS: Key[] = KEYS.filter((key) => !["lesson", "reveal", "scenes", "projector", "embed"].includes(key));

export function sceneLink(state: State): string {
  return printLink(state, SCENE_KEYS);
}

export function scenesOf(state: State): Scene[] {
  return state.scenes.length > 0
    ? state.scenes.map(({ caption, link }) => ({ title: "Your lesson", question: caption, link, controls: [] }))
    : SCENES;
}

export function currentScene(state: State): Scene | undefined {
  return scenesOf(state)[state.lesson - 1];
}

/** The chapter that scene `lesson` is in. A lecturer's own lesson has none. */
export function chapterOf(state: State): string | undefined {
  return scenesOf(state).findLast(({ chapter }, index) => chapter && index < state.lesson)?.chapter;
}

/** What decides which pictures there are. */
const layoutOf = ({ view, game, data }: State): string =>
  view === "games" ? game : view === "race" && isPicture({ data }) ? "pictures" : view;
const LAYOUT_OF_SCENE = new Map(SCENES.map((scene) => [scene, layoutOf(parseLink(scene.link).state)]));

/** The built-in scene that is on. An own scene shows its whole view. */
export function builtInScene(state: State): Scene | undefined {
  const scene = currentScene(state);
  return scene && LAYOUT_OF_SCENE.get(scene) === layoutOf(state) ? scene : undefined;
}

/** A link that only names a built-in scene sets it up, as does one with the settings that the scene once had. */
export function withScene(linked: State): State {
  const scene = linked.scenes.length === 0 ? currentScene(linked) : undefined;
  const isAt = (state: State): boolean => differences(linked, state, SCENE_KEYS).length === 0;
  const isUnchanged = isAt(DEFAULTS) || (scene?.formerLink !== undefined && isAt(parseLink(scene.formerLink).state));
  if (scene && isUnchanged) return { ...linked, ...pick(parseLink(scene.link).state, SCENE_KEYS) };
  // The text would describe a picture that is not there.
  return scene && !builtInScene(linked) ? { ...linked, lesson: 0, reveal: false } : linked;
}

/** Whether the class is still to predict, and the result is hidden. */
export function isPredicting(state: State): boolean {
  return currentScene(state)?.answer !== undefined && !state.reveal;
}

export function hasStrayed(store: Store): boolean {
  const scene = currentScene(store.state);
  return (
    scene !== undefined && differences(store.state, parseLink(scene.link, store.files).state, SCENE_KEYS).length > 0
  );
}

/** The settings of scene `lesson`, counted from 1. */
export function sceneSettings(store: Store, scenes: Scene[], lesson: number): Partial<State> {
  return { ...pick(store.open(scenes[lesson - 1]?.link ?? ""), SCENE_KEYS), lesson };
}

/** The settings that end the lesson, and bring back what was set up before it. */
export function leavingLesson(store: Store): Partial<State> {
  const { beforeLesson, state } = store;
  const before = state.lesson > 0 && beforeLesson !== undefined && pick(store.open(beforeLesson), SCENE_KEYS);
  return { ...before, lesson: 0, reveal: false };
}

/** What was typed in the scenes that have been left, by each scene's number and link. */
const typedInScenes = new Map<string, Partial<State>>();

/** Opening the scene that is on resets it. */
export function openScene(store: Store, lesson: number, reveal = false): void {
  const [{ state }, scenes] = [store, scenesOf(store.state)];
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
export function finish(store: Store): void {
  store.set({ ...pick(DEFAULTS, SCENE_KEYS), ...leavingLesson(store) });
}

export function forwards(store: Store): void {
  if (isPredicting(store.state)) store.set({ reveal: true });
  else openScene(store, store.state.lesson + 1);
}

export function backwards(store: Store): void {
  const { lesson, reveal } = store.state;
  if (reveal && currentScene(store.state)?.answer) store.set({ reveal: false });
  else openScene(store, lesson - 1, store.state.scenes.length === 0);
}
