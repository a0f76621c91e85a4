import type { VNode } from "preact";
import { type PanelProps, plotted, useSteady } from "../../figure/figure";
import { useLive, useModel } from "../../figure/model";
import { FORMULAS } from "../../glossary/formulas";
import { Explained, formula, OtherSenses, type Senses } from "../../glossary/marking";
import type { Audit, CheckName, Decay } from "../../solver/types";
import { keysOf, type State } from "../../state/state";
import { Select } from "../../ui/elements";
import { useLatest } from "../../ui/hooks";
import { stepsHandle } from "../common/step-axes";
import { CHECKS, checkDrawing, checkTitle, decayDrawing, decayWords, verdict } from "./checks";
import { planeDrawing } from "./plane";
import { sharpeningDrawing } from "./sharpening";
import { GUARANTEES, showsExponent } from "./study";

/** Its point follows the hand itself. What was measured stays, under its own δ, until the next has been. */
export const Plane = plotted(GUARANTEES, ({ state, map }) => {
  const measured = useLatest(map && { map, delta: state.delta });
  const [scout, step] = [useLive((live) => live.scout), useLive((live) => live.step)];
  const drawing = planeDrawing({ ...state, scout, step, delta: measured?.delta ?? state.delta }, measured?.map);
  return {
    drawing,
    note: `The regions overlap. ${drawing.caption}`,
    handle: stepsHandle("scout", "step"),
    movedBy: ["scout", "step"],
  };
});

const EXPONENT = { value: "kl", words: "The KL exponent" };

/** The title of the run's plot is also the choice of what the run is held against. */
function Title({ text }: { text: string }): VNode {
  const { store, state } = useModel();
  const options = [...keysOf(CHECKS).map((value) => ({ value, words: checkTitle(value) })), EXPONENT];
  const choose = (value: string): void =>
    store.set(value === EXPONENT.value ? { panel: "kl" } : { panel: "bounds", bound: value as CheckName });
  return (
    <h2 class="with-menu">
      <Explained text={text} quiet />
      <Select
        name="Bound"
        options={options}
        value={showsExponent(state.value) ? EXPONENT.value : state.value.bound}
        onChange={choose}
      />
    </h2>
  );
}

const POWER: Senses = { q: "kl" };

function againstExponent(state: State, decay: Decay): PanelProps {
  const subtitle = <OtherSenses value={POWER}>{formula(FORMULAS.kl)}</OtherSenses>;
  return { drawing: decayDrawing(decay, state), subtitle, note: decayWords(decay) };
}

function againstBound(state: State, audit: Audit): PanelProps {
  const [{ bound }, { status, iterations }] = [state, audit];
  const ending = status && iterations > 0 ? ` It ${status} at iteration ${iterations}.` : "";
  return {
    drawing: checkDrawing(bound, audit[bound], state),
    subtitle: formula(FORMULAS[bound]),
    note: `Extragradient on the race’s problem.${ending} ${verdict(audit[bound])}`,
  };
}

/** It needs no run, so it follows the hand itself. */
export const Sharpened = plotted(GUARANTEES, () => ({ drawing: sharpeningDrawing(useLive(({ theta }) => theta)) }));

export const RunAgainstTheory = plotted(GUARANTEES, ({ state, audit, decay, worst }) => {
  if (worst) return undefined;
  const { drawing, ...words } = decay ? againstExponent(state, decay) : againstBound(state, audit as Audit);
  return {
    look: "checked",
    heading: state.staging ? undefined : <Title text={drawing.title} />,
    drawing: useSteady(drawing, ["y"], "theta"),
    ...words,
  };
});
