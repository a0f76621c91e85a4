// A step that is taken apart into moves, for Geometry and Games.
import { asGiven, at, BREAK, type Drawing, dot, label, type Mark } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { extent } from "../../plot/ranges";
import type { Place } from "../../solver/types";
import { count } from "../../ui/format";

/** `point` is one that is named from this move on. */
export type Move = { words: string; marks: Mark[]; point?: [name: string, place: Place] };
/** `letter` is the name of the iterate that it starts from. */
export type Step = { letter: string; from: Place; to: Place; moves: Move[] };
/** `current` counts the moves of this step, and `lastMove` those of the whole run. */
export type StepInMoves = Step & { iteration: number; current: number; lastMove: number };

/** Of a run with so many `steps`, the one that holds this move. Undefined if the run takes no step. */
export function stepWithMove(
  move: number,
  steps: number,
  stepAt: (iteration: number) => Step,
): StepInMoves | undefined {
  if (steps === 0) return undefined;
  const perStep = stepAt(0).moves.length;
  const lastMove = steps * perStep - 1;
  const shown = Math.min(move, lastMove);
  const iteration = Math.floor(shown / perStep);
  return { ...stepAt(iteration), iteration, current: shown % perStep, lastMove };
}

export function arrow(from: Place, to: Place, colour: Colour, name: string, opacity = 1): Mark {
  return { shape: "arrow", colour, name, opacity, size: 2.5, ...at(from, to) };
}

/** Dashes from the tail and the tip of an arrow to those of its copy. */
export function carried(tail: Place, newTail: Place, tip: Place, newTip: Place): Mark {
  return { colour: "muted", size: 1, dash: [3, 4], isBackground: true, ...at(tail, newTail, BREAK, tip, newTip) };
}

/** Of the method with this `name`, still without marks. Its window holds the step, and whatever is `alsoInSight`. */
export function closeUp(name: string, step: StepInMoves | undefined, alsoInSight: Place[], caption: string): Drawing {
  const marks = [...(step?.moves.flatMap((move) => move.marks) ?? []), at(...alsoInSight)];
  const title = step ? `${name}: step ${count(step.iteration + 1)}, taken apart` : "There is no step to take";
  const [across, up] = [extent(marks.map(({ x }) => x)), extent(marks.map(({ y }) => y))];
  const margin = Math.max(0.22 * (across.to - across.from), 0.22 * (up.to - up.from), step ? 1e-9 : 0.5);
  // Names need more room across than up.
  return {
    x: { label: "", from: across.from - 1.5 * margin, to: across.to + 1.5 * margin, ticks: [] },
    y: { label: "", from: up.from - margin, to: up.to + margin, ticks: [] },
    equalUnits: true,
    marks: [],
    title,
    caption,
    description: `${title}. ${step?.moves[step.current]?.words ?? ""}`,
  };
}

/** The moves so far. The arrows run away from the iterate, so each point is named on its far side from there. */
export function moveMarks({ letter, from, to, moves, current }: StepInMoves): Mark[] {
  const named = (name: string, place: Place, [x, y]: Place = from): Mark =>
    label(name, place, "ink", [place[0] < x ? -1 : 1, place[1] < y ? -1 : 1], 1.1);
  const soFar = moves.slice(0, current + 1);
  // A scene's question is about the last moves, so it leaves the first ones in sight.
  const ofMove = (marks: Mark[], index: number): Mark[] => (index < moves.length / 2 ? asGiven(marks) : marks);
  return [
    ...soFar.flatMap(({ marks }, index) => ofMove(marks, index)),
    ...asGiven([...dot(from, "ink", 3.5), named(letter, from, to)]),
    ...(current === moves.length - 1 ? ofMove([named(`${letter}⁺`, to)], current) : []),
    ...soFar.flatMap(({ point }, index) => (point ? ofMove([named(...point)], index) : [])),
  ];
}
