// A game's runs as numbers to export.
import type { CsvRows } from "../../figure/study";
import type { Curve } from "../../solver/types";
import { checksOf } from "./guarantees";
import { GAME_METHODS } from "./methods";
import type { Play } from "./study";

function errorRows(play: Play): CsvRows {
  const { error } = play.game;
  const samples = (run: string, measure: string, curve: Curve | false | undefined): CsvRows =>
    curve ? curve.x.map((evaluations, index) => [run, measure, evaluations, curve.y[index] ?? ""]) : [];
  const ofRuns = play.runs.flatMap(({ name, trace }) => [
    ...samples(name, error, error !== "distance" && trace.error),
    ...samples(name, "gap of the average", error === "gap" && trace.average),
    ...samples(name, "distance", trace.path?.distance),
  ]);
  const bounds = checksOf(play).flatMap(([{ author }, { bound }]) =>
    samples(GAME_METHODS.extragradient.name, `bound: ${author}`, bound),
  );
  return [["run", "measure", "evaluations", "value"], ...ofRuns, ...bounds];
}

function pathRows({ game, runs }: Play): CsvRows {
  const rows = runs.flatMap(({ name, trace }) => trace.path?.iterates.map((z, k) => [name, k, ...z]) ?? []);
  return [["run", "iteration", ...(game.coordinates ?? [])], ...rows];
}

function strategyRows({ runs }: Play): CsvRows {
  const rows = runs.flatMap(({ name, trace }) =>
    (["x", "y"] as const).flatMap(
      (player) => trace.strategies?.[player].map((share, index) => [name, player, index + 1, share]) ?? [],
    ),
  );
  return [["run", "player", "strategy", "probability"], ...rows];
}

export function gameTables(play: Play): Record<string, () => CsvRows> {
  const errors = (): CsvRows => errorRows(play);
  return play.game.coordinates
    ? { errors, paths: () => pathRows(play) }
    : { errors, strategies: () => strategyRows(play) };
}
