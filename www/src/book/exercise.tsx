// An exercise: a task, a figure to answer it in, a hint, and the solver's verdict.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { VIEW_SETTINGS } from "../app/view-settings";
import { useModel } from "../figure/model";
import { differences, type State } from "../state/state";
import { saveDrafts } from "../ui/draft";
import { Button } from "../ui/elements";
import { notify } from "../ui/notices";
import { AnswerCode } from "./answer-code";
import { EXERCISES, type Exercise, type Verdict } from "./exercises";
import { LiveFigure, type Surroundings } from "./live-figure";
import { anchorOf } from "./place";
import { markSolved, solved } from "./solved";
import { type ExerciseText, filledWith } from "./text";

/** Undefined until the runs for the latest settings have ended. */
function useVerdict({ judge }: Exercise, isWanted: boolean): Verdict | undefined {
  const { main, state } = useModel();
  if (!isWanted) return undefined;
  const shown = main.shown.value;
  if (!shown.isFinished || differences(shown.state, state.value, VIEW_SETTINGS).length > 0) return undefined;
  const failure = main.obstacle.value ?? shown.error;
  return failure === undefined
    ? judge(main.data.value as never)
    : { isRight: false, words: "These settings cannot be run." };
}

/** A press leaves the typed code, whose message may then come or go, and move the button from under the pointer. */
const holdPress = (press: PointerEvent): void => (press.currentTarget as Element).setPointerCapture(press.pointerId);

function Checking({ id, hint, why }: ExerciseText): VNode {
  const { store } = useModel();
  const [checked, setChecked] = useState<State | undefined>(undefined);
  const isChecked = checked === store.state.value;
  const verdict = useVerdict(EXERCISES[id] as Exercise, isChecked);
  useLayoutEffect(() => {
    if (verdict?.isRight && !markSolved(id))
      notify("The browser does not let this page store anything, so it will forget what you have solved.");
  }, [verdict?.isRight]);
  const check = (): void => {
    saveDrafts();
    setChecked(store.state.peek());
  };
  return (
    <>
      <div class="checking">
        <Button look="primary" onClick={check} onPointerDown={holdPress}>
          Check
        </Button>
        <p role="status">
          {verdict && <b class={verdict.isRight ? "right" : "wrong"}>{verdict.isRight ? "Right. " : "Not yet. "}</b>}
          {verdict?.words ?? (isChecked && "Running…")}
        </p>
      </div>
      {solved.value.includes(id) && <p class="why" {...filledWith(why)} />}
      <details>
        <summary>Hint</summary>
        <p {...filledWith(hint)} />
      </details>
    </>
  );
}

export function ExerciseBlock({ text, ...surroundings }: Surroundings & { text: ExerciseText }): VNode {
  const [{ id, title, task }, exercise] = [text, EXERCISES[text.id] as Exercise];
  return (
    <section class="exercise" aria-labelledby={anchorOf(id)}>
      <h3 id={anchorOf(id)} data-section={id} tabIndex={-1}>
        <span class="kind">Exercise:</span> {title} {solved.value.includes(id) && <span class="right">✓ solved</span>}
      </h3>
      <LiveFigure {...surroundings} id={id} figure={exercise} task={<span {...filledWith(task)} />}>
        {exercise.takesCode && <AnswerCode />}
        <Checking {...text} />
      </LiveFigure>
    </section>
  );
}
