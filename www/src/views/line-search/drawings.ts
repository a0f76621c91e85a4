// The three drawings of the line search.
import { methodOf, RUN_SETTINGS } from "../../methods/runs";
import type { Axis, Drawing, Mark, Style } from "../../plot/drawing";
import { asGiven, at, band, dot, label, namedDot } from "../../plot/drawing";
import { extent } from "../../plot/ranges";
import type { Damping, LinePoint, Overview, Place, Search } from "../../solver/types";
import type { State } from "../../state/state";
import { count, equation, short } from "../../ui/format";
import { describeRun } from "../common/replay";

/** From this α·L on, 1/L and 2/L would merge with the origin of a linear axis. */
const LONG_STEP = 30;

export function placeOf({ step, change }: LinePoint): Place {
  return [step, change];
}

export function stepAxis(state: State, best: number): Axis {
  const reach = Math.max(best, 1.4);
  const log = state.alpha === "log" || (state.alpha === "auto" && best > LONG_STEP);
  const [scaled, unscaled] = log ? [Math.log, Math.exp] : [Number, Number];
  const [from, to] = [scaled(log ? 0.3 : 0), scaled((log ? 5 : 2.2) * reach)];
  const centre = Math.max(scaled(best), from);
  if (state.zoom < 1) return { label: "step α·L", log, from: unscaled(from), to: unscaled(to) / state.zoom };
  return {
    label: "step α·L",
    log,
    from: unscaled(centre + (from - centre) / state.zoom),
    to: unscaled(centre + (to - centre) / state.zoom),
  };
}

/** While a scene asks its question, the drawing stops at the steps that theory allows. */
export function searchDrawing(state: State, search: Search): Drawing {
  const [colour, isAsked] = [methodOf(state.run), state.staging?.isAsking];
  const x = isAsked ? { label: "step α·L", from: 0, to: 6 } : stepAxis(state, search.best.step);
  const inView = (step: number): boolean => step >= x.from && step <= x.to;
  const visible = extent([search.curve.y.filter((_, index) => inView(search.curve.x[index] as number))]);
  const bottom = isAsked
    ? 3 * search.fixed[1].change
    : Math.min(search.best.change, (state.zoom <= 1 && search.withoutScout?.[1].change) || 0);
  const span =
    Math.min(
      isAsked ? -bottom : visible.to - bottom,
      bottom < 0 ? (-1.5 * bottom) / Math.min(1, state.zoom) ** 2 : Number.POSITIVE_INFINITY,
    ) || 1;
  const y = { label: "change in F: q(α) − q(0)", from: bottom - 0.14 * span, to: bottom + 1.06 * span };

  const breakpoints = search.breakpoints.map((breakpoint) => breakpoint.at).filter(({ step }) => inView(step));
  const edges = [x.from, ...breakpoints.map(({ step }) => step), x.to];
  const bands = edges.slice(1).flatMap((to, piece): Mark[] => {
    const from = edges[piece] as number;
    if (piece % 2 === 0 || breakpoints.length > 150) return [];
    return [band([from, y.from], [to, y.to], "contour", 0.09)];
  });
  const styles = {
    q: { colour, size: 2.5, text: "q(α)" },
    unscouted: { colour: "forward-backward", size: 1.75, text: "without the scout" },
    breakpoint: { shape: "dots", colour: "muted", size: 2.25, text: "breakpoint" },
    trial: { shape: "rings", colour: "violet", size: 6, text: "backtracking’s trials" },
  } satisfies Record<string, Style>;
  // A scene is about the exact search alone.
  const trials = state.staging ? [] : search.trials;
  const zero: Mark = { colour: "muted", size: 1, ...at([x.from, 0], [x.to, 0]) };
  const fixedSteps = search.fixed.flatMap((point) => namedDot(`${point.step}/L`, placeOf(point), "ink", [1, 1], 3));
  const [, longest] = search.fixed;
  const known = search.curve.x.filter((step) => step < longest.step);
  const premise = {
    ...styles.q,
    x: [...known, longest.step],
    y: [...search.curve.y.slice(0, known.length), longest.change],
  };
  const marks: Mark[] = isAsked
    ? asGiven([zero, premise, ...fixedSteps])
    : [
        ...bands,
        zero,
        ...(search.withoutScout
          ? [
              { ...styles.unscouted, ...search.withoutScout[0], name: styles.unscouted.text },
              ...dot(placeOf(search.withoutScout[1]), "forward-backward", 3.5),
            ]
          : []),
        { ...styles.q, ...search.curve, name: search.withoutScout ? "with the scout" : "q(α)" },
        { ...styles.breakpoint, ...at(...breakpoints.map(placeOf)) },
        { ...styles.trial, ...at(...trials.map(placeOf)) },
        ...fixedSteps,
        ...dot(placeOf(search.best), colour, 5),
        label(`minimum at ${short(search.best.step)}/L`, placeOf(search.best), "ink", [0, -1]),
      ];
  const title = `F along the step, at iteration ${count(search.iteration)}`;
  const caption = describeRun(state);
  const legend = [...(isAsked ? [] : [styles.breakpoint]), ...(trials.length > 0 ? [styles.trial] : [])];
  return {
    x,
    y,
    marks,
    legend,
    title,
    caption,
    description: `${title}: ${breakpoints.length} breakpoints in view, and the minimum at α = ${short(search.best.step)}/L. ${caption}.`,
  };
}

export function stepsDrawing(state: State, overview: Overview, search: Search): Drawing {
  const all = extent([overview.steps.y, [1, 2.5]], 0);
  const x = { label: "iteration", from: 0, to: Math.max(1, overview.iterations - 1) };
  const size = overview.iterations > 300 ? 1.25 : 2;
  const marks: Mark[] = [
    { colour: "muted", size: 1, dash: [2, 4], ...at([0, 2], [x.to, 2]) },
    { shape: "dots", colour: methodOf(state.run), size, opacity: 0.65, ...overview.steps },
    label("2/L", [x.to, 2], "muted", [-1, -1], 0.9),
    ...dot([search.iteration, search.taken.step], "ink", 2),
  ];
  const y = { label: "α·L", log: true, from: Math.max(1e-3, all.from / 1.4), to: all.to * 1.6 };
  return {
    x,
    y,
    marks,
    title: "The step at each iteration",
    caption: describeRun(state),
    description: `The step at each of ${count(overview.iterations)} iterations: ${short(overview.meanStep)}/L on average.`,
  };
}

export function dampingDrawing(scout: number, damping: Damping): Drawing {
  return {
    x: { label: "curvature, as a share of L", from: 0, to: 1 },
    y: { label: "curvature that a step feels", from: Math.min(0, 1 - scout), to: 1 },
    marks: [
      { colour: "forward-backward", ...damping.forwardBackward, name: "read at x" },
      { colour: "extragradient", ...damping.extragradient, name: "read at the scout" },
    ],
    title: "Why the scout allows long steps",
    caption: equation({ scout }, RUN_SETTINGS.scout),
    description: `With the scout, a fixed step is stable up to ${short(damping.largestStableStep, 2)}/L; without it, up to 2/L.`,
  };
}
