// The paper's claims, in our words, each with the rule that judges it.
import { methodOf, type RunId, runName } from "../../methods/runs";
import type { State } from "../../state/state";
import { counted, STATUS_WORDS, short } from "../../ui/format";
import { atDelta, atShare, DELTAS, runsOnTable, SAFE_SCOUT, SHARES, USUAL_NONZEROS, type Variant } from "./experiment";
import { type Claim, first, order } from "./judge";

/** For what the paper does not itself claim. */
const OURS = " This is our extension.";
const [LOW, HIGH] = [atDelta(0.1), atDelta(0.9)];

function hardlySuffers(variant: Variant, held: string): Claim {
  return {
    claim: `With ${held} held, extragradient with the exact search hardly suffers from δ.`,
    rule: `At ${HIGH} it costs less than three times what it does at ${LOW}.${variant === "nonzeros" ? OURS : ""}`,
    panels: [HIGH],
    examine: ({ find, tell, beats }) => {
      const [hard, easy] = [find("extragradient.exact", variant), find("extragradient.exact", variant, LOW)];
      const isMeasured = hard.status === "converged" && easy.status === "converged" && easy.cost > 0;
      const ratio = isMeasured ? `, so ${short(hard.cost / easy.cost, 2)} times as much` : "";
      return [{ answer: beats([hard], [easy], 3), evidence: `${tell(hard)}, against ${tell(easy)} at ${LOW}${ratio}` }];
    },
  };
}

const TWO_OVER_L: Claim = {
  claim: "Forward-backward with 2/L is best when A is well conditioned.",
  rule: `It comes first of the ten at ${LOW}.`,
  panels: [LOW],
  examine: ({ ranked, find, tell, beats }) => {
    const own = find("forward-backward.2");
    const rivals = ranked.filter((finish) => finish !== own);
    const best = `${runName(first(rivals).run)}: ${tell(first(rivals))}`;
    return [{ answer: beats([own], rivals), evidence: `place ${ranked.indexOf(own) + 1}, ${tell(own)}; ${best}` }];
  },
};

function searchHelps(claim: string, panels: string[]): Claim {
  return {
    claim,
    rule: "It beats every other rule, for forward-backward and for extragradient.",
    panels,
    examine: ({ ranked, find, tell, beats }) =>
      (["forward-backward.exact", "extragradient.exact"] as const).map((run) => {
        const rivals = ranked.filter((finish) => methodOf(finish.run) === methodOf(run) && finish.run !== run);
        return {
          answer: beats([find(run)], rivals),
          evidence: `${runName(run)}: ${tell(find(run))}; its best other rule: ${tell(first(rivals))}`,
        };
      }),
  };
}

function doesWell(claim: string, panels: string[], variant?: Variant): Claim {
  return {
    claim,
    rule: `It converges, at less than three times the cost of its best rival.${variant ? OURS : ""}`,
    panels,
    examine: ({ ranked, find, tell, beats }) => {
      const own = find("extragradient.exact", variant);
      const rivals = ranked.filter(({ run }) => run !== own.run);
      const best = first(rivals);
      const isMeasured = own.status === "converged" && best.status === "converged" && best.cost > 0;
      const ratio = isMeasured ? `, or ${short(own.cost / best.cost, 2)} times the` : "; against";
      const evidence = `${tell(own)}${ratio} ${tell(best)} of ${runName(best.run)}`;
      const place = { rank: 1 + rivals.filter((rival) => order(rival, own) < 0).length, among: rivals.length + 1 };
      return [{ answer: beats([own], rivals, 3), evidence, place }];
    },
  };
}

function aboutFista(panels: string[]): Claim[] {
  const diverges = (claim: string, run: RunId): Claim => ({
    claim,
    rule: "F grows 10¹²-fold.",
    panels,
    examine: ({ find }) => {
      const { status } = find(run);
      const answer = status === "diverged" ? "yes" : status === "limit" ? "undecided" : "no";
      return [{ answer, evidence: STATUS_WORDS[status] }];
    },
  });
  const isOvertaken: Claim = {
    claim: "FISTA is overtaken asymptotically.",
    rule: "Another method converges first.",
    panels,
    examine: ({ ranked, tell, beats }) => {
      const fista = ranked.filter((finish) => methodOf(finish.run) === "fista");
      const others = ranked.filter((finish) => !fista.includes(finish));
      const evidence = `FISTA: ${tell(first(fista))}; ${runName(first(others).run)}: ${tell(first(others))}`;
      return [{ answer: beats(others, fista), evidence }];
    },
  };
  return [
    isOvertaken,
    diverges("FISTA diverges with 2/L.", "fista.2"),
    diverges("FISTA diverges with the exact search.", "fista.exact"),
  ];
}

export function claimsOf(state: State): Claim[] {
  if (runsOnTable(state)) {
    const panels = SHARES.map(atShare);
    return [
      doesWell("Extragradient with the exact search does well at every λ.", panels),
      doesWell(`The same with s·L = ${SAFE_SCOUT}, which is inside condition C.`, panels, "safe-scout"),
      searchHelps("The exact search helps.", panels),
      ...aboutFista(panels),
    ];
  }
  const panels = DELTAS.map(atDelta);
  return [
    hardlySuffers("lambda", "λ"),
    hardlySuffers("nonzeros", counted(state.nonzeros ?? USUAL_NONZEROS, "nonzero")),
    doesWell("Extragradient with the exact search does well at every δ.", panels),
    searchHelps("The exact search helps when A is ill conditioned.", [HIGH]),
    TWO_OVER_L,
    ...aboutFista(panels),
  ];
}
