// Moving through a lesson: the built-in one, or the lecturer's own.
import { isOwnCourse, NOT_ALONE, type PageStore } from "../app/page-store";
import { figuresIn } from "../app/parts";
import { DEFAULTS, parseLink } from "../app/settings";
import { VIEW_SETTINGS, viewSettingsIn } from "../app/view-settings";
import { differences, type Patch, pick, remembered, type State } from "../state/state";
import { VIEWS } from "../views";
import { CHAPTERS, type LessonScene, SCENES } from "./scenes";

export type Course = State["course"];

const showSame = (a: State, b: State): boolean => differences(a, b, VIEW_SETTINGS).length === 0;

export const courseOf = (state: State): Course => (isOwnCourse(state) ? "own" : "built-in");

export function scenesOf(state: State, course = courseOf(state)): LessonScene[] {
  return course === "own" ? state.scenes : SCENES;
}

/** The numbers of the scenes, in the order in which they are shown. */
export function orderOf(state: State, course = courseOf(state)): number[] {
  return course === "own" ? state.scenes.map((_, index) => index + 1) : CHAPTERS.flatMap(({ scenes }) => scenes);
}

/** The number of the scene that is this many places on; 0 past either end. */
export function sceneAfter(state: State, places: number): number {
  const order = orderOf(state);
  return order[order.indexOf(state.lesson) + places] ?? 0;
}

export function currentScene(state: State): LessonScene | undefined {
  return scenesOf(state)[state.lesson - 1];
}

const layoutOf = (state: State): string => JSON.stringify([state.view, VIEWS[state.view].layout(state)]);
const layoutOfLink = remembered(4, (link: string) => layoutOf(parseLink(link).state));

/** The scene that is on, as long as it has chosen figures and the view is the one that they were chosen from. */
export function stagedScene(state: State): LessonScene | undefined {
  const scene = currentScene(state);
  const hasFigure = scene?.figures.some((name) => figuresIn(state).includes(name));
  return scene && hasFigure && layoutOfLink(scene.link) === layoutOf(state) ? scene : undefined;
}

/** A link that only names a built-in scene sets it up, as does one with the settings that the scene once had. */
export function withScene(linked: State): State {
  const scene = isOwnCourse(linked) ? undefined : currentScene(linked);
  const isUnchanged =
    showSame(linked, DEFAULTS) ||
    (scene?.formerLink !== undefined && showSame(linked, parseLink(scene.formerLink).state));
  if (scene && isUnchanged) return { ...linked, ...viewSettingsIn(parseLink(scene.link).state) };
  // The text would describe a figure that is not there.
  return scene && !stagedScene(linked) ? { ...linked, lesson: 0, reveal: false } : linked;
}

/** Whether the class is still to predict, and the answer is hidden. */
export function isPredicting(state: State): boolean {
  return Boolean(currentScene(state)?.answer) && !state.reveal;
}

export function hasStrayed(state: State): boolean {
  const scene = currentScene(state);
  return scene !== undefined && !showSame(state, parseLink(scene.link, state.files).state);
}

/** The settings of scene `lesson`, counted from 1. */
export function sceneSettings(store: PageStore, course: Course, lesson: number): Patch {
  const link = scenesOf(store.now, course)[lesson - 1]?.link ?? "";
  // With no scenes of one's own, the link need not say which lesson it means.
  const named = store.now.scenes.length > 0 ? course : DEFAULTS.course;
  return { ...viewSettingsIn(store.open(link)), ...NOT_ALONE, course: named, lesson, reveal: false };
}

export const NO_LESSON: Patch = { lesson: 0, reveal: false, course: DEFAULTS.course };

/** The settings that end the lesson, and bring back what was set up before it. */
export function leavingLesson(store: PageStore): Patch {
  const { beforeLesson, now: state } = store;
  const before = state.lesson > 0 && beforeLesson !== undefined && viewSettingsIn(store.open(beforeLesson));
  return { ...before, ...NO_LESSON };
}

/** What was typed in the scenes that have been left, by each scene's place and link. */
const typedInScenes = new Map<string, Patch>();

/** Opening the scene that is on resets it. */
export function openScene(store: PageStore, lesson: number, course = courseOf(store.now), reveal = false): void {
  const state = store.now;
  if (!scenesOf(state, course)[lesson - 1]) return;
  const nameOf = (where: Course, number: number): string => `${number} ${scenesOf(state, where)[number - 1]?.link}`;
  const [left, next] = [nameOf(courseOf(state), state.lesson), nameOf(course, lesson)];
  if (left === next) typedInScenes.delete(next);
  else if (state.lesson > 0) typedInScenes.set(left, pick(state, ["code", "editor"]));
  store.set({ ...sceneSettings(store, course, lesson), ...typedInScenes.get(next), reveal });
}

export function isAtEnd(state: State): boolean {
  return sceneAfter(state, 1) === 0 && !isPredicting(state);
}

/** A lesson that a link began ends on the opening race. */
export function finish(store: PageStore): void {
  store.set({ ...viewSettingsIn(DEFAULTS), ...leavingLesson(store) });
}

export function forwards(store: PageStore): void {
  if (isPredicting(store.now)) store.set({ reveal: true });
  else openScene(store, sceneAfter(store.now, 1));
}

export function backwards(store: PageStore): void {
  const [state, before] = [store.now, sceneAfter(store.now, -1)];
  if (state.reveal && currentScene(state)?.answer) store.set({ reveal: false });
  else openScene(store, before, courseOf(state), Boolean(scenesOf(state)[before - 1]?.answer));
}
