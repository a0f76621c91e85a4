// The switch between holding λ and holding the number of nonzeros.
import { term } from "../glossary/marking";
import { canHoldNonzeros } from "../state/availability";
import { isTable } from "../state/requests";
import type { State } from "../state/settings";
import type { Control } from "./controls";
import { h, setText } from "./dom";

export function holdControl(onChoice: (holdsNonzeros: boolean) => void): Control {
  const [lambda, nonzeros] = [false, true].map((holdsNonzeros) => {
    const radio = h("input", { type: "radio", name: "hold" });
    radio.addEventListener("change", () => onChoice(holdsNonzeros));
    return radio;
  }) as [HTMLInputElement, HTMLInputElement];
  const label = term("hold", "");
  const element = h(
    "div",
    { class: "control control-head hold" },
    label,
    h(
      "div",
      { class: "segments", role: "radiogroup", "aria-label": "Hold" },
      h("label", {}, lambda, h("span", {}, "λ")),
      h("label", {}, nonzeros, h("span", {}, "nonzeros")),
    ),
  );
  const show = (state: State): void => {
    element.hidden = !canHoldNonzeros(state);
    setText(label, isTable(state) && state.view !== "paper" ? "Hold" : "As δ moves, hold");
    lambda.checked = state.nonzeros === null;
    nonzeros.checked = !lambda.checked;
  };
  return { element, show, key: "nonzeros" };
}
