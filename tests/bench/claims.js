// Prints the tables of docs/paper.md.
import { runName } from "../../www/src/state/runs.ts";
import { CLAIMS, judge } from "../../www/src/views/paper/claims.ts";
import { DELTAS } from "../../www/src/views/paper/experiment.ts";
import { experiment } from "../page/lab.js";
import { printTable } from "./table.js";

const SEEDS = [1, 2, 3, 4, 5];
const [features, sum] = ["features", "sum"].map((scale) => SEEDS.map((seed) => experiment({ seed, scale })));

function tally(claim, experiments) {
  const verdicts = experiments.map((finishes) => judge(claim, finishes, "work"));
  const answerAt = (delta, { findings }) => {
    const answers = findings.filter((finding) => finding.delta === delta).map(({ answer }) => answer);
    return ["no", "undecided", "yes"].find((answer) => answers.includes(answer));
  };
  const counts = (delta) =>
    ["yes", "no", "undecided"].map((answer) => verdicts.filter((each) => answerAt(delta, each) === answer).length);
  return claim.deltas.map((delta) => `δ = ${delta}: ${counts(delta).join("/")}`).join(", ");
}
printTable(
  ["Claim", "Rule", "`features`", "`sum`"],
  CLAIMS.map((claim) => [claim.claim, claim.rule, tally(claim, features), tally(claim, sum)]),
);

function span(run, delta) {
  const finishes = features.map((all) => all.find((finish) => finish.run === run && finish.delta === delta));
  const counts = finishes.map(({ status, iterations }) =>
    status === "converged" ? iterations : Number.POSITIVE_INFINITY,
  );
  const ends = [Math.min(...counts), Math.max(...counts)].map((count) =>
    Number.isFinite(count) ? count.toLocaleString("en") : "limit",
  );
  return [...new Set(ends)].join(" to ");
}
const runs = ["forward-backward.2", "forward-backward.exact", "fista.1", "extragradient.exact"];
printTable(
  ["δ", ...runs.map((run) => runName(run))],
  DELTAS.map((delta) => [delta, ...runs.map((run) => span(run, delta))]),
);
