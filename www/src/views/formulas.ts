// The objective and each method's step, typeset.
import { explained, type FormulaName, formula, term } from "../glossary/marking";
import type { Method } from "../solver/types";
import { problemOf } from "../state/requests";
import { METHODS } from "../state/runs";
import type { State } from "../state/settings";
import { h, replace } from "../ui/dom";
import { short } from "../ui/format";

export const STEP_FORMULAS: Record<Method, FormulaName[]> = {
  "forward-backward": ["forward-backward"],
  fista: ["fista", "momentum"],
  extragradient: ["scout", "extragradient"],
  "fista-restart": ["fista", "momentum", "restart"],
  "coordinate-descent": ["coordinate-descent"],
};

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
    formula("objective"),
    h("span", {}, formula(loss), ridge > 0 && formula("ridge")),
    formula("penalty"),
    (lower !== null || upper !== null) && h("span", {}, box),
    intercept && explained("with an intercept"),
  ]);
}

/** Each in its method's colour. A line that an earlier method has shown is not repeated. */
export function showSteps(holder: HTMLElement, methods: Method[], hasNames = true): void {
  showOnce(holder, methods, () =>
    methods.map((method, index) => {
      const earlier = methods.slice(0, index).flatMap((other) => STEP_FORMULAS[other]);
      const lines = STEP_FORMULAS[method].filter((name) => !earlier.includes(name)).map(formula);
      return h(
        "div",
        { class: "step-formula", style: `color: var(--${method}-text)` },
        hasNames && h("b", {}, term(method, METHODS[method])),
        h("div", {}, ...lines),
      );
    }),
  );
}
