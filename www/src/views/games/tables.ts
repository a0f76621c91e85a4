// A game's runs as the table on the page, and as numbers to export.
import { explained, formula, term } from "../../glossary/marking";
import { SYMBOLS_IN_GAMES } from "../../glossary/terms";
import type { Curve, GameTrace } from "../../solver/types";
import { GAME_METHODS } from "../../state/game-methods";
import { type Child, h, table } from "../../ui/dom";
import { STATUS_WORDS, short } from "../../ui/format";
import type { CsvTable } from "../view";
import { checksOf } from "./guarantees";
import { type DrawnRun, fateOf, isCircling, type Setup } from "./setup";

const FATES = {
  converges: ["converges", "converged"],
  diverges: ["diverges", "diverged"],
  neither: ["never gains", "stalled"],
};

/** With as many digits as tell it from 1. */
function factorWords(factor: number): string {
  const decimals = Math.ceil(-Math.log10(Math.abs(factor - 1))) + 1;
  return factor.toFixed(decimals > 12 ? 3 : Math.max(3, decimals));
}

function statusOf(trace: GameTrace): string[] {
  if (isCircling(trace)) return ["not gaining", "stalled"];
  if (trace.status === "limit") return ["still gaining"];
  return trace.status ? [STATUS_WORDS[trace.status], trace.status] : ["running"];
}

/** On the plane the factor tells the future, where a status tells only of the steps so far. */
function outcome({ stability, trace }: DrawnRun): Child[] {
  const [words, className] = stability ? FATES[fateOf(stability)] : statusOf(trace);
  const number = stability ? factorWords(stability.factor) : short(trace.error.y.at(-1), 2);
  return [h("span", { class: `status ${className ?? ""}` }, words), number];
}

export function runsTable({ state, runs }: Setup): HTMLElement {
  const rows = runs.map((run) => {
    const style = `color: var(--${run.method}-text)`;
    const lines = GAME_METHODS[run.method][state.game === "plane" ? "free" : "projected"];
    return [
      h("b", { style }, term(run.method === "forward-backward" ? "descentAscent" : run.method, run.name)),
      h("div", { class: "game-step", style }, ...lines.map((line) => formula(line, SYMBOLS_IN_GAMES))),
      ...outcome(run),
    ];
  });
  return table(
    "The runs",
    ["Method", "One step", "Status", state.game === "plane" ? "Factor" : "Gap"].map(explained),
    rows,
    3,
  );
}

export function gameCsvTables({ state, runs, ...rest }: Setup): CsvTable[] {
  const isPlane = state.game === "plane";
  const samples = (run: string, measure: string, { x, y }: Curve): (string | number)[][] =>
    x.map((evaluations, index) => [run, measure, evaluations, y[index] ?? ""]);
  const errors = (): (string | number)[][] => [
    ["run", "measure", "evaluations", "value"],
    ...runs.flatMap(({ name, trace }) => [
      ...(isPlane ? [] : [...samples(name, "gap", trace.error), ...samples(name, "gap of the average", trace.average)]),
      ...(trace.path ? samples(name, "distance", trace.path.distance) : []),
    ]),
    ...checksOf({ state, runs, ...rest }).flatMap(([{ author }, { bound }]) =>
      samples(GAME_METHODS.extragradient.name, `bound: ${author}`, bound),
    ),
  ];
  const mixes = ["x", "y"].flatMap((player) => ["rock", "paper", "scissors"].map((play) => `${player}_${play}`));
  const paths = (): (string | number)[][] => [
    ["run", "iteration", ...(isPlane ? ["x", "y"] : mixes)],
    ...runs.flatMap(({ name, trace }) => trace.path?.iterates.map((z, k) => [name, k, ...z]) ?? []),
  ];
  const strategies = (): (string | number)[][] => [
    ["run", "player", "strategy", "probability"],
    ...runs.flatMap(({ name, trace }) =>
      (["x", "y"] as const).flatMap(
        (player) => trace.strategies?.[player].map((share, index) => [name, player, index + 1, share]) ?? [],
      ),
    ),
  ];
  return [
    { name: "errors", rows: errors },
    runs[0]?.trace.path ? { name: "paths", rows: paths } : { name: "strategies", rows: strategies },
  ];
}
