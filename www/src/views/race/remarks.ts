// What the race says under its plot: whatever would puzzle a reader, and otherwise how to read it.
import type { Snapshot } from "../../follow/follower";
import { racingRuns, uniquenessCaveat, verticalMeasure } from "../../state/availability";
import { tickedOwnRuns } from "../../state/own-methods";
import { heldNonzeros, isPicture, isTable } from "../../state/requests";
import { ruleOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { count, counted, short } from "../../ui/format";
import { conditionNumber } from "../../ui/problem-controls";
import { isUncertified } from "./lower-bound";
import { bracketIn, entries, type RacePlan, REFERENCE_DELTA } from "./plan";

/** δ has helped once the support and its conditioning are both down to this share of those at the reference δ. */
const EMPTIED = 0.6;

/** The words may be followed by a button that holds this many nonzeros. */
export type Remark = { words: string; offersHold?: number };

function obstacle(state: State, race: Snapshot<RacePlan>): string {
  const [drawn, runs] = [race.state, entries(race)];
  if (runs.length > 0 && runs.every(({ trace }) => trace.status === "converged" && trace.work.length === 1))
    return "The start is already optimal, so there is nothing to race for. Try a lower λ.";
  if (
    drawn.scout >= 1 &&
    runs.some(({ style, trace }) => style.colour === "extragradient" && trace.status === "stalled")
  )
    return "Extragradient has stalled: s·L ≥ 1 is outside the paper’s condition C, and in the steepest direction a step then gains nothing.";
  if (drawn.loss === "cauchy")
    return "The Cauchy loss is not convex, so there is no F* to compare with. Stationarity is zero at any critical point.";
  if (verticalMeasure(state) === "step" && tickedOwnRuns(drawn).length > 0)
    return "A method of your own has no curve here, as its steps are its own affair.";
  if (isPicture(drawn) && verticalMeasure(state) === "distance")
    return "The picture error is the distance to the true picture, as a share of that picture’s own size. No method sees it: they lower F, which is not the same thing.";
  if (isUncertified(drawn, race.facts) && runs.length > 0) {
    const { lower, upper } = bracketIn(race, runs);
    const curves: Partial<Record<State["y"], string>> = {
      excess: ` The curves show F above that lower bound, so they may level off near ${short(upper - lower, 2)} while the true error still falls.`,
      distance: " Nor is x* known, so there is no curve.",
    };
    const digits = Math.min(15, 3 + Math.max(0, Math.floor(-Math.log10(1 - lower / upper))) || 3);
    return `F* is not known exactly, but duality gaps prove that it lies between ${short(lower, digits)} and ${short(upper, digits)}.${curves[verticalMeasure(state)] ?? ""}`;
  }
  return verticalMeasure(state) === "distance" ? uniquenessCaveat(drawn) : "";
}

function hasSearch(state: State): boolean {
  return racingRuns(state).some((run) => ruleOf(run) === "exact");
}

/** Only a searched step gains from it. Until its conditioning is known, a far smaller support is taken to be enough. */
function emptiedSupport({ state, results, facts }: Snapshot<RacePlan>): string {
  const [before, now, size] = [results.reference?.value, results.support?.value, facts?.support];
  if (!hasSearch(state) || !before?.condition || !size || size > (now ? EMPTIED : EMPTIED ** 3) * before.size)
    return "";
  if (now && (now.condition ?? Infinity) > EMPTIED * before.condition) return "";
  return (
    `A larger δ can be faster: at this λ it leaves ${counted(size, "nonzero")}, against ${count(before.size)} at δ = ${REFERENCE_DELTA}. ` +
    `That helps the exact search, though not a step of 1/L: the conditioning on the support has fallen from ${conditionNumber(before.condition)} to ${conditionNumber(now?.condition)}.`
  );
}

function reading({ state, facts }: Snapshot<RacePlan>): string {
  if (!facts) return "";
  return (
    `F* = ${short(facts.optimum)} is the lowest value of F, so a lower curve is nearer the goal. ` +
    `L = ${short(facts.lipschitz, 4)} is the steepest curvature of f. ` +
    `Each name ends in its step α: a fixed one such as 1/L${hasSearch(state) ? ", or “exact”, which searches for the best at every iteration" : ""}.`
  );
}

export function remark(state: State, race: Snapshot<RacePlan> | undefined): Remark {
  if (racingRuns(state).length + tickedOwnRuns(state).length === 0)
    return { words: "Tick a run in the grid to start a race." };
  if (!race) return { words: "" };
  const [puzzle, emptied, held] = [obstacle(state, race), emptiedSupport(race), heldNonzeros(race.state)];
  if (puzzle) return { words: puzzle };
  if (emptied) return { words: emptied, offersHold: race.results.reference?.value?.size };
  if (held === null || isTable(race.state) || !race.plan.support) return { words: reading(race) };
  return {
    words: `λ now follows δ, so as to leave ${counted(held, "nonzero")}. The support cannot shrink, so a larger δ raises the conditioning on the support: here ${conditionNumber(race.results.support?.value?.condition)}.`,
  };
}
