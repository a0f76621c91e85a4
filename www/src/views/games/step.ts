// One step on the plane, taken apart into moves.
import { asGiven, type Drawing, label } from "../../plot/drawing";
import type { GameMethod, Place } from "../../solver/types";
import { arrow, carried, closeUp, type Move, moveMarks, type StepInMoves } from "../common/moves";
import { placeOf } from "./outcomes";
import { circleThrough, solutionMark } from "./plane";
import type { GameRun, Play } from "./study";

const MOVES_PER_STEP: Record<GameMethod, number> = { "forward-backward": 1, extragradient: 3, optimistic: 4 };

type BuiltInRun = GameRun & { id: GameMethod };

function inspected({ state, runs }: Play): BuiltInRun | undefined {
  return runs.find((run): run is BuiltInRun => run.id === state.gamemethod);
}

export function lastMove(play: Play): number {
  const run = inspected(play);
  return run ? Math.max(0, run.trace.iterations * MOVES_PER_STEP[run.id] - 1) : 0;
}

/** The arrow from `tail` to `tip`, put down at `place`. */
const tipFrom = (place: Place, tail: Place, tip: Place): Place => [
  place[0] + tip[0] - tail[0],
  place[1] + tip[1] - tail[1],
];

function splitIntoMoves({ id: method, trace: { path } }: BuiltInRun, frame: number): StepInMoves | undefined {
  const perStep = MOVES_PER_STEP[method];
  const iteration = Math.floor(frame / perStep);
  if (!path?.probes[iteration]) return undefined;
  const [z, next] = [placeOf(path.iterates[iteration]), placeOf(path.iterates[iteration + 1])];
  const [scout, lastScout] = [placeOf(path.probes[iteration]), placeOf(path.probes[iteration - 1] ?? z)];
  const [reading, lastReading] = [tipFrom(scout, z, next), tipFrom(lastScout, z, scout)];
  const fromScout: Move[] = [
    { words: "Read the field at the scout.", marks: [arrow(scout, reading, method, "−αG(ẑ)", 0.45)] },
    {
      words: "Apply that same arrow at z, not at the scout.",
      marks: [carried(scout, z, reading, next), arrow(z, next, method, "the same arrow")],
    },
  ];
  const moves = {
    "forward-backward": [{ words: "Follow the field at z, by α.", marks: [arrow(z, next, method, "−αG(z)")] }],
    extragradient: [
      { words: "Follow the field at z, by s, to the scout.", marks: [arrow(z, scout, "violet", "−sG(z)")] },
      ...fromScout,
    ],
    optimistic: [
      {
        words: iteration > 0 ? "The field at the last scout is known already." : "The start counts as the last scout.",
        marks: [arrow(lastScout, lastReading, "violet", "−sG(ẑ⁻)", 0.45)],
      },
      { words: "Apply that arrow at z, to find the new scout.", marks: [arrow(z, scout, "violet", "")] },
      ...fromScout,
    ],
  }[method];
  const points: StepInMoves["points"] = [
    ["z", z, 0],
    ["z⁺", next, perStep - 1],
  ];
  if (method !== "forward-backward") points.push(["scout ẑ", scout, perStep - 3]);
  if (method === "optimistic" && iteration > 0) points.push(["ẑ⁻", lastScout, 0]);
  const others = {
    "forward-backward": [],
    extragradient: [scout, reading],
    optimistic: [scout, reading, lastScout, lastReading],
  };
  return { iteration, moves, current: frame % perStep, points, places: [z, next, ...others[method]] };
}

export function currentStep(play: Play): StepInMoves | undefined {
  const run = inspected(play);
  return run && splitIntoMoves(run, Math.min(play.state.move, lastMove(play)));
}

export function stepDrawing(play: Play, step: StepInMoves | undefined): Drawing {
  const { state, caption } = play;
  const z = step?.places[0] ?? [state.startx, state.starty];
  const circle = { ...circleThrough(z), name: "as far from the solution as z", isBackground: false };
  const ground = asGiven([circle, solutionMark(), label("solution", [0, 0], "ink", [1, 0])]);
  // A scene has room for the solution too.
  const window = closeUp(inspected(play)?.name ?? "", step, state.staging ? [z, [0, 0]] : [z], caption);
  return { ...window, marks: [...ground, ...(step ? moveMarks(step) : [])] };
}
