// A matrix game's equilibrium, which no racer has a part in: its strategies as bars, and its value in words.
import { at, type Drawing, label } from "../../plot/drawing";
import { roundUp } from "../../plot/ranges";
import type { GameAnswer, Place } from "../../solver/types";
import { clipped, rounded, short } from "../../ui/format";
import type { Player } from "./games";
import type { Play } from "./study";

const LARGEST_DENOMINATOR = 1000;
/** With no more bars than this, each has its number over it. */
const FEW_BARS = 8;
/** Steps that are this many times too short explain a slow race. */
const FAR_TOO_SHORT = 20;

/** Such as "3/7", if the number is that but for rounding. */
export function asFraction(value: number): string | undefined {
  for (let denominator = 1; denominator <= LARGEST_DENOMINATOR && Math.abs(value) < 1e6; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(value * denominator - numerator) > 1e-14 * Math.abs(numerator)) continue;
    return `${numerator}${denominator === 1 ? "" : `/${denominator}`}`.replace("-", "−");
  }
  return undefined;
}

/** To five digits of the game's own scale. If the gap vouches for fewer, it says how far off it may be. */
export function valueWords({ value, gap, scale }: Pick<GameAnswer, "value" | "gap" | "scale">): string {
  const half = Math.max(1e-15 * scale, gap / 2);
  const size = Math.min(scale || Number.POSITIVE_INFINITY, Math.abs(value));
  const written = (number: number): string => String(rounded(number, 15)).replaceAll("-", "−");
  const roundedTo = (unit: number): number => (unit > 0 ? Math.round(value / unit) * unit : value);
  const decade = (number: number): number => 10 ** Math.floor(Math.log10(number));
  if (Math.abs(value) + gap / 2 <= 1e-13 * scale) return "0";
  // A whole number of six digits keeps them all.
  const unit = decade(size < 1e5 ? 1e-4 * size : 1e-5 * size);
  if (half <= 5e-5 * size) return written(roundedTo(Math.max(10 * decade(2 * half), unit)));
  const rough = roundedTo(decade(half));
  return `${written(rough)} ± ${written(roundUp(half + Math.abs(rough - value)))}`;
}

function whySlow({ runs }: Play, { lipschitz, lipschitzInPlay }: GameAnswer): string {
  const isSlow = runs.every(({ trace }) => trace.status !== null && trace.status !== "converged");
  if (!isSlow || lipschitzInPlay === 0 || lipschitz < FAR_TOO_SHORT * lipschitzInPlay) return "";
  return `The race is slow because large entries that are never played make L = ${short(lipschitz)}, where the rest need only ${short(lipschitzInPlay)}. So a step of 1/L is far too short.`;
}

function whyNoDistance({ state, measure, runs }: Play, { isUnique }: GameAnswer): string {
  if (state.measure === measure || runs.length === 0) return "";
  return isUnique
    ? "The distance is drawn for games of up to 200 × 200."
    : "With many equilibria, there is no distance to draw.";
}

export function answerWords(play: Play): string {
  const { state, game, answer } = play;
  if (!answer) return "Finding the value of the game…";
  const isGain = game.rowGains?.(state) === true;
  const value = isGain ? -answer.value : answer.value;
  const words = valueWords({ ...answer, value });
  const fraction = words !== "0" && asFraction(Math.abs(value));
  const [payer, payee] = isGain === value > 0 ? "yx" : "xy";
  const meaning = fraction && `On average ${payer} pays ${payee} ${fraction}.`;
  const sentences = [`The value of the game is ${words}.`, meaning, whySlow(play, answer), whyNoDistance(play, answer)];
  return sentences.filter(Boolean).join(" ");
}

function ticksOf(count: number, names: string[], widthInEms: number): [number, string][] {
  // A letter is about half an em wide, and the y axis takes six ems.
  const letters = Math.floor((2 * (widthInEms - 6)) / count) - 1;
  if (names.length === count && letters >= 3) return names.map((name, index) => [index + 1, clipped(name, letters)]);
  const stride = roundUp(count / 6) === 1.5 ? 2 : Math.ceil(roundUp(count / 6));
  return Array.from({ length: Math.floor(count / stride) }, (_, index) => [
    (index + 1) * stride,
    `${(index + 1) * stride}`,
  ]);
}

export function barsDrawing({ state, game, answer, caption }: Play, player: Player, widthInEms: number): Drawing {
  const [shares, names] = [answer?.[player] ?? [], game.names?.(state)[player] ?? []];
  const [noun, used] = [player === "x" ? "row" : "column", shares.filter((share) => share > 0).length];
  const half = shares.length > 100 ? 0.5 : 0.36;
  const outline = shares.flatMap((share, index): Place[] => [
    [index + 1 - half, 0],
    [index + 1 - half, share],
    [index + 1 + half, share],
    [index + 1 + half, 0],
  ]);
  const written = (share: number): string => asFraction(share) ?? short(share, 2);
  const numbers =
    shares.length > FEW_BARS
      ? []
      : shares.map((share, index) => label(written(share), [index + 1, share], "ink", [0, 1]));
  const first = shares.slice(0, 10).map((share, index) => `${names[index] ?? ""} ${short(share, 2)}`.trim());
  const which = answer?.isUnique ? "at the equilibrium" : "at one equilibrium of many";
  const mix = `${used === 1 ? "plays" : "mixes"} ${used} of ${shares.length} ${noun}${shares.length === 1 ? "" : "s"}`;
  const title = answer ? `Player ${player} ${mix} ${which}` : `Player ${player}`;
  return {
    x: {
      label: noun,
      from: 0.5,
      to: Math.max(1, shares.length) + 0.5,
      ticks: ticksOf(shares.length, names, widthInEms),
    },
    y: { label: "probability", from: 0, to: (numbers.length > 0 ? 1.25 : 1) * roundUp(Math.max(0, ...shares)) },
    marks: [{ shape: "area", colour: "contour", opacity: 0.8, ...at(...outline) }, ...numbers],
    title,
    caption,
    description: `${title}: ${caption}. The first shares are ${first.join(", ")}.`,
  };
}
