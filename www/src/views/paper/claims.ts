// The paper's claims, in our words, each with the rule that judges it.
import type { Status } from "../../solver/types";
import { methodOf, type RunId, runName } from "../../state/runs";
import { count, duration, STATUS_WORDS, short } from "../../ui/format";
import { DELTAS, FIGURE_RUNS } from "./experiment";

/** `cost` is the time or work at the run's end, and `error` its F − F* there. */
export type Finish = { delta: number; run: RunId; status: Status; cost: number; error: number };
export type Verdict = "holds" | "holds in part" | "does not hold" | "too close to call" | "undecided";
/** "close" is within the clock's noise, and "undecided" turns on what a run would have done past its limit. */
export type Answer = "yes" | "no" | "close" | "undecided";
type Finding = { answer: Answer; evidence: string };
type Field = {
  ranked: Finish[];
  find(run: RunId): Finish;
  tell(finish: Finish): string;
  /** Whether the best of `own` converges at less than `factor` times the cost of the best of `rivals`. */
  beats(own: Finish[], rivals: Finish[], factor?: number): Answer;
};
type Claim = { claim: string; rule: string; deltas: number[]; examine(field: Field): Finding[] };

/** A time may be off by this factor either way, and by this many milliseconds besides. */
const CLOCK_NOISE = { factor: 1.3, milliseconds: 3 };

/** Those that converged come first, by cost; the others by how close they got. */
function order(a: Finish, b: Finish): number {
  const [first, second] = [a.status === "converged", b.status === "converged"];
  return first && second ? a.cost - b.cost : Number(second) - Number(first) || a.error - b.error;
}

function first(finishes: Finish[]): Finish {
  return finishes[0] as Finish;
}

/** What is known of the cost at which the first of these converges. One at its limit might have done so at any later cost. */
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

function diverges(run: RunId): Claim["examine"] {
  return ({ find }) => {
    const { status } = find(run);
    return [
      {
        answer: status === "diverged" ? "yes" : status === "limit" ? "undecided" : "no",
        evidence: STATUS_WORDS[status],
      },
    ];
  };
}

export const CLAIMS: Claim[] = [
  {
    claim: "Forward-backward with 2/L is best when A is well conditioned.",
    rule: "It comes first of the ten at δ = 0.1.",
    deltas: [0.1],
    examine: ({ ranked, find, tell, beats }) => {
      const own = find("forward-backward.2");
      const rivals = ranked.filter((finish) => finish !== own);
      return [
        {
          answer: beats([own], rivals),
          evidence: `place ${ranked.indexOf(own) + 1}, ${tell(own)}; ${runName(first(rivals).run)}: ${tell(first(rivals))}`,
        },
      ];
    },
  },
  {
    claim: "The exact search helps when A is ill conditioned.",
    rule: "At δ = 0.9 it beats every other rule, for forward-backward and for extragradient.",
    deltas: [0.9],
    examine: ({ ranked, find, tell, beats }) =>
      (["forward-backward.exact", "extragradient.exact"] as const).map((run) => {
        const rivals = ranked.filter((finish) => methodOf(finish.run) === methodOf(run) && finish.run !== run);
        return {
          answer: beats([find(run)], rivals),
          evidence: `${runName(run)}: ${tell(find(run))}; its best other rule: ${tell(first(rivals))}`,
        };
      }),
  },
  {
    claim: "Extragradient with the exact search does well at every δ.",
    rule: "It converges, at less than three times the winner’s cost.",
    deltas: DELTAS,
    examine: ({ ranked, find, tell, beats }) => {
      const [own, winner] = [find("extragradient.exact"), first(ranked)];
      const rivals = ranked.filter((finish) => finish !== own);
      const hasConverged = own.status === "converged";
      const comparison =
        own === winner
          ? "the winner"
          : hasConverged
            ? `${short(own.cost / winner.cost, 2)} × the winner`
            : `the best: ${tell(winner)}`;
      return [{ answer: beats([own], rivals, 3), evidence: `${tell(own)}; ${comparison}` }];
    },
  },
  {
    claim: "FISTA is overtaken asymptotically.",
    rule: "Another method converges first.",
    deltas: DELTAS,
    examine: ({ ranked, tell, beats }) => {
      const fista = ranked.filter((finish) => methodOf(finish.run) === "fista");
      const others = ranked.filter((finish) => !fista.includes(finish));
      const evidence = `FISTA: ${tell(first(fista))}; ${runName(first(others).run)}: ${tell(first(others))}`;
      return [{ answer: beats(others, fista), evidence }];
    },
  },
  { claim: "FISTA diverges with 2/L.", rule: "F grows 10¹²-fold.", deltas: DELTAS, examine: diverges("fista.2") },
  {
    claim: "FISTA diverges with the exact search.",
    rule: "F grows 10¹²-fold.",
    deltas: DELTAS,
    examine: diverges("fista.exact"),
  },
];

function verdictOf(answers: Answer[]): Verdict {
  const has = (answer: Answer): boolean => answers.includes(answer);
  if (has("yes") && has("no")) return "holds in part";
  if (has("undecided")) return "undecided";
  if (has("close")) return "too close to call";
  return has("yes") ? "holds" : "does not hold";
}

export function judge(
  claim: Claim,
  finishes: Finish[],
  clock: "time" | "work",
): { verdict: Verdict; findings: (Finding & { delta: number })[] } {
  const printed = clock === "time" ? duration : count;
  const tell = (finish: Finish): string =>
    finish.status === "converged"
      ? printed(finish.cost)
      : `${STATUS_WORDS[finish.status]} after ${printed(finish.cost)} (${short(finish.error, 2)})`;
  const beats: Field["beats"] = (own, rivals, factor = 1) => compare(own, rivals, factor, clock === "time");
  const findings = claim.deltas.flatMap((delta) => {
    const here = finishes.filter((finish) => finish.delta === delta);
    const ranked = here.filter((finish) => FIGURE_RUNS.includes(finish.run)).sort(order);
    const find = (run: RunId): Finish => first(here.filter((finish) => finish.run === run));
    return claim.examine({ ranked, find, tell, beats }).map((finding) => ({ ...finding, delta }));
  });
  return { verdict: verdictOf(findings.map(({ answer }) => answer)), findings };
}
