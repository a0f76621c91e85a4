// A game in two variables: its field with each method's path, and on the plane the steps at which each is stable.
import { asGiven, at, BREAK, type Drawing, dot, label, type Mark, namedDot } from "../../plot/drawing";
import { evenlySpaced } from "../../plot/ranges";
import { marksOfEach } from "../../runs/racers";
import type { Field, Place } from "../../solver/types";
import { short } from "../../ui/format";
import { axesOf, CONSTRAINT, pathMarks, type Square, solutionMark } from "../common/square";
import { STEP_AXES } from "../common/step-axes";
import { hasGrown, isDiverging, placeOf } from "./outcomes";
import type { Play } from "./study";

export const ARROWS_ACROSS = 13;
const DOTTED_STEPS = 30;

/** Arrows along −G, as one line. They are to scale up to twice the median length. */
function fieldMark({ arrows }: Field, reach: number): Mark {
  const finite = arrows.filter(([, image]) => Number.isFinite(Math.hypot(...image)));
  const lengths = finite.map(([, image]) => Math.hypot(...image)).sort((a, b) => a - b);
  const longest = Math.min(lengths.at(-1) ?? 0, 2 * (lengths[lengths.length >> 1] ?? 0));
  const strokes = finite.flatMap(([[x, y], [gx, gy]]): Place[] => {
    const scale = (0.93 * reach) / ARROWS_ACROSS / (Math.max(longest, Math.hypot(gx, gy)) || 1);
    const [dx, dy] = [-scale * gx, -scale * gy];
    const head = Math.min(0.8, (0.03 * reach) / Math.hypot(dx, dy));
    const tip: Place = [x + dx, y + dy];
    const barb = (side: number): Place => [tip[0] - head * (dx + side * dy), tip[1] - head * (dy - side * dx)];
    return [[x - dx, y - dy], tip, BREAK, barb(0.45), tip, barb(-0.45), BREAK];
  });
  return { colour: "contour", size: 1.1, opacity: 0.55, isBackground: true, ...at(...strokes) };
}

/** All that is as far from the solution as this point. */
export function circleThrough([x, y]: Place): Mark {
  const turns = evenlySpaced(0, 2 * Math.PI, 180);
  const places = turns.map((turn): Place => [Math.hypot(x, y) * Math.cos(turn), Math.hypot(x, y) * Math.sin(turn)]);
  return { colour: "muted", size: 1.25, dash: [2, 4], isBackground: true, ...at(...places) };
}

/** `inspected` is where the step beside it begins. */
export function fieldDrawing(
  { state, game, runs, caption }: Play,
  square: Square,
  field: Field,
  inspected: Place | undefined,
): Drawing {
  const [start, hasSolution] = [placeOf(game.start(state)), game.error === "distance"];
  const paths = marksOfEach(state, runs, (run) => {
    const line = { ...run.style, name: isDiverging(run) ? `${run.name}: diverges` : run.name, diverges: hasGrown(run) };
    return pathMarks(square, (run.trace.path?.iterates ?? []).map(placeOf), line, DOTTED_STEPS);
  });
  return {
    ...axesOf(square, ["x, who lowers Φ", "y, who raises Φ"]),
    square: true,
    marks: [
      ...asGiven([fieldMark(field, square.reach), ...(state.staging ? [circleThrough(start)] : [])]),
      ...(field.constraint ? [{ ...CONSTRAINT, ...field.constraint }] : []),
      ...paths,
      ...(inspected ? [...dot(inspected, "ink", 4.5), label("z", inspected, "ink", [1, 1], 1.1)] : []),
      ...asGiven([...(hasSolution ? [solutionMark([0, 0])] : []), ...namedDot("start", start, "ink", [1, -1], 3)]),
    ],
    title: `Paths in the field −G${hasSolution ? ", round the solution" : ""}`,
    caption,
    description: `The field and ${runs.length} paths from (${short(start[0])}, ${short(start[1])}): ${caption}.`,
  };
}

export function stabilityDrawing({ state, runs: all, caption }: Play): Drawing {
  const [{ x, y }, runs] = [STEP_AXES, all.filter(({ stability }) => stability)];
  const regions = runs.flatMap(({ name, style, id, stability }): Mark[] => {
    if (!stability) return [];
    // Zero has no place on this axis.
    const edge = { x: stability.edge.x, y: stability.edge.y.map((step) => Math.max(step, y.from / 10)) };
    if (edge.y.every((step) => step < y.from)) {
      const words = stability.longest > 0 ? `under ${short(stability.longest, 2)}` : "no stable step";
      return [label(`${name}: ${words}`, [x.from + 0.02, y.to / 1.8], id, [1, 0], 0.97)];
    }
    const area = { x: [x.from, ...edge.x, x.to], y: [y.from / 10, ...edge.y, y.from / 10] };
    return [
      { shape: "area", colour: id, opacity: 0.1, ...area },
      { ...style, ...edge, name },
    ];
  });
  const limits = runs.map(({ name, stability }) => `${name} ${short(stability?.longest)}`);
  return {
    x,
    y: { ...y, label: "α·L", ticks: [0.1, 1, 10].map((tick) => [tick, String(tick)]) },
    marks: [...regions, ...dot([state.gamescout, state.gamestep], "ink", 3.5)],
    title: "The stable steps lie under each curve",
    caption,
    description: `The stable steps: ${caption}. At this s·L, α·L must be under: ${limits.join(", ")}.`,
  };
}
