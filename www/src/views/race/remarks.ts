// What the race says under its plot: whatever would puzzle a reader, and otherwise how to read it.
import type { Remark } from "../../figure/figure";
import { ruleOf } from "../../methods/runs";
import { problemIn } from "../../problems/list";
import { conditionNumber, holdingLambda } from "../../problems/readouts";
import { isConvex } from "../../problems/settings";
import { uniquenessCaveat } from "../../problems/words";
import { isOwn } from "../../runs/racers";
import type { State } from "../../state/state";
import { count, counted, short } from "../../ui/format";
import type { Interval } from "./lower-bound";
import { builtInRuns, type Race, REFERENCE_DELTA, racersOf } from "./study";

/** δ has helped once the support and its conditioning are both down to this share of those at the reference δ. */
const EMPTIED = 0.6;

function intervalWords({ lower, upper }: Interval, measure: State["y"]): string {
  const curves: Partial<Record<State["y"], string>> = {
    excess: ` The curves show F above that lower bound, so they may level off near ${short(upper - lower, 2)} while the true error still falls.`,
    distance: " Nor is x* known, so there is no curve.",
  };
  const digits = Math.min(15, 3 + Math.max(0, Math.floor(-Math.log10(1 - lower / upper))) || 3);
  return `F* is not known exactly, but duality gaps prove that it lies between ${short(lower, digits)} and ${short(upper, digits)}.${curves[measure] ?? ""}`;
}

function puzzle({ state, runs, measure, interval }: Race): string {
  if (runs.length > 0 && runs.every(({ trace }) => trace.status === "converged" && trace.work.length === 1))
    return "The start is already optimal, so there is nothing to race for. Try a lower λ.";
  if (
    state.scout >= 1 &&
    runs.some(({ style, trace }) => style.colour === "extragradient" && trace.status === "stalled")
  )
    return "Extragradient has stalled: s·L ≥ 1 is outside the paper’s condition C, and in the steepest direction a step then gains nothing.";
  if (!isConvex(state))
    return "The Cauchy loss is not convex, so there is no F* to compare with. Stationarity is zero at any critical point.";
  if (state.y === "step" && runs.some(isOwn))
    return "A method of your own has no curve here, as its steps are its own affair.";
  if (measure.remark) return measure.remark;
  if (interval && runs.length > 0) return intervalWords(interval, state.y);
  return state.y === "distance" ? uniquenessCaveat(state) : "";
}

const hasSearch = (state: State): boolean => builtInRuns(state).some((run) => ruleOf(run) === "exact");

/** Only a searched step gains from it. Until its conditioning is known, a far smaller support is taken to be enough. */
function emptiedSupport({ state, results, facts }: Race): Remark | undefined {
  const [before, now, size] = [results.reference?.value, results.support?.value, facts?.support];
  if (!hasSearch(state) || !before?.condition || !size || size > (now ? EMPTIED : EMPTIED ** 3) * before.size)
    return undefined;
  if (now && (now.condition ?? Infinity) > EMPTIED * before.condition) return undefined;
  const words =
    `A larger δ can be faster: at this λ it leaves ${counted(size, "nonzero")}, against ${count(before.size)} at δ = ${REFERENCE_DELTA}. ` +
    `That helps the exact search, though not a step of 1/L: the conditioning on the support has fallen from ${conditionNumber(before.condition)} to ${conditionNumber(now?.condition)}.`;
  return { words, offer: { words: `Hold ${before.size} nonzeros, and compare`, patch: { nonzeros: before.size } } };
}

function heldSupport({ state, plan, results, facts }: Race): Remark | undefined {
  if (state.nonzeros === null || !problemIn(state).hasDelta || !plan.support) return undefined;
  return {
    words: `λ now follows δ, so as to leave ${counted(state.nonzeros, "nonzero")}. The support cannot shrink, so a larger δ raises the conditioning on the support: here ${conditionNumber(results.support?.value?.condition)}.`,
    offer: { words: "Hold λ again", patch: holdingLambda(state, facts) },
  };
}

function reading({ state, facts }: Race): string {
  if (!facts) return "";
  const search = hasSearch(state) ? ", or “exact”, the best at every iteration" : "";
  return `F* = ${short(facts.optimum)} is the lowest value of F, so lower is better. A name ends in its step α: a fixed one such as 1/L${search}.`;
}

export function remarkOn(race: Race): Remark {
  if (racersOf(race.state).length === 0) return { words: "Add a run to start a race." };
  const words = puzzle(race);
  return words ? { words } : (emptiedSupport(race) ?? heldSupport(race) ?? { words: reading(race) });
}
