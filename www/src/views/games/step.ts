// One step on the plane, taken apart into moves.
import { asGiven, type Drawing, label } from "../../plot/drawing";
import type { GameMethod, GameTrace, Place } from "../../solver/types";
import type { Move, Step, StepInMoves } from "../common/moves";
import { arrow, carried, closeUp, moveMarks, stepWithMove } from "../common/moves";
import { solutionMark } from "../common/square";
import { placeOf } from "./outcomes";
import { circleThrough } from "./plane";
import type { GameRun, Play } from "./study";

/** The arrow from `tail` to `tip`, put down at `place`. */
const tipFrom = (place: Place, tail: Place, tip: Place): Place => [
  place[0] + tip[0] - tail[0],
  place[1] + tip[1] - tail[1],
];

function stepOf(method: GameMethod, { iterates, probes }: NonNullable<GameTrace["path"]>, iteration: number): Step {
  const [z, next] = [placeOf(iterates[iteration]), placeOf(iterates[iteration + 1])];
  const [scout, lastScout] = [placeOf(probes[iteration]), placeOf(probes[iteration - 1] ?? z)];
  const point: Move["point"] = ["scout ẑ", scout];
  const [reading, lastReading] = [tipFrom(scout, z, next), tipFrom(lastScout, z, scout)];
  const fromScout: Move[] = [
    { words: "Read the field at the scout.", marks: [arrow(scout, reading, method, "−αG(ẑ)", 0.45)] },
    {
      words: "Apply that same arrow at z, not at the scout.",
      marks: [carried(scout, z, reading, next), arrow(z, next, method, "the same arrow")],
    },
  ];
  const moves: Record<GameMethod, Move[]> = {
    "forward-backward": [{ words: "Follow the field at z, by α.", marks: [arrow(z, next, method, "−αG(z)")] }],
    extragradient: [
      { words: "Follow the field at z, by s, to the scout.", marks: [arrow(z, scout, "violet", "−sG(z)")], point },
      ...fromScout,
    ],
    optimistic: [
      {
        words: iteration > 0 ? "The field at the last scout is known already." : "The start counts as the last scout.",
        marks: [arrow(lastScout, lastReading, "violet", "−sG(ẑ⁻)", 0.45)],
        point: iteration > 0 ? ["ẑ⁻", lastScout] : undefined,
      },
      { words: "Apply that arrow at z, to find the new scout.", marks: [arrow(z, scout, "violet", "")], point },
      ...fromScout,
    ],
  };
  return { letter: "z", from: z, to: next, moves: moves[method] };
}

const inspected = ({ state, runs }: Play): GameRun | undefined => runs.find(({ id }) => id === state.gamemethod);

export function currentStep(play: Play): StepInMoves | undefined {
  const [{ move, gamemethod }, path] = [play.state, inspected(play)?.trace.path];
  return path ? stepWithMove(move, path.probes.length, (k) => stepOf(gamemethod, path, k)) : undefined;
}

export function stepDrawing(play: Play, step: StepInMoves | undefined): Drawing {
  const { state, caption } = play;
  const z = step?.from ?? [state.startx, state.starty];
  const circle = { ...circleThrough(z), name: "as far from the solution as z", isBackground: false };
  const ground = asGiven([circle, solutionMark([0, 0]), label("solution", [0, 0], "ink", [1, 0])]);
  // A scene has room for the solution too.
  const window = closeUp(inspected(play)?.name ?? "", step, state.staging ? [z, [0, 0]] : [z], caption);
  return { ...window, marks: [...ground, ...(step ? moveMarks(step) : [])] };
}
