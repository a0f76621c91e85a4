// What the page asks of a view, and what views have in common.
import type { Drag, Follower } from "../follow/follower";
import { setExplained } from "../glossary/marking";
import type { Picture } from "../lessons/scenes";
import type { Figure, Style } from "../plot/figure";
import { showLegend } from "../plot/legend";
import { Plot } from "../plot/plot";
import { withSteadyAxes } from "../plot/steady-axes";
import type { Scheduler } from "../solver/scheduler";
import type { Key, State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { h } from "../ui/dom";
import type { ProblemControls } from "../ui/problem-controls";

export type ViewContext = {
  store: Store;
  scheduler: Scheduler;
  problem: ProblemControls;
  /** Results that have merely grown are drawn less often. */
  redraw(isGrowth?: boolean): void;
};
export type CsvTable = { name: string; rows(): (string | number)[][] };

export type View = {
  element: HTMLElement;
  /** What it shows and what to try, in a sentence. */
  introduction(state: State): string;
  /** The `main` controls stay in sight on a projector; the `more` ones are folded away. */
  controls: { main: Control[]; usual: Control[]; more: Control[] };
  /** What the view is drawn from. */
  follower: Follower;
  /** The plot that names the values shown, while they are not the sliders'. */
  mainPlot?(state: State): Plot | undefined;
  /** The plot that a slider moves, where that is not the main one. */
  plotMovedBy?(key: Key): { element: HTMLElement } | undefined;
  /** What a scene may show by itself. */
  pictures?: Partial<Record<Picture, Panel>>;
  /** Set if the view draws the present state without waiting for its follower. */
  isLive?: boolean;
  /** Asks the solver for whatever the state needs. */
  update(state: State, drag: Drag | undefined): void;
  /** Shows what has come back so far. With `isSame`, that is what it was: only sliders have moved. */
  draw(state: State, isSame: boolean): void;
  /** Why there is nothing to show, apart from the solver's errors. */
  obstacle?(state: State): string | undefined;
  /** Whether work may be done ahead; by default it may. */
  worksAhead?(state: State): boolean;
  /** Stops whatever the view has going besides its follower. */
  leave?(): void;
  plots(): Plot[];
  /** Pictures that are no plots, if it has any. */
  picture?(): HTMLCanvasElement | undefined;
  csvTables(): CsvTable[];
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

  /** In a drag, the figure with these of its axes held as they are, as far as its curves allow. */
  steady(figure: Figure, isDragging: boolean, ...axes: ("x" | "y")[]): Figure {
    return withSteadyAxes(figure, isDragging ? this.plot.figure : undefined, axes);
  }

  /** Curves carry their names, so the `legend` is for what does not. */
  show(figure: Figure, note = "", legend: Style[] = []): void {
    setExplained(this.title, figure.title);
    setExplained(this.note, note);
    showLegend(this.legend, legend);
    this.plot.show(figure);
  }
}
