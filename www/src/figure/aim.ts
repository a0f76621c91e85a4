// Points the work ahead at the sliders that the user is likely to drag next, whichever figure they belong to.
import { effect, signal } from "@preact/signals";
import { type Aim, WorkAhead } from "../follow/work-ahead";
import { jobsOf } from "../solver/jobs";
import { isLarge, type Scheduler } from "../solver/scheduler";
import { sliders, slidersOf, watchAttention } from "./sliders";

/** Before any slider has been approached, and besides the one that has, this many from the top are worked on. */
const LEADING_SLIDERS = 2;

function aimAt(attended: Element | undefined): Aim | undefined {
  const { model } = sliders.value.find(({ element }) => element === attended) ?? sliders.value[0] ?? {};
  if (!model?.main.isFinished.value || model.isSuspended) return undefined;
  const [{ study, follower }, { state, plan, error }] = [model.main, model.main.shown.value];
  if (error !== undefined || study.isTimed?.(state) || jobsOf(plan).some(({ file }) => isLarge(file))) return undefined;
  const chosen = slidersOf(model).filter(
    ({ element }, index) => element === attended || (index < LEADING_SLIDERS && !model.store.isDragging.value),
  );
  const tracks = chosen.flatMap(({ element, scale }) => {
    const track = follower.trackAlong(scale, state);
    return track ? [{ track, isAttended: element === attended }] : [];
  });
  return { state, cost: follower.lastCost, tracks };
}

export function workAheadOfSliders(scheduler: Scheduler): void {
  const [ahead, attended, isHidden] = [new WorkAhead(scheduler), watchAttention(), signal(document.hidden)];
  document.addEventListener("visibilitychange", () => {
    isHidden.value = document.hidden;
  });
  effect(() => ahead.setAim(isHidden.value ? undefined : aimAt(attended.value)));
}
