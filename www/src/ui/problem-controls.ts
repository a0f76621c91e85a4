// The controls of the race's problem, which several views share, with the facts that stand beside them.
import type { Snapshot } from "../follow/follower";
import { setExplained } from "../glossary/marking";
import type { ReadoutJobs } from "../solver/readouts";
import type { Facts, Support } from "../solver/types";
import { hasEffect } from "../state/availability";
import type { Slider } from "../state/kinds";
import { isPicture, isSimulated, isTable } from "../state/requests";
import { defaultsFor, type Key, SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import { type Control, controlFor, fixed, grouped, numberControl, radioControl } from "./controls";
import { h } from "./dom";
import { counted, short } from "./format";
import { holdControl } from "./hold-control";

const SIZES = [
  [60, 120],
  [300, 600],
  [1000, 2000],
] as const;

export class ProblemControls {
  /** With the conditioning under it, which a table has too. On a picture, the blur or the missing share takes its place. */
  readonly delta: Control;
  /** λ, or the nonzeros while they are held. */
  readonly penalty: Control;
  readonly hold: Control;
  readonly more: Control[];
  private readonly conditionText = h("p", { class: "readout" });
  private readonly penaltyText = h("p", { class: "readout result" });
  private known: { facts: Facts; state: State } | undefined;
  private described: object | undefined;

  constructor(
    private readonly store: Store,
    readonly chooser: Control,
  ) {
    const controls = (...keys: Key[]): Control[] => keys.map((key) => controlFor(store, key));
    const condition = grouped("", [fixed(this.conditionText)], (state) => !isPicture(state));
    this.delta = { ...grouped("", [...controls("delta", "blur", "missing"), condition]), key: "delta" };
    const sliders = [
      numberControl(store, "lambda", { range: (state) => this.lambdaRange(state) }),
      numberControl(store, "nonzeros", { range: (state) => this.nonzerosRange(state) }),
    ];
    this.penalty = { ...grouped("", [...sliders, fixed(this.penaltyText)], hasPenalty), key: "lambda" };
    this.hold = holdControl((holdsNonzeros) => this.setHold(holdsNonzeros));
    this.more = [
      grouped("stack", [sizeControl(store), ...controls("samples", "features")], isSimulated),
      ...controls("side", "seed"),
      grouped("stack", controls("centre", "standardise"), isTable),
      ...controls("scale"),
      // The Cauchy loss cannot hold the nonzeros, so it takes over the λ that held them.
      radioControl(store, "loss", (loss) =>
        loss === "cauchy" && store.state.nonzeros !== null ? this.holdingLambda() : {},
      ),
      ...controls("ridge", "lower", "upper", "tolerance", "guess", "factor", "budget"),
    ];
  }

  /** The other of the two takes the value that it has now, so the problem stays nearly as it is. */
  private setHold(holdsNonzeros: boolean): void {
    const { state } = this.store;
    const [facts, most] = [this.factsFor(state), this.nonzerosRange(state).to];
    // At λ = 0 a wide A has more nonzeros than any λ leaves.
    const now = facts?.support && facts.lambda > 0 ? facts.support : Math.min(facts?.support ?? most, most);
    this.store.set(holdsNonzeros ? { nonzeros: Math.max(1, now) } : this.holdingLambda());
  }

  private holdingLambda(): Partial<State> {
    const { state } = this.store;
    return { nonzeros: null, lambda: this.factsFor(state)?.lambda ?? state.lambda };
  }

  /** The readouts belong to the curves that are shown, wherever the sliders are by now. */
  describe(shown: Snapshot<ReadoutJobs> | undefined): void {
    if (shown === this.described) return;
    this.described = shown;
    const sound = shown?.error === undefined ? shown : undefined;
    if (sound?.facts) this.known = { facts: sound.facts, state: sound.state };
    setExplained(this.conditionText, sound ? conditionWords(sound) : "");
    setExplained(this.penaltyText, sound?.facts ? penaltyWords(sound.state, sound.facts) : "");
  }

  private factsFor(state: State): Facts | undefined {
    return this.known?.state.data === state.data ? this.known.facts : undefined;
  }

  /** It ends at λ_max. Its stops are the same whatever that is, so that stored races are found again. */
  private lambdaRange(state: State): Slider | undefined {
    // A picture's λ_max is that of its coarsest coefficients, far above any λ that is of use.
    if (isPicture(state))
      return {
        from: defaultsFor(state.data).lambda / 100,
        to: defaultsFor(state.data).lambda * 100,
        step: 0.05,
        log: true,
      };
    const largest = this.factsFor(state)?.lambdaMax ?? 0;
    if (!(largest > 0)) return undefined;
    const top = Math.ceil(100 * Math.log10(largest)) / 100;
    const decades = isTable(state) || state.scale === "sum" ? 4 : 3;
    return { from: 10 ** (top - decades), to: 10 ** top, step: 0.01, log: true };
  }

  private nonzerosRange(state: State): Slider {
    const { samples, features } = (isTable(state) && this.factsFor(state)) || state;
    // A LASSO keeps at most as many as there are samples, and the last of them only as λ nears 0.
    const isLasso = state.ridge === 0 && state.lower === null && state.upper === null;
    const most = !isLasso ? features : Math.min(features, Math.floor(0.95 * samples));
    return { from: 1, to: Math.max(1, Math.min(most, SETTINGS.nonzeros.max)), step: 1 };
  }
}

function hasPenalty(state: State): boolean {
  return hasEffect(state, "lambda") || hasEffect(state, "nonzeros");
}

/** `null` is past what can be measured, and `undefined` not yet known. */
export function conditionNumber(value: number | null | undefined): string {
  return value === undefined ? "…" : value === null ? "over 10⁷" : short(value);
}

const equalTo = (value: number | null | undefined): string => `${value === null ? "" : "= "}${conditionNumber(value)}`;

function conditionWords({ plan, results, facts }: Snapshot<ReadoutJobs>): string {
  const [whole, support]: [number | null | undefined, Support | null | undefined] = [
    results.condition?.value,
    results.support?.value,
  ];
  if (results.condition?.error !== undefined) return "";
  const isProperPart = facts?.support !== 0 && facts?.support !== facts?.features;
  const hasSupport = plan.support && results.support?.error === undefined && isProperPart;
  const onSupport = hasSupport ? `, cond(support) ${equalTo(support?.condition)}` : "";
  return `cond(A) ${equalTo(whole)}${onSupport}`;
}

function penaltyWords({ nonzeros }: State, { lambda, lambdaMax, support }: Facts): string {
  const share =
    lambdaMax > 0 && `${nonzeros === null ? "" : `λ = ${short(lambda)} = `}${short(lambda / lambdaMax, 2)} λ_max`;
  return [share, support !== null && support !== nonzeros && counted(support, "nonzero")].filter(Boolean).join(", ");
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
