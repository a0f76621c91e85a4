// The controls of the race's problem, which several views share, with the facts that stand beside them.
import type { Snapshot } from "../follow/follower";
import { type Job, questionJob, secondary } from "../solver/jobs";
import type { Facts } from "../solver/types";
import type { Files } from "../state/files";
import type { Slider } from "../state/kinds";
import { bytesOf, isTable, problemOf } from "../state/requests";
import { DEFAULTS, type Key, type State } from "../state/settings";
import type { Store } from "../state/store";
import { type Control, controlFor, grouped, numberControl } from "./controls";
import { type Child, h, replace, setText } from "./dom";
import { count, short } from "./format";

const SIZES = [
  [60, 120],
  [300, 600],
  [1000, 2000],
] as const;

/** Part of the plan of every view that has the δ slider. It depends on A alone. */
export function conditionJob(state: State, files: Files): Job<number | null> {
  const file = files.get(state.table);
  const { source, loss } = problemOf(state, file);
  const problem = { ...problemOf(DEFAULTS), source, loss };
  return secondary(questionJob("condition", [problem], bytesOf(state, file)));
}

/** For a plan in which nothing else brings the facts beside λ. */
export function factsJob(state: State, files: Files): Job<Facts> {
  const file = files.get(state.table);
  return questionJob("facts", [problemOf(state, file)], bytesOf(state, file));
}

export class ProblemControls {
  /** Names the response, while the problem is a table. */
  readonly table: Control;
  readonly delta: Control;
  readonly lambda: Control;
  readonly more: Control[];
  private readonly conditionText = h("span", { class: "readout" });
  private readonly lambdaText = h("span", { class: "readout" });
  private known: { facts: Facts; state: State } | undefined;
  private described: object | undefined;

  constructor(store: Store) {
    const response = h("p", { class: "table-name" });
    const nameResponse = ({ data, table }: State): void =>
      setText(response, `Response: ${data === "file" ? table : "Y in the diabetes data"}`);
    this.table = grouped("", [{ element: response, show: nameResponse }], isTable);
    this.delta = numberControl(store, "delta", { readout: this.conditionText });
    this.lambda = numberControl(store, "lambda", {
      readout: this.lambdaText,
      range: (state) => this.lambdaRange(state),
    });
    const controls = (...keys: Key[]): Control[] => keys.map((key) => controlFor(store, key));
    this.more = [
      grouped("stack", [sizeControl(store), ...controls("samples", "features", "seed")], (state) => !isTable(state)),
      grouped("stack", controls("centre", "standardise"), isTable),
      ...controls("scale", "loss", "ridge", "lower", "upper", "tolerance", "guess", "factor", "budget"),
    ];
  }

  /** The readouts belong to the curves that are shown, wherever the sliders are by now. */
  describe(shown: Snapshot<{ condition: Job<number | null> }> | undefined): void {
    if (shown === this.described) return;
    this.described = shown;
    const [facts, condition] = [shown?.facts, shown?.results.condition?.value];
    if (shown && facts) this.known = { facts, state: shown.state };
    const size = condition === undefined ? "= …" : condition === null ? "> 10⁷" : `= ${short(condition)}`;
    setText(this.conditionText, shown && shown.error === undefined ? `cond(A) ${size}` : "");
    replace(this.lambdaText, ...(shown && facts ? sparsityWords(shown.state, facts) : []));
  }

  private lambdaRange(state: State): Slider | undefined {
    const largest = this.known?.state.data === state.data ? this.known.facts.lambdaMax : 0;
    if (isTable(state) && largest > 0) return { from: largest / 1e4, to: largest, step: 0.01, log: true };
    return state.scale === "sum" ? { from: 1e-4, to: 1e3, step: 0.01, log: true } : undefined;
  }
}

function sparsityWords({ lambda }: State, { lambdaMax, support }: Facts): Child[] {
  const ratio = lambdaMax > 0 && [`${short(lambda / lambdaMax, 2)} λ`, h("sub", {}, "max")];
  return [...(ratio || []), support !== null && `${ratio ? ", " : ""}${count(support)} nonzero`];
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
