// Holds the current view and its controls, and says when it is waiting, lagging or has failed.
import { setExplained } from "../glossary/marking";
import { builtInScene, currentScene, isPredicting, openScene } from "../lessons/course";
import type { Picture, Scene } from "../lessons/scenes";
import { appearance } from "../plot/plot";
import { inEffect } from "../state/availability";
import { differences, KEYS, SETTINGS, type State } from "../state/settings";
import type { Control } from "../ui/controls";
import { button, h, replace, setText } from "../ui/dom";
import { equation, sentence } from "../ui/format";
import { scaleFor, scaleOfSlider } from "../ui/sliders";
import { VIEWS } from "../views";
import type { View, ViewContext } from "../views/view";
import { waitingBox } from "./waiting";

const OVERDUE_MS = 300;
const SLIDER_KEYS = KEYS.filter((key) => "slider" in SETTINGS[key]);
const look = (): string => JSON.stringify([appearance, devicePixelRatio]);

export class Stage {
  readonly element: HTMLElement;
  readonly sidebar = h("aside", { "aria-label": "Controls", tabindex: -1 });
  view: View;
  private scene: Scene | undefined;
  private overdue = 0;
  private drawn: { state: State; shown: object | undefined; look: string } | undefined;
  private readonly views: Partial<Record<State["view"], View>> = {};
  private readonly holder = h("div", { class: "holder" });
  private readonly sentence = h("p", {});
  private readonly start = button("Start the lessons", () => openScene(this.context.store, 1), {
    class: "primary",
  });
  private readonly introduction = h("div", { class: "introduction optional" }, this.sentence, this.start);
  private readonly failure = h("p", { class: "failure", role: "alert" });
  /** Each plot's own label names its values for a screen reader. */
  private readonly showing = h("p", { class: "showing", "aria-hidden": "true" });
  private readonly more = h("details", { class: "more optional" });

  constructor(private readonly context: ViewContext) {
    const waiting = waitingBox(context.store, context.scheduler, () => this.view.follower);
    this.element = h("div", { class: "stage" }, this.failure, this.holder, waiting);
    this.view = this.mount(context.store.state);
    for (const type of ["pointerdown", "focusin"])
      this.sidebar.addEventListener(type, ({ target }) => this.bringIntoSight(target as Element));
  }

  update(state: State): void {
    if (this.views[state.view] !== this.view) {
      this.view.follower.release();
      this.view.leave?.();
      this.view = this.mount(state);
    } else if (builtInScene(state) !== this.scene) this.mount(state);
    const { isDragging, draggedKey } = this.context.store;
    this.view.update(state, isDragging ? { scale: scaleFor(draggedKey) } : undefined);
  }

  draw(state: State): void {
    const { follower, controls } = this.view;
    const error = this.view.obstacle?.(state) ?? follower.shown?.error;
    // An error about λ names it in its own words.
    setText(this.failure, error ? sentence(error.replace(/^(lambda|λ): /, "")) : "");
    setExplained(this.sentence, this.view.introduction(state));
    this.introduction.hidden = currentScene(state) !== undefined;
    this.sidebar.inert = this.scene !== undefined && isPredicting(state);
    this.start.hidden = state.view !== "race" || state.embed;
    this.holder.classList.toggle("failed", error !== undefined);
    this.element.setAttribute("aria-busy", String(follower.isPending));
    this.showWaiting(follower.isSettingUp && !this.view.isLive);
    this.view.draw(state, this.isSame(state));
    this.drawn = { state, shown: follower.shown, look: look() };
    this.nameShown(state);
    const effective = inEffect(state);
    for (const control of [...controls.main, ...controls.usual, ...controls.more])
      control.show(effective, this.scene?.ranges);
  }

  /** New curves come sooner if the old ones are not drawn again meanwhile. */
  private isSame(state: State): boolean {
    const [drawn, { shown, isPending }] = [this.drawn, this.view.follower];
    if (!drawn || drawn.shown !== shown || drawn.look !== look()) return false;
    const isSlid = differences(drawn.state, state).every((key) => SLIDER_KEYS.includes(key));
    return isSlid && (this.context.store.isDragging || isPending);
  }

  private nameShown(state: State): void {
    const { follower, isLive, mainPlot } = this.view;
    const { shown } = follower;
    const isDrawn = shown && (!isLive || follower.isStandingIn || !follower.isPending);
    const values = isDrawn ? follower.lagging(SLIDER_KEYS).map((key) => equation(shown.state, key)) : [];
    setText(this.showing, values.length > 0 ? `Showing ${values.join(", ")}` : "");
    const plot = mainPlot?.(state)?.element;
    if (!plot) this.showing.remove();
    else if (this.showing.parentElement !== plot) plot.append(this.showing);
  }

  private showWaiting(isWaiting: boolean): void {
    if (isWaiting) {
      this.overdue ||= setTimeout(
        () => this.element.classList.toggle("slow", this.view.follower.isSettingUp),
        OVERDUE_MS,
      );
      return;
    }
    clearTimeout(this.overdue);
    this.overdue = 0;
    this.element.classList.remove("slow");
  }

  /** On a small screen, the plot that a slider moves may have been scrolled away. */
  private bringIntoSight(control: Element): void {
    const key = scaleOfSlider(control.closest(".slide, .stack.tight")?.querySelector("[type=range]") ?? undefined)?.key;
    const plot = key && (this.view.plotMovedBy?.(key) ?? this.view.mainPlot?.(this.context.store.state));
    plot?.element.scrollIntoView({ block: "nearest" });
  }

  /** A built-in scene has only the pictures and the controls that it names. */
  private mount(state: State): View {
    const view = this.views[state.view] ?? VIEWS[state.view](this.context);
    this.views[state.view] = view;
    const scene = builtInScene(state);
    this.scene = scene;
    // The style sheet ranks them: 1 is the large one, 2 the other, and 0 is not shown.
    for (const [name, { element }] of Object.entries(view.pictures ?? {}))
      element.dataset.rank = String(1 + (scene?.pictures?.indexOf(name as Picture) ?? -1));
    if (view.element.parentElement !== this.holder) replace(this.holder, this.introduction, view.element);
    this.holder.scrollTop = 0;

    const { main, usual, more } = view.controls;
    const stack = (controls: Control[], className = ""): HTMLElement =>
      h("div", { class: `stack ${className}` }, ...controls.map((control) => control.element));
    if (scene) {
      const named = scene.controls.flatMap((key) => [...main, ...usual].find((control) => control.key === key) ?? []);
      replace(this.sidebar, named.length > 0 && stack(named, "main-controls"));
    } else {
      replace(this.more, h("summary", {}, "More"), stack(more));
      replace(this.sidebar, stack(main, "main-controls"), stack(usual, "usual-controls"), more.length > 0 && this.more);
    }
    return view;
  }
}
