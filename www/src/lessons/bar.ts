// The strip over a view that asks a scene's question and gives its answer.
import type { State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { button, formula, h, replace, setText } from "../ui/dom";
import { backwards, currentScene, forwards, hasStrayed, isVeiled, leavingLesson, openScene, scenesOf } from "./course";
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

export function lessonBar(store: Store): Control & { openEditor(): void } {
  const openEditor = lessonEditor(store);
  const [title, words] = [h("h2", {}), h("div", { class: "words", "aria-live": "polite" })];
  const back = button("Back", () => backwards(store));
  const next = button("Next", () => forwards(store), { class: "primary" });
  const reset = button("Reset the scene", () => openScene(store, store.state.lesson, store.state.reveal), {
    class: "quiet",
  });
  const edit = button("Own lesson", openEditor, { class: "quiet optional" });
  const close = button("×", () => store.set(leavingLesson(store)), {
    class: "quiet close",
    "aria-label": "Leave the lesson",
  });
  const element = h(
    "section",
    { class: "lesson", "aria-label": "Lesson" },
    h("div", { class: "lesson-head" }, title, h("div", { class: "buttons" }, reset, edit, back, next, close)),
    words,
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
    const [total, isAsking, strayed] = [scenesOf(state).length, isVeiled(state), hasStrayed(store)];
    setText(title, `${state.lesson} of ${total} · ${scene.title}`);
    setText(next, isAsking ? "Reveal" : "Next");
    next.disabled = !isAsking && state.lesson === total;
    back.disabled = state.lesson === 1 && (isAsking || !scene.answer);
    reset.hidden = !strayed;
    const key = JSON.stringify([scene, isAsking, strayed]);
    if (key === shown) return;
    shown = key;
    const text =
      isAsking || !scene.answer
        ? [isAsking && h("b", {}, "Predict. "), scene.question]
        : [strayed && h("b", {}, "As the scene was set: "), scene.answer];
    replace(words, h("p", {}, ...text), !isAsking && scene.formula && formula(scene.formula));
  };
  return { element, show, openEditor };
}
