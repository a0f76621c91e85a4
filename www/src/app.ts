// Puts the page together: a change of state asks the solver at once, and drawing waits for the next frame.

import { problemChooser } from "./data/chooser";
import { dataDialog } from "./data/dialog";
import { glossaryTooltip } from "./glossary/tooltip";
import { belongsToControl, lessonBar } from "./lessons/bar";
import { builtInScene, isPredicting, withScene } from "./lessons/course";
import { exportDialog } from "./share/export";
import { workAheadFor } from "./shell/aim";
import { header } from "./shell/header";
import { helpSheet } from "./shell/help";
import { Stage } from "./shell/stage";
import { applyTheme, watchTheme } from "./shell/theme";
import type { Scheduler } from "./solver/scheduler";
import { Store } from "./state/store";
import { button, h } from "./ui/dom";
import { noticeBoard, notify } from "./ui/notices";
import { ProblemControls } from "./ui/problem-controls";
import { throttled } from "./ui/throttle";

/** Drawing growing curves in every frame would slow the runs on a machine with few cores. */
const GROWTH_MS = 40;
/** With reduced motion, they are shown in a few stills. */
const STILL_MS = 700;
const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

export function startApp(pristine: Element, scheduler: Scheduler): void {
  const store = new Store(notify, withScene, document.documentElement.dataset.link);
  let frame = 0;
  const redraw = (): void => {
    frame ||= requestAnimationFrame(draw);
  };
  const [redrawSoon, redrawLater] = [throttled(redraw, GROWTH_MS), throttled(redraw, STILL_MS)];
  const redrawForResults = (isGrowth = false): void => {
    if (!isGrowth) redraw();
    else if (reducedMotion.matches) redrawLater();
    else redrawSoon();
  };

  const problem = new ProblemControls(
    store,
    problemChooser(store, scheduler, () => openFile()),
  );
  const stage = new Stage({ store, scheduler, redraw: redrawForResults, problem });
  // The workers get going before the rest of the page is built.
  stage.update(store.state);
  const aimAhead = workAheadFor(stage, store, scheduler);
  const [lesson, help, openExport] = [lessonBar(store), helpSheet(), exportDialog(pristine, store)];
  const openFile = dataDialog(store, scheduler);
  const top = header(store, {
    export: () => openExport(stage.view),
    saveScene: lesson.openEditor,
    help: () => help.showModal(),
  });

  function draw(): void {
    frame = 0;
    applyTheme(store.state, isPredicting(store.state), builtInScene(store.state) !== undefined);
    top.show(store.state);
    lesson.show(store.state);
    stage.draw(store.state);
    aimAhead();
  }

  addEventListener("keydown", (event) => {
    if (event.key === "?" && (!belongsToControl(event) || (event.target as Element).matches("[type=range], .scroller")))
      help.showModal();
    if (event.key === "Escape" && !document.querySelector("dialog[open]"))
      (document.activeElement as HTMLElement | null)?.blur();
  });
  store.subscribe(() => {
    stage.update(store.state);
    redraw();
  });
  document.getElementById("loading")?.remove();
  document.body.prepend(
    button("Skip to the controls", () => stage.sidebar.focus(), { class: "skip" }),
    top.element,
    h("main", {}, lesson.element, stage.element, stage.sidebar),
    noticeBoard(),
    glossaryTooltip(() => store.state.view === "games"),
  );
  watchTheme(redraw);
  cancelAnimationFrame(frame);
  draw();
  // A canvas does not ask for a font, nor notice one arriving.
  document.fonts.load("1em 'Page Sans'").then(redraw, redraw);
}
