// One step of a method, taken apart into moves.
import { at, dot, type Mark } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import type { Place, StepPoints, Trajectory } from "../../solver/types";
import type { State } from "../../state/state";
import { arrow, carried, type Move, type StepInMoves, stepWithMove } from "../common/moves";

export function iterate(trajectory: Trajectory, k: number): Place {
  const index = Math.min(k, trajectory.lengths.length - 1);
  return [trajectory.path.x[index] as number, trajectory.path.y[index] as number];
}

function distance(from: Place, to: Place): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** A move that is tiny beside the step's `reach` gets no name. */
function prox(from: Place, to: Place, colour: Colour, reach: number, name = "prox"): Mark[] {
  const isFar = distance(from, to) > reach / 8;
  return [{ colour, size: 2, dash: [0.1, 4.5], name: isFar ? name : "", ...at(from, to) }, ...dot(to, colour)];
}

function movesOf(method: State["method"], x: Place, step: StepPoints, next: Place): Move[] {
  const { base, scoutTarget, probe, reading, target } = step;
  const finish: Move = {
    words: "The prox of g gives the next iterate.",
    marks: prox(target, next, method, distance(base, target)),
  };
  if (method === "forward-backward")
    return [
      { words: "Go down the gradient of f at x, by α.", marks: [arrow(base, target, method, "−α∇f(x)")] },
      finish,
    ];
  if (method === "fista") {
    return [
      {
        words: "Carry on past x, along the last step, to z.",
        marks: [arrow(x, base, "violet", "momentum"), ...dot(base, "violet")],
        point: String(base) === String(x) ? undefined : ["z", base],
      },
      { words: "Go down the gradient of f at z, by α.", marks: [arrow(base, target, method, "−α∇f(z)")] },
      finish,
    ];
  }
  return [
    { words: "Go down the gradient of f at x, by s.", marks: [arrow(base, scoutTarget, "violet", "−s∇f(x)")] },
    {
      words: "The prox of g gives the scout y.",
      marks: prox(scoutTarget, probe, "violet", distance(base, scoutTarget), "the scout’s prox"),
      point: ["scout y", probe],
    },
    { words: "Read the gradient at the scout.", marks: [arrow(probe, reading, method, "−α∇f(y)", 0.45)] },
    {
      words: "Apply that same arrow at x, not at the scout.",
      marks: [carried(probe, base, reading, target), arrow(base, target, method, "the same arrow")],
    },
    finish,
  ];
}

export function iterates({ path }: Trajectory): Place[] {
  return path.x.map((across, k) => [across, path.y[k] as number]);
}

export function splitIntoMoves({ method, frame }: State, trajectory: Trajectory): StepInMoves | undefined {
  return stepWithMove(frame, trajectory.steps.length, (k) => {
    const [from, to] = [iterate(trajectory, k), iterate(trajectory, k + 1)];
    return { letter: "x", from, to, moves: movesOf(method, from, trajectory.steps[k] as StepPoints, to) };
  });
}
