// The sidebar of every view that shows the race's problem.
import type { VNode } from "preact";
import { type Controls, control } from "../figure/controls";
import { useModel } from "../figure/model";
import { Term } from "../glossary/marking";
import type { Facts } from "../solver/types";
import type { Slider } from "../state/kinds";
import type { State } from "../state/state";
import { optionsFrom, Segments } from "../ui/elements";
import { Chooser } from "./chooser";
import { problemIn } from "./list";
import { holdingLambda, PenaltyReadout, useFacts } from "./readouts";
import { COMMON, conflictOfBounds, hasRidgeOrBounds, isConvex } from "./settings";

/** A LASSO keeps at most as many as there are samples, and the last of them only as λ nears 0. */
function nonzerosRange(state: State, facts: Facts | undefined): Slider {
  const { samples, features } = facts ?? state;
  const most = hasRidgeOrBounds(state) ? features : Math.min(features, Math.floor(0.95 * samples));
  return { from: 1, to: Math.max(1, Math.min(most, COMMON.nonzeros.max)), step: 1 };
}

/** λ, or the nonzeros while they are held. */
function Penalty(): VNode {
  const [state, facts] = [useModel().state.value, useFacts()];
  const children = <PenaltyReadout />;
  if (state.nonzeros !== null) return control(COMMON.nonzeros, { range: nonzerosRange(state, facts), children });
  return control(COMMON.lambda, { range: problemIn(state).lambdaRange(state, facts?.lambdaMax ?? 0), children });
}

export function HoldSwitch({ label, onChoice }: { label: string; onChoice(holdsNonzeros: boolean): void }): VNode {
  const { store, state } = useModel();
  return (
    <div class="control control-head">
      <Term id="hold">{label}</Term>
      <Segments
        group={`${store.name}-hold`}
        name="Hold"
        options={optionsFrom({ lambda: "λ", nonzeros: "nonzeros" })}
        value={state.value.nonzeros === null ? "lambda" : "nonzeros"}
        onChange={(held) => onChoice(held === "nonzeros")}
      />
    </div>
  );
}

/** The other of the two takes the value that it has now, so the problem stays nearly as it is. */
function Hold(): VNode {
  const [{ store, state: live }, facts] = [useModel(), useFacts()];
  const state = live.value;
  const most = nonzerosRange(state, facts).to;
  // At λ = 0 a wide A has more nonzeros than any λ leaves.
  const now = facts?.support && facts.lambda > 0 ? facts.support : Math.min(facts?.support ?? most, most);
  const choose = (holdsNonzeros: boolean): void =>
    store.set(holdsNonzeros ? { nonzeros: Math.max(1, now) } : holdingLambda(state, facts));
  return <HoldSwitch label={problemIn(state).hasDelta ? "As δ moves, hold" : "Hold"} onChoice={choose} />;
}

function canHoldNonzeros(state: State): boolean {
  const allowsZero = (state.lower ?? 0) <= 0 && (state.upper ?? 0) >= 0;
  return isConvex(state) && problemIn(state).hasMinimiser && (allowsZero || state.nonzeros !== null);
}

/** `own` are the problem's own sliders, such as δ. */
export function problemControls(state: State): { chooser: VNode; own: Controls; penalty: VNode; more: Controls } {
  const { main, more } = problemIn(state).controls(state);
  return {
    chooser: <Chooser key="data" />,
    own: main,
    penalty: <Penalty key="lambda" />,
    more: [
      canHoldNonzeros(state) && <Hold key="nonzeros" />,
      ...more,
      control(COMMON.ridge),
      ...[COMMON.lower, COMMON.upper].map((bound) => control(bound, { conflict: conflictOfBounds })),
    ],
  };
}
