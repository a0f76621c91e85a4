// The paper's claims, in our words, each with the rule that judges it.
import type { Status } from "../../solver/types";
import { methodOf, type RunId, runName } from "../../state/runs";
import { STATUS_WORDS, short } from "../../ui/format";
import { DELTAS, FIGURE_RUNS } from "./experiment";

/** `cost` is the time or work at the run's end, and `error` its F − F* there. */
export type Finish = { delta: number; run: RunId; status: Status; cost: number; error: number };
export type Verdict = "holds" | "holds in part" | "does not hold";
type Finding = { holds: boolean; evidence: string };
type Field = { delta: number; ranked: Finish[]; find(run: RunId): Finish; tell(finish: Finish): string };
type Claim = { claim: string; rule: string; deltas: number[]; examine(field: Field): Finding[] };

/** Those that converged come first, by cost; the others by how close they got. */
function order(a: Finish, b: Finish): number {
  const [first, second] = [a.status === "converged", b.status === "converged"];
  return first && second ? a.cost - b.cost : Number(second) - Number(first) || a.error - b.error;
}

function first(finishes: Finish[]): Finish {
  return finishes[0] as Finish;
}

function diverges(run: RunId): Claim["examine"] {
  return ({ find }) => [{ holds: find(run).status === "diverged", evidence: STATUS_WORDS[find(run).status] }];
}

export const CLAIMS: Claim[] = [
  {
    claim: "Forward-backward with 2/L is best when A is well conditioned.",
    rule: "It comes first of the ten at δ = 0.1.",
    deltas: [0.1],
    examine: ({ ranked, find, tell }) => {
      const own = find("forward-backward.2");
      const rival = first(ranked.filter((finish) => finish !== own));
      return [
        {
          holds: first(ranked) === own,
          evidence: `place ${ranked.indexOf(own) + 1}, ${tell(own)}; ${runName(rival.run)}: ${tell(rival)}`,
        },
      ];
    },
  },
  {
    claim: "The exact search helps when A is ill conditioned.",
    rule: "At δ = 0.9 it beats every other rule, for forward-backward and for extragradient.",
    deltas: [0.9],
    examine: ({ ranked, find, tell }) =>
      (["forward-backward.exact", "extragradient.exact"] as const).map((run) => {
        const rival = first(ranked.filter((finish) => methodOf(finish.run) === methodOf(run) && finish.run !== run));
        return {
          holds: order(find(run), rival) < 0,
          evidence: `${runName(run)}: ${tell(find(run))}; its best other rule: ${tell(rival)}`,
        };
      }),
  },
  {
    claim: "Extragradient with the exact search does well at every δ.",
    rule: "It converges, at no more than three times the winner’s cost.",
    deltas: DELTAS,
    examine: ({ ranked, find, tell }) => {
      const [own, winner] = [find("extragradient.exact"), first(ranked)];
      const hasConverged = own.status === "converged";
      const comparison =
        own === winner
          ? "the winner"
          : hasConverged
            ? `${short(own.cost / winner.cost, 2)} × the winner`
            : `the best: ${tell(winner)}`;
      return [{ holds: hasConverged && own.cost <= 3 * winner.cost, evidence: `${tell(own)}; ${comparison}` }];
    },
  },
  {
    claim: "FISTA is overtaken asymptotically.",
    rule: "Another method comes first, within the work limit.",
    deltas: DELTAS,
    examine: ({ ranked, tell }) => {
      const [fista, other] = [true, false].map((wanted) =>
        first(ranked.filter((finish) => (methodOf(finish.run) === "fista") === wanted)),
      ) as [Finish, Finish];
      return [
        { holds: order(other, fista) < 0, evidence: `FISTA: ${tell(fista)}; ${runName(other.run)}: ${tell(other)}` },
      ];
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

export function judge(
  claim: Claim,
  finishes: Finish[],
  printCost: (cost: number) => string,
): { verdict: Verdict; findings: (Finding & { delta: number })[] } {
  const tell = (finish: Finish): string =>
    finish.status === "converged"
      ? printCost(finish.cost)
      : `${STATUS_WORDS[finish.status]} (${short(finish.error, 2)})`;
  const findings = claim.deltas.flatMap((delta) => {
    const here = finishes.filter((finish) => finish.delta === delta);
    const ranked = here.filter((finish) => FIGURE_RUNS.includes(finish.run)).sort(order);
    const find = (run: RunId): Finish => first(here.filter((finish) => finish.run === run));
    return claim.examine({ delta, ranked, find, tell }).map((finding) => ({ ...finding, delta }));
  });
  const held = findings.filter((finding) => finding.holds).length;
  return { verdict: held === findings.length ? "holds" : held > 0 ? "holds in part" : "does not hold", findings };
}
