// The objective, typeset.
import type { VNode } from "preact";
import { FORMULAS } from "../glossary/formulas";
import { explained, formula } from "../glossary/marking";
import type { State } from "../state/state";
import { short } from "../ui/format";
import { problemOf } from "./requests";

export function Objective({ state }: { state: State }): VNode {
  const { loss, ridge, lower, upper, intercept } = problemOf(state);
  const box = [lower, "x", upper].flatMap((part) => (typeof part === "number" ? short(part) : (part ?? [])));
  return (
    <div class="objective">
      {formula(FORMULAS.objective)}
      <span>
        {formula(FORMULAS[loss])}
        {ridge > 0 && formula(FORMULAS.ridge)}
      </span>
      {formula(FORMULAS.penalty)}
      {box.length > 1 && <span>for {box.join(" ≤ ")}</span>}
      {intercept && explained("with an intercept")}
    </div>
  );
}
