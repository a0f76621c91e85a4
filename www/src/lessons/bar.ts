// A scene's question and its answer, and the buttons that move through the lesson.
import { explained, formula } from "../glossary/marking";
import { SYMBOLS_IN_GAMES } from "../glossary/terms";
import type { State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { button, h, replace, setText } from "../ui/dom";
import { type MenuItem, menu } from "../ui/menu";
import {
  backwards,
  chapterOf,
  currentScene,
  finish,
  forwards,
  hasStrayed,
  isAtEnd,
  isPredicting,
  leavingLesson,
  openScene,
  scenesOf,
} from "./course";
import { lessonEditor } from "./editor";

const CLICKER: Record<string, (store: Store) => void> = {
  ArrowRight: forwards,
  ArrowDown: forwards,
  PageDown: forwards,
  ArrowLeft: backwards,
  ArrowUp: backwards,
  PageUp: backwards,
};

/** Whether the focused element has its own use for the key. */
export function belongsToControl(event: KeyboardEvent): boolean {
  const owner =
    event.target instanceof Element &&
    event.target.closest("input:not([type=checkbox]), select, textarea, dialog, .scroller");
  return event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || Boolean(owner);
}

/** The column is narrow, and an equation should stay on one line. */
function unbroken(text: string): string {
  return text.replace(/ ([=<+]) /g, "\u00a0$1\u00a0");
}

/** Says where a sitting can end. */
function chapterWords(state: State): string {
  const chapter = chapterOf(state);
  const members = scenesOf(state).flatMap((_, index) =>
    chapterOf({ ...state, lesson: index + 1 }) === chapter ? [index + 1] : [],
  );
  return chapter ? `${chapter}: scene ${members.indexOf(state.lesson) + 1} of ${members.length}` : "";
}

export function lessonBar(store: Store): Control & { openEditor(): void } {
  const openEditor = lessonEditor(store);
  const [title, words] = [h("h2", {}), h("div", { class: "words", "aria-live": "polite" })];
  const chapter = h("p", { class: "chapter" });
  const back = button("Back", () => backwards(store));
  const next = button("Next", () => (isAtEnd(store.state) ? finish(store) : forwards(store)), { class: "primary" });
  const position = menu("", "position", () =>
    scenesOf(store.state).flatMap(({ chapter, title, question, answer }, index): MenuItem[] => [
      ...(chapter ? [[chapter] as MenuItem] : []),
      [`${index + 1}. ${answer ? title : question.slice(0, 40)}`, () => openScene(store, index + 1)],
    ]),
  );
  const caveat = h("span", { class: "remark" }, "The text is about the scene as it was set.");
  const reset = button("Reset the scene", () => openScene(store, store.state.lesson, store.state.reveal), {
    class: "quiet",
  });
  const edit = button("Edit the lesson", openEditor, { class: "quiet optional" });
  const close = button("×", () => store.set(leavingLesson(store)), {
    class: "quiet close",
    "aria-label": "Leave the lesson",
  });
  const element = h(
    "section",
    { class: "lesson", "aria-label": "Lesson" },
    h("div", { class: "lesson-head" }, position.element, h("div", { class: "buttons" }, back, next, close)),
    chapter,
    title,
    words,
    h("div", { class: "buttons lesson-foot" }, caveat, reset, edit),
  );

  let pointedAt: Element | undefined;
  addEventListener("pointerdown", ({ target }) => {
    pointedAt = target instanceof Element ? target : undefined;
  });
  addEventListener("keydown", (event) => {
    const move = CLICKER[event.key];
    // A control last touched with the pointer keeps its arrow keys, but a clicker's Page keys are not meant for it.
    const isClicker =
      event.key.startsWith("Page") && event.target === pointedAt && pointedAt?.closest("aside, .toolbar");
    if (!move || !currentScene(store.state) || (belongsToControl(event) && !isClicker)) return;
    event.preventDefault();
    move(store);
  });

  let shown = "";
  const show = (state: State): void => {
    const scene = currentScene(state);
    element.hidden = !scene;
    if (!scene) return;
    const [total, isAsking, strayed] = [scenesOf(state).length, isPredicting(state), hasStrayed(store)];
    setText(position.opener, `${state.lesson} of ${total}`);
    setText(title, scene.title);
    setText(chapter, chapterWords(state));
    edit.hidden = state.scenes.length === 0;
    setText(next, isAsking ? "Reveal" : isAtEnd(state) ? "Finish" : "Next");
    back.disabled = state.lesson === 1 && (isAsking || !scene.answer);
    reset.hidden = !strayed;
    caveat.hidden = !strayed || !scene.answer;
    const key = JSON.stringify([scene, isAsking]);
    if (key === shown) return;
    shown = key;
    if (!scene.answer) {
      replace(words, h("p", {}, scene.question));
      return;
    }
    const question = h(
      "p",
      { class: "question" },
      isAsking && h("b", {}, "Predict. "),
      explained(unbroken(scene.question)),
    );
    const answer = h("p", {}, explained(unbroken(scene.answer)));
    const symbols = state.view === "games" ? SYMBOLS_IN_GAMES : {};
    const formulas = h("div", { class: "formulas" }, ...(scene.formulas ?? []).map((line) => formula(line, symbols)));
    replace(words, question, !isAsking && answer, !isAsking && formulas);
  };
  return { element, show, openEditor };
}
