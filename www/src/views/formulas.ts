// The objective and each method's step, typeset.
import { FORMULAS } from "../glossary/formulas";
import { explained, formula, term } from "../glossary/marking";
import type { Method } from "../solver/types";
import { problemOf } from "../state/requests";
import { METHODS } from "../state/runs";
import type { State } from "../state/settings";
import { h, replace } from "../ui/dom";
import { short } from "../ui/format";

/** Builds anew only when the `key` has changed. */
function showOnce(holder: HTMLElement, key: unknown[], build: () => (HTMLElement | false)[]): void {
  if (holder.dataset.key === key.join()) return;
  holder.dataset.key = key.join();
  replace(holder, ...build());
}

export function showObjective(holder: HTMLElement, state: State): void {
  const { loss, ridge, lower, upper } = state;
  const { intercept } = problemOf(state);
  const box = `for ${lower === null ? "" : `${short(lower)} ≤ `}x${upper === null ? "" : ` ≤ ${short(upper)}`}`;
  showOnce(holder, [loss, ridge > 0, box, intercept], () => [
    formula(FORMULAS.objective),
    h("span", {}, formula(FORMULAS[loss]), ridge > 0 && formula(FORMULAS.ridge)),
    formula(FORMULAS.penalty),
    (lower !== null || upper !== null) && h("span", {}, box),
    intercept && explained("with an intercept"),
  ]);
}

/** Each in its method's colour. A line that an earlier method has shown is not repeated. */
export function showSteps(holder: HTMLElement, methods: Method[], hasNames = true): void {
  showOnce(holder, methods, () =>
    methods.map((method, index) => {
      const earlier = methods.slice(0, index).flatMap((other) => METHODS[other].step);
      const lines = METHODS[method].step.filter((line) => !earlier.includes(line)).map((line) => formula(line));
      return h(
        "div",
        { class: "step-formula", style: `color: var(--${method}-text)` },
        hasNames && h("b", {}, term(method, METHODS[method].name)),
        h("div", {}, ...lines),
      );
    }),
  );
}
