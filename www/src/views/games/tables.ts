// A game's runs as the table on the page, and as numbers to export.
import { explained, formula, term } from "../../glossary/marking";
import { SYMBOLS_IN_GAMES } from "../../glossary/terms";
import type { Curve } from "../../solver/types";
import { hasField } from "../../state/availability";
import { GAME_METHODS } from "../../state/game-methods";
import { isOwnId } from "../../state/own-methods";
import { type Child, h, table } from "../../ui/dom";
import { STATUS_WORDS, short } from "../../ui/format";
import type { CsvTable } from "../view";
import { checksOf } from "./guarantees";
import { type DrawnRun, fateOf, hasGrown, isCircling, type Setup } from "./setup";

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

function statusOf(run: DrawnRun): string[] {
  const { trace } = run;
  if (trace.status === "limit" && hasGrown(run)) return ["growing", "diverged"];
  if (isCircling(trace)) return ["not gaining", "stalled"];
  if (trace.status === "limit") return ["still gaining"];
  return trace.status ? [STATUS_WORDS[trace.status], trace.status] : ["running"];
}

/** On the plane the factor tells the future, where a status tells only of the steps so far. */
function outcome(run: DrawnRun, isPlane: boolean): Child[] {
  const { stability, trace } = run;
  const [words, className] = stability ? FATES[fateOf(stability)] : statusOf(run);
  const number = stability ? factorWords(stability.factor) : short(isPlane ? null : trace.error.y.at(-1), 2);
  return [h("span", { class: `status ${className ?? ""}` }, words), number];
}

export function runsTable({ state, runs }: Setup): HTMLElement {
  const isPlane = state.game === "plane";
  const isFree = isPlane || (state.game === "function" && state.g === "none");
  const rows = runs.map((run) => {
    const { method, name } = run;
    const style = `color: var(--${method}-text)`;
    if (isOwnId(method))
      return [h("b", { style }, name), h("span", { class: "remark" }, "as typed"), ...outcome(run, isPlane)];
    const lines = GAME_METHODS[method][isFree ? "free" : "projected"];
    return [
      h("b", { style }, term(method === "forward-backward" ? "descentAscent" : method, name)),
      h("div", { class: "game-step", style }, ...lines.map((line) => formula(line, SYMBOLS_IN_GAMES))),
      ...outcome(run, isPlane),
    ];
  });
  return table(
    "The runs",
    ["Method", "One step", "Status", isPlane ? "Factor" : hasField(state) ? "Residual" : "Gap"].map(explained),
    rows,
    3,
  );
}

export function gameCsvTables({ state, runs, ...rest }: Setup): CsvTable[] {
  const isPlane = hasField(state);
  const samples = (run: string, measure: string, { x, y }: Curve): (string | number)[][] =>
    x.map((evaluations, index) => [run, measure, evaluations, y[index] ?? ""]);
  const errors = (): (string | number)[][] => [
    ["run", "measure", "evaluations", "value"],
    ...runs.flatMap(({ name, trace }) => [
      ...(isPlane ? [] : [...samples(name, "gap", trace.error), ...samples(name, "gap of the average", trace.average)]),
      ...(state.game === "function" ? samples(name, "residual", trace.error) : []),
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
