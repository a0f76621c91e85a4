// Holds the current view and its controls, and says when it is waiting or has failed.
import { inEffect } from "../state/availability";
import type { State } from "../state/settings";
import type { Control } from "../ui/controls";
import { h, replace, setText } from "../ui/dom";
import { sentence } from "../ui/format";
import { VIEWS } from "../views";
import type { Surroundings, View } from "../views/view";

const OVERDUE_MS = 300;

export class Stage {
  readonly element: HTMLElement;
  readonly sidebar = h("aside", { "aria-label": "Controls" });
  view: View;
  private overdue = 0;
  private readonly views: Partial<Record<State["view"], View>> = {};
  private readonly holder = h("div", { class: "holder" });
  private readonly failure = h("p", { class: "failure", role: "alert" });
  private readonly more = h("details", { class: "more optional" });

  constructor(private readonly surroundings: Surroundings) {
    const waiting = h("div", { class: "waiting", "aria-hidden": "true" }, "Setting up the problem…", h("progress"));
    this.element = h("div", { class: "stage" }, this.failure, this.holder, waiting);
    this.view = this.mount(surroundings.store.state.view);
  }

  update(state: State): void {
    if (this.views[state.view] !== this.view) {
      this.view.leave();
      this.view = this.mount(state.view);
    }
    this.view.update(state);
  }

  draw(state: State): void {
    const { sources, controls } = this.view;
    const error = sources.find((source) => source.error && !source.isPending)?.error;
    setText(this.failure, error ? sentence(error) : "");
    this.holder.classList.toggle("failed", error !== undefined);
    this.showWaiting(sources.some((source) => source.isPending));
    this.view.draw(state);
    const effective = inEffect(state);
    for (const control of [...controls.main, ...controls.usual, ...controls.more]) control.show(effective);
  }

  /** Results that keep coming, as in a drag, are followed as they are; ones that are overdue are marked as old. */
  noteResult(): void {
    clearTimeout(this.overdue);
    this.overdue = 0;
    if (this.view.sources.every((source) => !source.isPending)) this.element.classList.remove("slow");
  }

  private showWaiting(isWaiting: boolean): void {
    this.element.setAttribute("aria-busy", String(isWaiting));
    if (isWaiting && !this.overdue) {
      this.overdue = window.setTimeout(() => this.element.classList.add("slow"), OVERDUE_MS);
    } else if (!isWaiting) this.noteResult();
  }

  private mount(name: State["view"]): View {
    const view = this.views[name] ?? VIEWS[name](this.surroundings);
    this.views[name] = view;
    const { main, usual, more } = view.controls;
    const stack = (controls: Control[], className = ""): HTMLElement =>
      h("div", { class: `stack ${className}` }, ...controls.map((control) => control.element));
    replace(this.holder, view.element);
    replace(this.more, h("summary", {}, "More"), stack(more));
    replace(this.sidebar, stack(main, "main-controls"), stack(usual, "usual-controls"), more.length > 0 && this.more);
    return view;
  }
}
