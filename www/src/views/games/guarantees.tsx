// Extragradient's three guarantees in a game: drawn while they hold, and otherwise withdrawn with the reason.
import type { VNode } from "preact";
import { explained, Term } from "../../glossary/marking";
import type { TermId } from "../../glossary/terms";
import type { Mark, Style } from "../../plot/drawing";
import { Swatch } from "../../plot/legend";
import type { Check, GameGuarantees } from "../../solver/types";
import { keysOf } from "../../state/state";
import type { GameMeasure } from "./games";
import type { Play } from "./study";

type Guarantee = { subject: string; author: string; term: TermId; measure: GameMeasure; style: Style };

const RATE: Style = { colour: "extragradient", size: 2, dash: [0.1, 4.5] };

/** On the plane, where alone the third applies, ‖G‖ is the distance. */
const GUARANTEES: Record<keyof GameGuarantees, Guarantee> = {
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

export function checksOf({ runs }: Play): [Guarantee, Check][] {
  const checks = runs.find(({ trace }) => trace.guarantees)?.trace.guarantees;
  return checks ? keysOf(GUARANTEES).map((name) => [GUARANTEES[name], checks[name]]) : [];
}

export function drawnGuarantees(play: Play): Mark[] {
  const { state, measure } = play;
  const drawn = checksOf(play).filter(([about, check]) => about.measure === measure && check.bound.x.length > 0);
  return (state.staging ? [] : drawn).map(([{ author, style }, { bound }]) => ({
    ...style,
    ...bound,
    shape: "series",
    text: `Bound: ${author}`,
    name: style !== RATE ? "" : measure === "gap" ? "bound for extragradient’s average" : "guaranteed",
    isBackground: style !== RATE,
  }));
}

function verdict({ withdrawn, violations, bound }: Check, hasSteps: boolean): [words: string, look: string] {
  if (withdrawn) return [`withdrawn: ${withdrawn}`, "remark"];
  if (bound.x.length === 0) return [hasSteps ? "not drawn: it needs the one solution" : "no step to check", "remark"];
  return violations === 0 ? ["holds", "status holds"] : [`fails at ${violations} steps`, "status diverged"];
}

export function Guarantees(play: Play): VNode | null {
  const { game, runs, measure } = play;
  if (game.whyNoGuarantee) return <p class="checks remark">{game.whyNoGuarantee}</p>;
  const hasSteps = runs.some(({ trace }) => trace.iterations > 0);
  const items = checksOf(play).map(([about, check]) => {
    const [words, look] = verdict(check, hasSteps);
    const isDrawn = about.measure === measure && check.bound.x.length > 0;
    return (
      <li>
        <Term id={about.term}>{`${about.subject} (${about.author})`}</Term> <span class={look}>{words}</span>
        {isDrawn ? <Swatch style={about.style} /> : words === "holds" && `; see the y axis “${about.measure}”`}
      </li>
    );
  });
  if (items.length === 0) return null;
  return (
    <section class="checks">
      <h2>{explained("Extragradient’s guarantees after K steps")}</h2>
      <ul>{items}</ul>
    </section>
  );
}
