// New scenes for the lecturer's own lesson.
import { EMPTY_SCENE, LARGEST_LESSON, LONGEST, MOST_SCENES, type Scene } from "../app/lesson-format";
import type { PageStore } from "../app/page-store";
import { figureAlone, figuresIn, usualControls } from "../app/parts";
import { parseLink } from "../app/settings";
import { viewLink } from "../app/view-settings";
import { lessonFile } from "../share/files";
import type { State } from "../state/state";
import { texOf } from "../tex";
import { VIEWS } from "../views";
import { stagedScene } from "./course";
import type { LessonScene } from "./scenes";

/** The formulas of a built-in scene become part of its answer, where they can be changed. */
function copyOf({ title, link, figures, sliders, question, answer, staging, formulas = [] }: LessonScene): Scene {
  const lines = [answer, ...formulas.map((formula) => `$${texOf(formula).trim()}$`)];
  return { title, link, figures, sliders, question, answer: lines.join("\n").slice(0, LONGEST.answer), staging };
}

/** Of what is on screen: a copy of the scene that is on, or else this figure or the largest. */
export function sceneOnScreen(state: State, figure = figuresIn(state)[0] ?? ""): Scene {
  const [staged, link] = [stagedScene(state), viewLink(state)];
  if (staged) return { ...copyOf(staged), link };
  const sliders = figureAlone(state) ? state.sliders : usualControls(state, figure);
  const title = VIEWS[state.view].standalone[figure]?.title ?? "";
  // Whoever types a method wants to see how it does.
  const staging = sliders.includes("editor") ? { showsResult: true } : {};
  return { ...EMPTY_SCENE, title, link, figures: [figure], sliders, staging };
}

/** With the same words. It keeps its choice of figures if the view still has them. */
export function withSettingsOnScreen(scene: Scene, state: State): Scene {
  const isSameView = parseLink(scene.link).state.view === state.view;
  if (isSameView && scene.figures.every((name) => figuresIn(state).includes(name)))
    return { ...scene, link: viewLink(state) };
  return { ...sceneOnScreen(state), title: scene.title, question: scene.question, answer: scene.answer };
}

/** Returns the reason if there is no room for it. */
export function addScene(store: PageStore, scene: Scene): string | undefined {
  const scenes = [...store.now.scenes, scene];
  if (scenes.length > MOST_SCENES) return `A lesson has at most ${MOST_SCENES} scenes.`;
  if (lessonFile(scenes).size > LARGEST_LESSON) return "With this scene the lesson would be over the limit of 1 MB.";
  store.setScenes(scenes);
  return undefined;
}
