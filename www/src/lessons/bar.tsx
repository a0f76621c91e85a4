// A scene's question and its answer, and the buttons that move through the lesson.
import type { VNode } from "preact";
import type { PageStore } from "../app/page-store";
import { explained, formula } from "../glossary/marking";
import { Button, CloseButton } from "../ui/elements";
import { Menu, type MenuItem } from "../ui/popover";
import { useClicker } from "./clicker";
import {
  backwards,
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
import type { Scene } from "./scenes";

/** The column is narrow, and an equation should stay on one line. */
function unbroken(text: string): string {
  return text.replace(/ ([=<+]) /g, "\u00a0$1\u00a0");
}

/** Says where a sitting can end. A lecturer's own lesson has no chapters. */
function chapterWords(scenes: Scene[], lesson: number): string | undefined {
  const first = scenes.findLastIndex(({ chapter }, index) => chapter && index < lesson);
  const next = scenes.findIndex(({ chapter }, index) => chapter && index >= lesson);
  const length = (next < 0 ? scenes.length : next) - first;
  return first < 0 ? undefined : `${scenes[first]?.chapter}: scene ${lesson - first} of ${length}`;
}

function contents(store: PageStore): MenuItem[] {
  return scenesOf(store.now).flatMap(({ chapter, title, question, answer }, index): MenuItem[] => [
    ...(chapter ? [[chapter] as MenuItem] : []),
    [`${index + 1}. ${answer ? title : question.slice(0, 40)}`, () => openScene(store, index + 1)],
  ]);
}

/** A lecturer's own caption has no answer, and stays plain text. */
function Words({ scene: { question, answer, formulas = [] }, isAsking }: { scene: Scene; isAsking: boolean }): VNode {
  if (!answer) return <p>{question}</p>;
  return (
    <>
      <p class="question">
        {isAsking && <b>Predict. </b>}
        {explained(unbroken(question))}
      </p>
      {!isAsking && <p>{explained(unbroken(answer))}</p>}
      {!isAsking && <div class="formulas">{formulas.map(formula)}</div>}
    </>
  );
}

export function LessonBar({ store, onEdit }: { store: PageStore; onEdit(): void }): VNode | null {
  const state = store.state.value;
  const scene = currentScene(state);
  useClicker(store);
  if (!scene) return null;
  const [isAsking, isStrayed] = [isPredicting(state), hasStrayed(state)];
  const chapter = chapterWords(scenesOf(state), state.lesson);
  return (
    <section class="lesson" aria-label="Lesson">
      <div class="control-head">
        <Menu label={`${state.lesson} of ${scenesOf(state).length}`} look="position" items={contents(store)} />
        <div class="buttons">
          <Button disabled={state.lesson === 1 && (isAsking || !scene.answer)} onClick={() => backwards(store)}>
            Back
          </Button>
          <Button look="primary" onClick={() => (isAtEnd(store.now) ? finish(store) : forwards(store))}>
            {isAsking ? "Reveal" : isAtEnd(state) ? "Finish" : "Next"}
          </Button>
          <CloseButton name="Leave the lesson" onClick={() => store.set(leavingLesson(store))} />
        </div>
      </div>
      {chapter && <p class="chapter">{chapter}</p>}
      <h2>{scene.title}</h2>
      <div class="words" aria-live="polite">
        <Words key={state.lesson} scene={scene} isAsking={isAsking} />
      </div>
      <div class="buttons lesson-foot">
        {isStrayed && scene.answer && <span class="remark">The text is about the scene as it was set.</span>}
        {isStrayed && (
          <Button look="quiet" onClick={() => openScene(store, state.lesson, state.reveal)}>
            Reset the scene
          </Button>
        )}
        {state.scenes.length > 0 && (
          <Button look="quiet optional" onClick={onEdit}>
            Edit the lesson
          </Button>
        )}
      </div>
    </section>
  );
}
