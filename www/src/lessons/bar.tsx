// A scene's question and its answer, and the buttons that move through the lesson.
import type { VNode } from "preact";
import type { PageStore } from "../app/page-store";
import { viewLink } from "../app/view-settings";
import { explained, formula } from "../glossary/marking";
import { Button, CloseButton } from "../ui/elements";
import { OwnText } from "../ui/own-text";
import { Menu, type MenuItem } from "../ui/popover";
import { useClicker } from "./clicker";
import {
  backwards,
  type Course,
  courseOf,
  currentScene,
  finish,
  forwards,
  hasStrayed,
  isAtEnd,
  isPredicting,
  leavingLesson,
  openScene,
  orderOf,
  scenesOf,
} from "./course";
import { CHAPTERS, type LessonScene } from "./scenes";

/** The column is narrow, and an equation should stay on one line. */
function unbroken(text: string): string {
  return text.replace(/ ([=<+]) /g, "\u00a0$1\u00a0");
}

/** Says where a sitting can end. */
function chapterWords(lesson: number): string | undefined {
  const chapter = CHAPTERS.find(({ scenes }) => scenes.includes(lesson));
  if (!chapter || chapter.scenes.length === 1) return chapter?.title;
  return `${chapter.title}: scene ${chapter.scenes.indexOf(lesson) + 1} of ${chapter.scenes.length}`;
}

export function SceneName({ scene: { title, question }, number }: { scene: LessonScene; number: number }): VNode {
  return (
    <>
      {number}. <OwnText text={title || question} />
    </>
  );
}

/** Both lessons, the one that is on first. */
function contents(store: PageStore): MenuItem[] {
  const courses: Course[] = courseOf(store.now) === "own" ? ["own", "built-in"] : ["built-in", "own"];
  return courses.flatMap((course) => {
    const [scenes, order] = [scenesOf(store.now, course), orderOf(store.now, course)];
    const chapters = course === "own" ? [{ title: "Your lesson", scenes: order }] : CHAPTERS;
    const entryOf = (lesson: number): MenuItem => [
      <SceneName scene={scenes[lesson - 1] as LessonScene} number={order.indexOf(lesson) + 1} />,
      () => openScene(store, lesson, course),
    ];
    return order.length === 0 ? [] : chapters.flatMap(({ title, scenes }) => [[title], ...scenes.map(entryOf)]);
  }) as MenuItem[];
}

type WordsProps = { scene: LessonScene; isAsking: boolean; isOwn: boolean };

function Words({ scene: { question, answer, formulas = [] }, isAsking, isOwn }: WordsProps): VNode {
  // The glossary marks the page's own text, and never a user's.
  const set = (text: string): VNode => (isOwn ? <OwnText text={text} /> : explained(unbroken(text)));
  if (!answer) return <p>{set(question)}</p>;
  return (
    <>
      <p class="question">
        {isAsking && <b>Predict. </b>}
        {set(question)}
      </p>
      {!isAsking && <p>{set(answer)}</p>}
      {!isAsking && <div class="formulas">{formulas.map(formula)}</div>}
    </>
  );
}

type Props = { store: PageStore; onEdit(): void; onCopy(): void };

function Foot({ store, scene, onEdit, onCopy }: Props & { scene: LessonScene }): VNode {
  const state = store.state.value;
  const [isOwn, isStrayed] = [courseOf(state) === "own", hasStrayed(state)];
  const keepSettings = (): void =>
    store.setScenes(state.scenes.with(state.lesson - 1, { ...scene, link: viewLink(state) }));
  return (
    <div class="buttons lesson-foot">
      {isStrayed && scene.answer && <span class="remark">The text is about the scene as it was set.</span>}
      {isStrayed && (
        <Button look="quiet" onClick={() => openScene(store, state.lesson, courseOf(state), state.reveal)}>
          Reset the scene
        </Button>
      )}
      {isStrayed && isOwn && (
        <Button look="quiet authoring" onClick={keepSettings}>
          Keep these settings
        </Button>
      )}
      <Button look="quiet authoring" onClick={isOwn ? onEdit : onCopy}>
        {isOwn ? "Edit this scene" : "Copy and change it"}
      </Button>
    </div>
  );
}

export function LessonBar(props: Props): VNode | null {
  const { store } = props;
  const state = store.state.value;
  const scene = currentScene(state);
  useClicker(store);
  if (!scene) return null;
  const [isAsking, isOwn] = [isPredicting(state), courseOf(state) === "own"];
  const [chapter, position] = [!isOwn && chapterWords(state.lesson), orderOf(state).indexOf(state.lesson) + 1];
  return (
    <section class="lesson" aria-label="Lesson">
      <div class="control-head">
        <Menu label={`${position} of ${scenesOf(state).length}`} look="position" items={contents(store)} />
        <div class="buttons">
          <Button disabled={position === 1 && (isAsking || !scene.answer)} onClick={() => backwards(store)}>
            Back
          </Button>
          <Button look="primary" onClick={() => (isAtEnd(store.now) ? finish(store) : forwards(store))}>
            {isAsking ? "Reveal" : isAtEnd(state) ? "Finish" : "Next"}
          </Button>
          <CloseButton name="Leave the lesson" onClick={() => store.set(leavingLesson(store))} />
        </div>
      </div>
      {chapter && <p class="chapter">{chapter}</p>}
      <h2>
        <OwnText text={scene.title || "Your lesson"} />
      </h2>
      <div class="words" aria-live="polite">
        <Words key={`${isOwn} ${state.lesson}`} scene={scene} isAsking={isAsking} isOwn={isOwn} />
      </div>
      <Foot {...props} scene={scene} />
    </section>
  );
}
