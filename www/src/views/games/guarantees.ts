// Extragradient's three guarantees in a game: drawn while they hold, and otherwise withdrawn with the reason.
import { explained, term } from "../../glossary/marking";
import type { TermId } from "../../glossary/terms";
import type { Mark, Style } from "../../plot/figure";
import { swatch } from "../../plot/legend";
import type { Check, GameGuarantees } from "../../solver/types";
import { keysOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { h } from "../../ui/dom";
import type { Setup } from "./setup";

type Guarantee = { subject: string; author: string; term: TermId; measure: State["measure"]; style: Style };

const RATE: Style = { colour: "extragradient", size: 2, dash: [0.1, 4.5] };

/** On the plane, where alone the third applies, ‖G‖ is the distance. */
export const GUARANTEES: Record<keyof GameGuarantees, Guarantee> = {
  distance: {
    subject: "Distance never grows",
    author: "Korpelevich",
    term: "korpelevich",
    measure: "distance",
    style: { colour: "extragradient", size: 7, opacity: 0.25 },
  },
  average: { subject: "Average’s gap ≤ c/K", author: "Nemirovski", term: "nemirovski", measure: "gap", style: RATE },
  operator: { subject: "‖G‖² ≤ c/K", author: "Gorbunov", term: "gorbunov", measure: "distance", style: RATE },
};

export function checksOf({ runs }: Setup): [Guarantee, Check][] {
  const checks = runs.find(({ trace }) => trace.guarantees)?.trace.guarantees;
  return checks ? keysOf(GUARANTEES).map((name) => [GUARANTEES[name], checks[name]]) : [];
}

export function drawnGuarantees(setup: Setup, measure: State["measure"]): Mark[] {
  const drawn = checksOf(setup).filter(([about, check]) => about.measure === measure && check.bound.x.length > 0);
  return (setup.scene ? [] : drawn).map(([{ author, style }, { bound }]) => ({
    ...style,
    ...bound,
    shape: "series",
    text: `Bound: ${author}`,
    name: style !== RATE ? "" : measure === "gap" ? "bound for extragradient’s average" : "guaranteed",
    isBackground: style !== RATE,
  }));
}

function verdict({ withdrawn, violations, bound }: Check, hasSteps: boolean): [words: string, className: string] {
  if (withdrawn) return [`withdrawn: ${withdrawn}`, "withdrawn"];
  if (bound.x.length === 0) return [hasSteps ? "not drawn: no solution is given" : "no step to check", "withdrawn"];
  return violations === 0 ? ["holds", "holds"] : [`fails at ${violations} steps`, "status diverged"];
}

export function guaranteeList(setup: Setup, measure: State["measure"]): HTMLElement[] {
  if (setup.state.game === "function")
    return [
      h(
        "p",
        { class: "withdrawn" },
        "No guarantee is drawn. They all need a Φ that is convex in x and concave in y, which the page cannot prove of a typed one.",
      ),
    ];
  const items = checksOf(setup).map(([about, check]) => {
    const [words, className] = verdict(
      check,
      setup.runs.some(({ trace }) => trace.iterations > 0),
    );
    const isDrawn = about.measure === measure && check.bound.x.length > 0;
    const elsewhere = className === "holds" && !isDrawn && `; see the y axis “${about.measure}”`;
    const name = term(about.term, `${about.subject} (${about.author})`);
    return h("li", {}, name, " ", h("span", { class: className }, words), isDrawn ? swatch(about.style) : elsewhere);
  });
  return items.length > 0
    ? [h("h2", {}, explained("Extragradient’s guarantees after K steps")), h("ul", {}, ...items)]
    : [];
}
