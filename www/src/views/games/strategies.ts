// Mixed strategies: as paths on a triangle for rock, paper, scissors, and as bars for any matrix.
import { asGiven, at, type Drawing, dot, label, type Mark, namedDot } from "../../plot/drawing";
import { roundUp } from "../../plot/ranges";
import { marksOfEach } from "../../runs/racers";
import type { Place, Strategies } from "../../solver/types";
import { short } from "../../ui/format";
import { solutionMark } from "../common/square";
import { AVERAGE, AVERAGE_KEY } from "./convergence";
import { type Player, startingMix } from "./games";
import type { GameRun, Play } from "./study";

const HALF_BASE = Math.sqrt(3) / 2;

/** Rock is at the top, paper at the left and scissors at the right. */
export function onTriangle([rock = 0, paper = 0, scissors = 0]: number[]): Place {
  return [HALF_BASE * (scissors - paper), rock - (paper + scissors) / 2];
}

/** The shares of rock and of paper, in hundredths, at this place or at the edge towards it. */
export function mixAt([across, up]: Place): Place {
  const rock = (1 + 2 * up) / 3;
  const shares = [rock, ...[-1, 1].map((side) => (1 - rock + (side * across) / HALF_BASE) / 2)];
  const [first = 0, second = 0, third = 0] = shares.map((share) => Math.max(0, share));
  const [low, high] = [first, first + second].map((sum) => Math.round((100 * sum) / (first + second + third))) as Place;
  return [low / 100, (high - low) / 100];
}

export function triangleDrawing({ state, runs, caption }: Play, player: Player): Drawing {
  const { staging } = state;
  const own = (z: number[]): Place => onTriangle(player === "x" ? z : z.slice(3));
  const [rock, paper, scissors] = [onTriangle([1]), onTriangle([0, 1]), onTriangle([0, 0, 1])];
  const start = onTriangle(startingMix(state, player));
  const showsIterates = staging !== undefined || state.trail === "iterates";
  const paths = marksOfEach(state, runs, ({ style, id, trace }) => {
    const places = (trace.path?.iterates ?? []).map(own);
    const line = { ...style, size: 1.5, opacity: 0.85, ...at(...places) };
    return showsIterates ? [line, ...dot(places.at(-1) ?? start, id, 3.5)] : [];
  });
  const averaged = staging ? runs.filter(({ id }) => staging.given?.includes(id)) : showsIterates ? [] : runs;
  const averages = averaged.flatMap(({ style, id, trace }): Mark[] => {
    const places = (trace.path?.means ?? []).map(own);
    return [{ ...style, ...AVERAGE, ...at(...places) }, ...dot(places.at(-1) ?? start, id, 3.5)];
  });
  const inSight = staging?.isAsking ? averaged : runs;
  const title = `The ${showsIterates ? "mixed strategy" : "average"} of player ${player}`;
  return {
    x: { label: "", from: -1.02, to: 1.02, ticks: [] },
    y: { label: "", from: -0.8, to: 1.24, ticks: [] },
    square: true,
    marks: [
      ...asGiven([
        { shape: "area", colour: "contour", opacity: 0.07, ...at(rock, paper, scissors) },
        { colour: "muted", size: 1.25, ...at(rock, paper, scissors, rock) },
        label("rock", rock, "ink", [0, 1]),
        label("paper", [-0.72, -0.67], "ink", [0, 0]),
        label("scissors", [0.68, -0.67], "ink", [0, 0]),
      ]),
      ...paths,
      ...averages,
      ...asGiven([solutionMark([0, 0]), ...namedDot("start", start, "ink", [0, 1], 3)]),
    ],
    // The paths wind round one another, with no room for a name.
    legend: [
      ...inSight.map(({ style }) => ({ ...style, ...(!showsIterates && AVERAGE) })),
      ...(staging ? [AVERAGE_KEY] : []),
    ],
    title,
    caption,
    description: `${title}, from (${startingMix(state, player).map((share) => short(share, 2))}) towards a third each: ${caption}.`,
  };
}

const gapOf = ({ values: [low, , high] }: Strategies): number => high - low;

/** The first to converge, or else the one with the lowest gap at its last iterate. */
export function bestRun(runs: GameRun[]): GameRun | undefined {
  const gap = ({ trace }: GameRun): number => (trace.strategies ? gapOf(trace.strategies) : Number.POSITIVE_INFINITY);
  const converged = runs.filter(({ trace }) => trace.status === "converged");
  return (
    converged.sort((a, b) => a.trace.evaluations - b.trace.evaluations)[0] ??
    runs.toSorted((a, b) => gap(a) - gap(b))[0]
  );
}

export function barsDrawing({ runs, caption }: Play, player: Player): Drawing {
  const best = bestRun(runs);
  const shares = best?.trace.strategies?.[player] ?? [];
  const [noun, used] = [player === "x" ? "row" : "column", shares.filter((share) => share > 0).length];
  const half = shares.length > 100 ? 0.5 : 0.36;
  const outline = shares.flatMap((share, index): Place[] => [
    [index + 1 - half, 0],
    [index + 1 - half, share],
    [index + 1 + half, share],
    [index + 1 + half, 0],
  ]);
  const stride = roundUp(shares.length / 6) === 1.5 ? 2 : Math.ceil(roundUp(shares.length / 6));
  const ticks = shares.flatMap((_, index): [number, string][] =>
    (index + 1) % stride ? [] : [[index + 1, `${index + 1}`]],
  );
  const first = shares.slice(0, 10).map((share) => short(share, 2));
  const title = `Player ${player} ${used === 1 ? "plays" : "mixes"} ${used} of ${shares.length} ${noun}${shares.length === 1 ? "" : "s"}`;
  return {
    x: { label: noun, from: 0.5, to: Math.max(1, shares.length) + 0.5, ticks },
    y: { label: "probability", from: 0, to: roundUp(Math.max(0, ...shares)) },
    marks: best ? [{ shape: "area", colour: best.id, opacity: 0.85, ...at(...outline) }] : [],
    legend: best ? [{ shape: "area", colour: best.id, text: `${best.name}, last iterate` }] : [],
    title: best ? title : `Player ${player}`,
    caption,
    description: `${title}: ${caption}. The first shares are ${first.join(", ")}.`,
  };
}

/** The value, to the digits that the gap vouches for. With fewer than four of them, it says how far off it may be. */
export function valueWords({ values: [low, , high], range }: Strategies): string {
  const [middle, rounding] = [(low + high) / 2, 1e-13 * range];
  const half = Math.max(rounding, (high - low) / 2);
  const size = Math.min(range || Number.POSITIVE_INFINITY, Math.abs(middle));
  const written = (value: number): string => String(Number(value.toPrecision(15))).replaceAll("-", "−");
  const roundedTo = (unit: number): number => (unit > 0 ? Math.round(middle / unit) * unit : middle);
  const decade = (value: number): number => 10 ** Math.floor(Math.log10(value));
  if (Math.max(-low, high) <= rounding) return "0";
  if (half <= 5e-5 * size) return written(roundedTo(Math.max(10 * decade(2 * half), decade(1e-5 * size))));
  const rough = roundedTo(decade(half));
  return `${written(rough)} ± ${written(roundUp(half + Math.abs(rough - middle)))}`;
}
