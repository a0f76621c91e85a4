// The four conditions in full, each with a small picture of its region and the bounds that it buys.
import type { Condition } from "../../api";
import { FORMULAS } from "../../glossary/formulas";
import { explained, formula } from "../../glossary/marking";
import type { Audit } from "../../solver/types";
import { keysOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import type { Store } from "../../state/store";
import { button, h, setText, svg } from "../../ui/dom";
import { CHECKS, verdict } from "./checks";
import { outlineOf, REGIONS, WINDOW } from "./plane";

const PROMISES: Record<Condition, string> = {
  C: "The scout stays close, but F may still grow",
  C1: "F falls at every step",
  C2: "After m steps the error is at most of order 1/m",
  C3: "F falls, at a rate set by its shape near the minimum",
};

/** The plane again, with just this region. */
function thumbnail(condition: Condition): SVGElement {
  const { x, y } = outlineOf(condition);
  const height = (step: number): number =>
    Math.log(step / WINDOW.smallestStep) / Math.log(WINDOW.largestStep / WINDOW.smallestStep);
  const points = x.map((scout, k) => `${scout / WINDOW.largestScout},${1 - height(y[k] as number)}`).join(" ");
  const region = svg("polygon", { points, fill: `var(--${REGIONS[condition].colour})` });
  return svg("svg", { viewBox: "0 0 1 1", class: "thumbnail", "aria-hidden": "true" }, region);
}

export type ConditionList = {
  element: HTMLElement;
  show(state: State, satisfied: Condition[], audit: Audit | undefined): void;
};

export function conditionList(store: Store): ConditionList {
  const bounds = keysOf(CHECKS).map((name) => {
    const [radio, words] = [h("input", { type: "radio", name: "bound" }), h("span", { class: "remark result" })];
    radio.addEventListener("change", () => store.set({ bound: name }));
    const element = h(
      "div",
      { class: "bound" },
      h("label", { class: "tick" }, radio, explained(SETTINGS.bound.options[name])),
      " ",
      words,
    );
    return { name, radio, words, element };
  });
  const blocks = keysOf(REGIONS).map((condition) => {
    const { colour, needsConvexity, example } = REGIONS[condition];
    const jump = button(
      h("span", {}, thumbnail(condition), condition),
      () => store.set({ scout: example[0], step: example[1] }),
      { class: "region", style: `color: var(--${colour}-text)`, title: `Move the steps into ${condition}` },
    );
    const met = h("span", { class: "met" });
    const statement = h(
      "div",
      { class: "statement" },
      formula(FORMULAS[condition]),
      needsConvexity && explained("f convex"),
    );
    const own = bounds.filter(({ name }) => CHECKS[name].condition === condition).map(({ element }) => element);
    return {
      condition,
      met,
      element: h(
        "div",
        { class: "condition" },
        jump,
        h("div", {}, h("div", { class: "statement" }, h("b", {}, PROMISES[condition]), met), statement, ...own),
      ),
    };
  });

  const show: ConditionList["show"] = (state, satisfied, audit) => {
    for (const { condition, met } of blocks) {
      const isMet =
        satisfied.includes(condition) &&
        !(REGIONS[condition].needsConvexity && state.loss === "cauchy" && state.panel !== "kl");
      setText(met, isMet ? "met" : "not met");
      met.classList.toggle("holds", isMet);
    }
    for (const { name, radio, words, element } of bounds) {
      element.hidden = state.panel === "kl";
      radio.checked = name === state.bound;
      setText(words, audit ? verdict(audit[name]) : "");
    }
  };
  const list = h("div", { class: "conditions", role: "group", "aria-label": "The conditions, and the bound to plot" });
  list.append(...blocks.map(({ element }) => element));
  return { element: list, show };
}
