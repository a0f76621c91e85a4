// The four conditions. Each opens on its formula and on the bounds that it buys.
import type { VNode } from "preact";
import { type Condition, conditions } from "../../api";
import { Fold, SetButton } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { FORMULAS } from "../../glossary/formulas";
import { explained, formula } from "../../glossary/marking";
import { isConvex } from "../../problems/settings";
import type { CheckName } from "../../solver/types";
import { keysOf } from "../../state/state";
import { CHECKS, verdict } from "./checks";
import { REGIONS } from "./plane";
import { type Findings, GUARANTEES, showsExponent } from "./study";

const PROMISES: Record<Condition, string> = {
  C: "The scout stays close",
  C1: "F falls at every step",
  C2: "The error falls like 1/m",
  C3: "F’s shape sets the rate",
};

function ConditionRow({ condition, state, audit }: Findings & { condition: Condition }): VNode {
  const [{ colour, needsConvexity, example }, { scout, step }] = [REGIONS[condition], state];
  const suitsProblem = !needsConvexity || isConvex(state) || showsExponent(state);
  const isMet = suitsProblem && conditions({ scout, step }).includes(condition);
  const summary = (
    <>
      <b style={{ color: `var(--${colour}-text)` }}>{condition}</b>
      {PROMISES[condition]}
      <span class={isMet ? "status holds" : "status"}>{isMet ? "met" : "not met"}</span>
    </>
  );
  const boundLine = (bound: CheckName): VNode => (
    <p class="bound">
      <SetButton look="link" patch={{ panel: "bounds", bound }}>
        {CHECKS[bound].name}
      </SetButton>{" "}
      <span class="remark">{audit && verdict(audit[bound])}</span>
    </p>
  );
  return (
    <Fold look="line condition" summary={summary}>
      <p class="statement">
        {formula(FORMULAS[condition])} {needsConvexity && explained("f convex")}
      </p>
      {keysOf(CHECKS)
        .filter((name) => CHECKS[name].condition === condition)
        .map(boundLine)}
      <SetButton patch={{ scout: example[0], step: example[1] }}>Move the steps into {condition}</SetButton>
    </Fold>
  );
}

export const Conditions = figure(GUARANTEES, (findings) => (
  <section class="conditions" aria-label="The conditions">
    {keysOf(REGIONS).map((condition) => (
      <ConditionRow key={condition} condition={condition} {...findings} />
    ))}
  </section>
));
