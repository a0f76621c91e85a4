// The controls of the race's problem, which several views share, with the facts that stand beside them.
import { Study } from "../solver/study";
import type { Facts } from "../solver/types";
import type { Slider } from "../state/kinds";
import { bytesOf, isTable, problemOf } from "../state/requests";
import type { Key, State } from "../state/settings";
import type { Store } from "../state/store";
import { type Control, controlFor, grouped, numberControl } from "./controls";
import { h, replace, setText } from "./dom";
import { count, short } from "./format";

const SIZES = [
  [60, 120],
  [300, 600],
  [1000, 2000],
] as const;
/** cond(A) is only read, so it waits for a lull and leaves the cores to the curves. */
const LULL_MS = 250;

export class ProblemControls {
  readonly delta: Control;
  readonly lambda: Control;
  readonly more: Control[];
  private readonly conditionText = h("span", { class: "readout" });
  private readonly lambdaText = h("span", { class: "readout" });
  private readonly condition: Study<"condition">;
  private readonly ownFacts: Study<"facts", State>;
  private known: { facts: Facts; state: State } | undefined;
  private lull = 0;
  private conditionKey = "";

  constructor(
    private readonly store: Store,
    redraw: () => void,
  ) {
    this.condition = new Study("condition", redraw);
    this.ownFacts = new Study("facts", () => {
      const { answer } = this.ownFacts;
      if (answer) this.learn(answer.value, answer.context);
      redraw();
    });
    const delta = numberControl(store, "delta", { readout: this.conditionText });
    const lambda = numberControl(store, "lambda", {
      readout: this.lambdaText,
      range: (state) => this.lambdaRange(state),
    });
    this.delta = {
      ...delta,
      show: (state) => {
        delta.show(state);
        this.showCondition();
      },
    };
    this.lambda = {
      ...lambda,
      show: (state) => {
        lambda.show(state);
        this.showSparsity(state);
      },
    };
    const controls = (...keys: Key[]): Control[] => keys.map((key) => controlFor(store, key));
    this.more = [
      grouped("stack", [sizeControl(store), ...controls("samples", "features", "seed")], (state) => !isTable(state)),
      grouped("stack", controls("centre", "standardise"), isTable),
      ...controls("scale", "loss", "ridge", "lower", "upper", "tolerance", "guess", "factor", "budget"),
    ];
  }

  /** For a view that has the facts anyway. */
  learn(facts: Facts, state: State): void {
    this.known = { facts, state };
  }

  /** Brings the readouts up to date with the state. */
  update(state: State, viewSuppliesFacts: boolean): void {
    const [problem, bytes] = [problemOf(state, this.store.file), bytesOf(state, this.store.file)];
    if (viewSuppliesFacts) this.ownFacts.release();
    else this.ownFacts.ask([problem], state, bytes);
    const key = JSON.stringify(problem.source);
    if (key === this.conditionKey) return;
    this.conditionKey = key;
    clearTimeout(this.lull);
    // While the page opens, even starting a worker would hold up the first curves.
    const lull = this.known ? LULL_MS : 4 * LULL_MS;
    this.lull = window.setTimeout(() => this.condition.ask([{ ...problem, lambda: 0 }], key, bytes), lull);
  }

  private lambdaRange(state: State): Slider | undefined {
    const largest = this.known?.state.data === state.data ? this.known.facts.lambdaMax : 0;
    if (isTable(state) && largest > 0) return { from: largest / 1e4, to: largest, step: 0.01, log: true };
    return state.scale === "sum" ? { from: 1e-4, to: 1e3, step: 0.01, log: true } : undefined;
  }

  private showCondition(): void {
    const { answer } = this.condition;
    setText(
      this.conditionText,
      answer ? `cond(A) ${answer.value === null ? "> 10⁷" : `= ${short(answer.value)}`}` : "",
    );
    this.conditionText.classList.toggle("stale", answer?.context !== this.conditionKey);
  }

  private showSparsity(state: State): void {
    if (!this.known) return;
    const { facts, state: then } = this.known;
    const ratio = facts.lambdaMax > 0 && [`${short(then.lambda / facts.lambdaMax, 2)} λ`, h("sub", {}, "max")];
    replace(
      this.lambdaText,
      ...(ratio || []),
      facts.support !== null && `${ratio ? ", " : ""}${count(facts.support)} nonzero`,
    );
    // In a drag it trails the slider by a moment, as the curves do.
    const isOld = JSON.stringify(problemOf(then)) !== JSON.stringify(problemOf(state));
    this.lambdaText.classList.toggle("stale", isOld && !this.store.isDragging);
  }
}

function sizeControl(store: Store): Control {
  const options = SIZES.map(([samples, features], index) => h("option", { value: index }, `${samples} × ${features}`));
  const select = h("select", { id: "control-size" }, ...options, h("option", { value: -1 }, "own"));
  select.addEventListener("change", () => {
    const size = SIZES[Number(select.value)];
    if (size) store.set({ samples: size[0], features: size[1] });
    else document.getElementById("control-samples")?.focus();
  });
  const show = (state: State): void => {
    select.value = String(
      SIZES.findIndex(([samples, features]) => samples === state.samples && features === state.features),
    );
  };
  return { element: h("div", { class: "control control-head" }, h("label", { for: select.id }, "Size"), select), show };
}
