// What the page asks of a view, and what views have in common.
import type { Figure } from "../plot/figure";
import { showLegend } from "../plot/legend";
import { Plot } from "../plot/plot";
import type { State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { h, setText } from "../ui/dom";
import type { ProblemControls } from "../ui/problem-controls";

export type Surroundings = { store: Store; problem: ProblemControls; redraw(): void };
export type Sheet = { name: string; rows(): (string | number)[][] };

export type View = {
  element: HTMLElement;
  /** The `main` controls stay in sight on a phone and on a projector; the `more` ones are folded away. */
  controls: { main: Control[]; usual: Control[]; more: Control[] };
  /** Asks the solver for whatever the state needs. */
  update(state: State): void;
  /** Shows what has come back so far. */
  draw(state: State): void;
  /** Frees the workers. */
  leave(): void;
  /** The computations that the view waits for. */
  sources: { isPending: boolean; error: string | undefined }[];
  plots(): Plot[];
  sheets(): Sheet[];
};

/** A plot with its title above and its legend below. */
export class Panel {
  readonly plot = new Plot();
  readonly element: HTMLElement;
  readonly note = h("p", { class: "note result" });
  private readonly title = h("h2", {});
  private readonly legend = h("div", { class: "legend" });

  constructor(className = "", subtitle?: HTMLElement) {
    this.element = h(
      "section",
      { class: `panel ${className}` },
      this.title,
      subtitle,
      this.plot.element,
      this.legend,
      this.note,
    );
  }

  show(figure: Figure, note = "", hasLegend = true): void {
    setText(this.title, figure.title);
    setText(this.note, note);
    showLegend(this.legend, hasLegend ? figure.legend : []);
    this.plot.show(figure);
  }
}
