// Points the work ahead at the sliders that the user is likely to drag next.
import { type Aim, WorkAhead } from "../follow/work-ahead";
import { isLarge, type Scheduler } from "../solver/scheduler";
import type { Store } from "../state/store";
import { scaleOfSlider, slidersOnPage } from "../ui/sliders";
import { watchAttention } from "./attention";
import type { Stage } from "./stage";

/** Before any slider has been approached, and besides the one that has, this many from the top are worked on. */
const LEADING_SLIDERS = 2;

/** Returns the function to call once the page has been drawn anew. */
export function workAheadFor(stage: Stage, store: Store, scheduler: Scheduler): () => void {
  const ahead = new WorkAhead(scheduler);
  let attended: Element | undefined;

  function aim(): Aim | undefined {
    const [{ state }, { follower, worksAhead }] = [store, stage.view];
    if (document.hidden || worksAhead?.(state) === false || follower.shown?.error !== undefined) return undefined;
    if (isLarge(store.file?.bytes)) return undefined;
    const sliders = slidersOnPage();
    const chosen = sliders.filter(
      (slider, index) => slider === attended || (index < LEADING_SLIDERS && !store.isDragging),
    );
    const tracks = chosen.flatMap((slider) => {
      const scale = scaleOfSlider(slider);
      const track = scale && follower.trackAlong(scale, state);
      return track ? [{ track, isAttended: slider === attended }] : [];
    });
    return { state, cost: follower.lastCost, tracks };
  }

  const update = (): void => ahead.setAim(stage.view.follower.isFinished ? aim() : undefined);
  watchAttention((slider) => {
    if (slider === attended) return;
    attended = slider;
    update();
  });
  document.addEventListener("visibilitychange", update);
  return update;
}
