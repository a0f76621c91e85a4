// A step that is taken apart into moves, for Geometry and Games.
import { asGiven, at, BREAK, type Drawing, dot, label, type Mark } from "../../plot/drawing";
import type { Colour } from "../../plot/palette";
import { extent } from "../../plot/ranges";
import type { Place } from "../../solver/types";
import { count } from "../../ui/format";

export type Move = { words: string; marks: Mark[] };
export type StepInMoves = {
  iteration: number;
  moves: Move[];
  current: number;
  places: Place[];
  points: [string, Place, number][];
};

export function arrow(from: Place, to: Place, colour: Colour, name: string, opacity = 1): Mark {
  return { shape: "arrow", colour, name, opacity, size: 2.5, ...at(from, to) };
}

/** Dashes from the tail and the tip of an arrow to those of its copy. */
export function carried(tail: Place, newTail: Place, tip: Place, newTip: Place): Mark {
  return { colour: "muted", size: 1, dash: [3, 4], isBackground: true, ...at(tail, newTail, BREAK, tip, newTip) };
}

/** Of the method with this `name`, still without marks. Its window holds the step, and whatever is `alsoInSight`. */
export function closeUp(name: string, step: StepInMoves | undefined, alsoInSight: Place[], caption: string): Drawing {
  const places = [...(step?.places ?? []), ...alsoInSight];
  const title = step ? `${name}: step ${count(step.iteration + 1)}, taken apart` : "There is no step to take";
  const [across, up] = [extent([places.map(([x]) => x)]), extent([places.map(([, y]) => y)])];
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

/** The moves so far. The arrows run away from x, so each point is named on its far side from there. */
export function moveMarks({ moves, current, points, places }: StepInMoves): Mark[] {
  const [x, next] = places as [Place, Place];
  // A scene's question is about the last moves, so it leaves the first ones in sight.
  const premise = Math.ceil(moves.length / 2);
  const names = points
    .filter(([, , move]) => move <= current)
    .map(([name, place, move]): Mark => {
      const from = place === x ? next : x;
      return {
        ...label(name, place, "ink", [place[0] < from[0] ? -1 : 1, place[1] < from[1] ? -1 : 1], 1.1),
        isGiven: move < premise,
      };
    });
  const drawn = moves
    .slice(0, current + 1)
    .flatMap((move, index) => move.marks.map((mark) => ({ ...mark, isGiven: index < premise })));
  return [...drawn, ...asGiven(dot(x, "ink", 3.5)), ...names];
}
