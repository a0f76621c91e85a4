// What is shown over a view while its problem is being set up: how far that has got, and a way out.
import type { Follower } from "../follow/follower";
import type { Scheduler } from "../solver/scheduler";
import { DEFAULTS, differences, PROBLEM_KEYS, pick } from "../state/settings";
import type { Store } from "../state/store";
import { button, h, setText } from "../ui/dom";

/** The solver's share counts this many digits of F*. */
const DIGITS = 12;

export function waitingBox(store: Store, scheduler: Scheduler, follower: () => Follower): HTMLElement {
  const [words, bar] = [h("span", { id: "waiting-words" }), h("progress", { "aria-labelledby": "waiting-words" })];
  const show = (): void => {
    const { progress } = scheduler;
    setText(
      words,
      progress === undefined
        ? "Setting up the problem…"
        : `Finding F*: ${Math.floor(DIGITS * progress)} of ${DIGITS} digits`,
    );
    if (progress === undefined) bar.removeAttribute("value");
    else bar.value = progress;
  };
  scheduler.subscribe(show);
  show();
  /** Back to the problem that is on the plots, or else to the one that the page opens on. */
  const cancel = (): void => {
    const { shown } = follower();
    const isOther =
      shown && shown.error === undefined && differences(shown.state, store.state, PROBLEM_KEYS).length > 0;
    store.set(pick(isOther ? shown.state : DEFAULTS, [...PROBLEM_KEYS, "runs", "budget"]));
  };
  return h("div", { class: "waiting" }, words, bar, button("Cancel", cancel));
}
