// The mixed strategies of rock, paper, scissors, as paths on a triangle.
import { asGiven, at, type Drawing, dot, label, type Mark, namedDot } from "../../plot/drawing";
import { marksOfEach } from "../../runs/racers";
import type { Place } from "../../solver/types";
import { short } from "../../ui/format";
import { solutionMark } from "../common/square";
import { AVERAGE, AVERAGE_KEY } from "./convergence";
import { type Player, startingMix } from "./games";
import type { Play } from "./study";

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
  const [showsIterates, addsAverage] = [state.trail === "iterates", staging?.pointsOut === "average"];
  const paths = marksOfEach(state, runs, ({ style, id, trace }) => {
    const places = (trace.path?.iterates ?? []).map(own);
    const line = { ...style, size: 1.5, opacity: 0.85, ...at(...places) };
    return showsIterates ? [line, ...dot(places.at(-1) ?? start, id, 3.5)] : [];
  });
  const given = runs.filter(({ id }) => staging?.given?.includes(id));
  const averaged = showsIterates ? given.filter(() => addsAverage) : runs;
  const averages = averaged.flatMap(({ style, id, trace }): Mark[] => {
    const places = (trace.path?.means ?? []).map(own);
    return [{ ...style, ...AVERAGE, ...at(...places) }, ...dot(places.at(-1) ?? start, id, 3.5)];
  });
  const inSight = staging?.isAsking ? given : runs;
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
      ...(showsIterates && addsAverage ? [AVERAGE_KEY] : []),
    ],
    title,
    caption,
    description: `${title}, from (${startingMix(state, player).map((share) => short(share, 2))}) towards a third each: ${caption}.`,
  };
}
