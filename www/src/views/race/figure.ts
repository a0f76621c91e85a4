// The race as a figure.
import type { Snapshot } from "../../follow/follower";
import { builtInScene } from "../../lessons/course";
import { asGiven, at, type Figure, label, type Mark, type Style } from "../../plot/figure";
import { runStyle } from "../../plot/legend";
import { verticalMeasure } from "../../state/availability";
import { METHODS, methodOf, runName } from "../../state/runs";
import type { State } from "../../state/settings";
import { describeProblem, equation } from "../../ui/format";
import { measureName, type RaceAxes } from "./axes";
import type { Pinned } from "./pinned";
import { entries, type RacePlan } from "./plan";
import type { PreviousCurves } from "./previous-curves";
import { curve, endMark, namedCurve } from "./traces";

export const PINNED: Partial<Style> = { opacity: 0.35, size: 1.75 };
/** In a scene, the pinned curve is what the class reasons from. */
const PREMISE: Partial<Style> = { opacity: 0.65, size: 2.25 };
const BOUND: Partial<Style> = { opacity: 0.42, size: 5, dash: [] };
/** With more runs than this, pinned curves and bounds go without names. */
const FEW_RUNS = 3;

export type Backdrop = { axes: RaceAxes; previousCurves: PreviousCurves; pinned: Pinned; isSettled: boolean };

export function raceFigure(state: State, race: Snapshot<RacePlan>, backdrop: Backdrop): Figure {
  const { axes, previousCurves, pinned, isSettled } = backdrop;
  const [drawn, up, now, kept] = [race.state, verticalMeasure(state), entries(race), entries(pinned.race.shown)];
  const traces = [...now, ...kept].map(([, trace]) => trace);
  const x = axes.horizontal(state, traces, isSettled);
  const hasBounds = state.theory && up === "excess";
  const scale = race.facts?.accuracyScale;
  // A scene's pinned race has a goal of its own, so there the dots alone mark the ends.
  const goal =
    up === "excess" && scale && !(builtInScene(state) && kept.length > 0) ? scale * drawn.tolerance : Number.NaN;
  const isCompared = kept.length > 0 && Math.max(kept.length, now.length) <= FEW_RUNS;
  const [before, after] = isCompared ? pinned.contrast(drawn) : [[], []];
  const given = builtInScene(state)?.given ?? [];

  const live = now.map(([run, trace]): Mark[] =>
    [
      namedCurve(
        run,
        trace,
        state.x,
        up,
        [runName(run, drawn.step), ...after, ...(hasBounds && "Err" in trace.guarantee ? ["no bound"] : [])].join(", "),
      ),
      ...endMark(run, trace, state.x, up),
    ].map((mark) => ({ ...mark, isGiven: given.includes(run) })),
  );
  const faint = kept.map(([run, trace]): Mark => {
    const name = [runName(run, pinned.race.shown?.state.step), ...before].join(", ");
    return {
      ...curve(run, trace, state.x, up),
      ...PINNED,
      ...(builtInScene(state) && PREMISE),
      name: before.length > 0 ? name : "",
    };
  });
  const bounded = now.filter(([, trace]) => hasBounds && "Ok" in trace.guarantee);
  const bounds = bounded.map(([run, trace]): Mark => {
    const name = bounded.length <= FEW_RUNS ? `bound for ${METHODS[methodOf(run)].name}` : "";
    return { ...curve(run, trace, state.x, "bound"), ...BOUND, name };
  });
  const marks: Mark[] = [
    ...asGiven([
      { colour: "muted", size: 1, dash: [2, 4], ...at([x.from, goal], [x.to, goal]) },
      label("tolerance", [x.to, goal], "muted", [-1, -1], 0.9),
      ...faint,
      ...kept.flatMap(([run, trace]) => endMark(run, trace, state.x, up)).map((mark) => ({ ...mark, opacity: 0.55 })),
      ...bounds,
    ]),
    ...now.flatMap(([run, trace]) => previousCurves.ahead(run, trace, state.x, up)),
    ...live.flatMap((marks) => marks.slice(0, 1)),
    ...live.flatMap((marks) => marks.slice(1)),
  ];
  const legend = now.map(([run]) => runStyle(run, drawn.step));
  if (hasBounds) legend.push({ colour: "muted", ...BOUND, text: "Proven bound" });
  if (kept.length > 0) legend.push({ colour: "muted", ...PINNED, text: pinned.label(drawn) });
  const caption = `${describeProblem(drawn)}, ${equation(drawn, "scout")}`;
  const results = builtInScene(state) ? "" : " The table below has the results.";
  const description = `Convergence of ${now.length} runs, ${measureName(state)} against ${state.x}, at ${caption}.${results}`;
  const y = axes.vertical(state, drawn, race.facts, traces, isSettled);
  return { x, y, marks, legend, title: "Convergence", caption, description };
}

export function emptyFigure(state: State, axes: RaceAxes): Figure {
  const [x, y] = [axes.horizontal(state, [], false), { label: measureName(state), from: 0, to: 1, ticks: [] }];
  return { x, y, marks: [], legend: [], title: "Convergence", caption: "", description: "Plot, being computed" };
}
