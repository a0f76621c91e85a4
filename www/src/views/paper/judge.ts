// Comparing runs fairly: no verdict rests on the clock's noise, or on what a run might have done with more work.
import type { RunId } from "../../methods/runs";
import type { Status } from "../../solver/types";
import { count, duration, STATUS_WORDS, short } from "../../ui/format";
import { type Entry, FIGURE_RUNS, type Variant } from "./experiment";

/** `cost` is the time or work at the run's end, and `error` its F − F* there. */
export type Finish = Pick<Entry, "at" | "run" | "variant"> & { status: Status; cost: number; error: number };
export type Verdict = "holds" | "holds in part" | "does not hold" | "too close to call" | "undecided";
/** "close" is within the clock's noise, and "undecided" turns on what a run would have done past its budget. */
export type Answer = "yes" | "no" | "close" | "undecided";
/** `place` is for a claim that can hold of a run that does not win. */
export type Finding = { answer: Answer; evidence: string; place?: { rank: number; among: number } };
/** The runs of one panel. */
export type Field = {
  ranked: Finish[];
  find(run: RunId, variant?: Variant, at?: string): Finish;
  tell(finish: Finish): string;
  /** Whether the best of `own` converges at less than `factor` times the cost of the best of `rivals`. */
  beats(own: Finish[], rivals: Finish[], factor?: number): Answer;
};
export type Claim = { claim: string; rule: string; panels: string[]; examine(field: Field): Finding[] };

/** A time may be off by this factor either way, and by this many milliseconds besides. */
export const CLOCK_NOISE = { factor: 1.3, milliseconds: 3 };

/** Those that converged come first, by cost; the others by how close they got. */
export function order(a: Finish, b: Finish): number {
  const [first, second] = [a.status === "converged", b.status === "converged"];
  return first && second ? a.cost - b.cost : Number(second) - Number(first) || a.error - b.error;
}

export function first(finishes: Finish[]): Finish {
  return finishes[0] as Finish;
}

/** What is known of the cost at which the first of these converges. One that used up its budget might have done so at any later cost. */
function costRange(finishes: Finish[], isTimed: boolean): { least: number; most: number } {
  const { factor, milliseconds } = isTimed ? CLOCK_NOISE : { factor: 1, milliseconds: 0 };
  const lowest = (...statuses: Status[]): number =>
    Math.min(...finishes.filter(({ status }) => statuses.includes(status)).map(({ cost }) => cost));
  return {
    least: lowest("converged", "limit") / factor - milliseconds,
    most: lowest("converged") * factor + milliseconds,
  };
}

function compare(own: Finish[], rivals: Finish[], factor: number, isTimed: boolean): Answer {
  const [ours, theirs] = [costRange(own, isTimed), costRange(rivals, isTimed)];
  if (ours.most < factor * theirs.least) return "yes";
  if (ours.least >= factor * theirs.most) return "no";
  const [exact, exactRivals] = [costRange(own, false), costRange(rivals, false)];
  return exact.most === exact.least && exactRivals.most === exactRivals.least ? "close" : "undecided";
}

function verdictOf(answers: Answer[]): Verdict {
  const has = (answer: Answer): boolean => answers.includes(answer);
  if (has("yes") && has("no")) return "holds in part";
  if (has("undecided")) return "undecided";
  if (has("close")) return "too close to call";
  return has("yes") ? "holds" : "does not hold";
}

const ordinal = (rank: number): string => `${rank}${["st", "nd", "rd"][rank - 1] ?? "th"}`;

/** Such as "It comes 3rd, 2nd and 4th of 10." Empty for a claim that has no places. */
export function placeWords(findings: Finding[]): string {
  const places = findings.flatMap(({ place }) => place ?? []);
  const ranks = places.map(({ rank }) => ordinal(rank)).join(", ");
  return places[0] ? `It comes ${ranks.replace(/, (?=\w+$)/, " and ")} of ${places[0].among}.` : "";
}

export function judge(
  claim: Claim,
  finishes: Finish[],
  clock: "time" | "work",
): { verdict: Verdict; findings: (Finding & { at: string })[] } {
  const printed = clock === "time" ? duration : count;
  const tell = (finish: Finish): string =>
    finish.status === "converged"
      ? printed(finish.cost)
      : `${STATUS_WORDS[finish.status]} after ${printed(finish.cost)} (${short(finish.error, 2)})`;
  const beats: Field["beats"] = (own, rivals, factor = 1) => compare(own, rivals, factor, clock === "time");
  const findings = claim.panels.flatMap((at) => {
    const here = finishes.filter((finish) => finish.at === at && !finish.variant);
    const ranked = here.filter((finish) => FIGURE_RUNS.includes(finish.run)).sort(order);
    const find: Field["find"] = (run, variant, where = at) =>
      first(finishes.filter((finish) => finish.at === where && finish.run === run && finish.variant === variant));
    return claim.examine({ ranked, find, tell, beats }).map((finding) => ({ ...finding, at }));
  });
  return { verdict: verdictOf(findings.map(({ answer }) => answer)), findings };
}
