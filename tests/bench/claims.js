// Prints the tables of docs/paper.md. Each argument is one more table to run on, as FILE:RESPONSE.
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { runName } from "../../www/src/methods/runs.ts";
import { claimsOf } from "../../www/src/views/paper/claims.ts";
import { atDelta, atShare, DELTAS, SHARES } from "../../www/src/views/paper/experiment.ts";
import { judge } from "../../www/src/views/paper/judge.ts";
import { experiment, stateOf } from "../page/solver.js";
import { printTable } from "./table.js";

const SEEDS = [1, 2, 3, 4, 5];
const [byLambda, byNonzeros, asPrinted] = ["", "nonzeros=100", "scale=sum"].map((link) =>
  SEEDS.map((seed) => experiment(stateOf(`${link}&seed=${seed}`))),
);

function tally(claim, experiments) {
  const verdicts = experiments.map((finishes) => judge(claim, finishes, "work"));
  const answerAt = (at, { findings }) => {
    const answers = findings.filter((finding) => finding.at === at).map(({ answer }) => answer);
    return ["no", "undecided", "yes"].find((answer) => answers.includes(answer));
  };
  const counts = (at) =>
    ["yes", "no", "undecided"].map((answer) => verdicts.filter((each) => answerAt(at, each) === answer).length);
  return claim.panels.map((at) => counts(at).join("/")).join(", ");
}
printTable(
  ["Claim", "Rule", "At δ", "λ held", "100 nonzeros held", "λ held, `sum`"],
  claimsOf(stateOf("")).map((claim) => [
    claim.claim,
    claim.rule,
    claim.panels.join(", ").replaceAll("δ = ", ""),
    ...[byLambda, byNonzeros, asPrinted].map((experiments) => tally(claim, experiments)),
  ]),
);

const RUNS = ["forward-backward.2", "forward-backward.exact", "fista.1", "extragradient.exact"];
const find = (finishes, run, at, variant) =>
  finishes.find((each) => each.run === run && each.at === at && each.variant === variant);
const printed = ({ status, cost }) =>
  status === "converged" ? cost.toLocaleString("en") : status === "limit" ? "budget" : status;

function span(finishes) {
  const rank = ({ status, cost }) => (status === "converged" ? cost : Number.MAX_VALUE);
  const sorted = finishes.toSorted((a, b) => rank(a) - rank(b));
  return [...new Set([sorted[0], sorted.at(-1)].map(printed))].join(" to ");
}
printTable(
  ["Held", "δ", ...RUNS.map((run) => runName(run))],
  Object.entries({ λ: byLambda, Nonzeros: byNonzeros }).flatMap(([held, experiments]) =>
    DELTAS.map((delta) => [
      held,
      delta,
      ...RUNS.map((run) => span(experiments.map((all) => find(all, run, atDelta(delta))))),
    ]),
  ),
);

const diabetes = stateOf("data=diabetes&experiment=table");
const tables = process.argv.slice(2).map((argument, index) => {
  const [, path, response] = argument.match(/^(.*?)(?::([^:]*))?$/);
  const file = {
    id: index,
    bytes: readFileSync(resolve(process.env.CALLED_FROM ?? ".", path)),
    choice: { response: response ?? null, leftOut: [], reading: {} },
  };
  return [basename(path), experiment({ ...diabetes, data: "file", table: path, files: new Map([[path, file]]) })];
});
printTable(
  ["Table", "λ/λ_max", ...RUNS.map((run) => runName(run)), "The same, s·L = 0.9"],
  [["diabetes", experiment(diabetes)], ...tables].flatMap(([name, finishes]) =>
    SHARES.map((share) => [
      name,
      share,
      ...RUNS.map((run) => printed(find(finishes, run, atShare(share)))),
      printed(find(finishes, "extragradient.exact", atShare(share), "safe-scout")),
    ]),
  ),
);
