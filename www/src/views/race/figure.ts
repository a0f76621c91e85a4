// The race as a figure.
import type { Snapshot } from "../../follow/follower";
import { builtInScene, isPredicting } from "../../lessons/course";
import { type Axis, asGiven, at, type Figure, label, type Mark, type Style } from "../../plot/figure";
import { indexAt } from "../../plot/ranges";
import { verticalMeasure } from "../../state/availability";
import { isOwnId } from "../../state/own-methods";
import { isPicture } from "../../state/requests";
import { METHODS, methodOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { describeProblem, equation } from "../../ui/format";
import { measureName, pictureErrorAxis, type RaceAxes } from "./axes";
import { workOfPictures } from "./pictures";
import type { Pinned } from "./pinned";
import type { Entry, RacePlan } from "./plan";
import type { PreviousCurves } from "./previous-curves";
import { curve, endMark, namedCurve } from "./traces";

export const PINNED: Partial<Style> = { opacity: 0.35, size: 1.75 };
/** In a scene, the pinned curve is what the class reasons from. */
const PREMISE: Partial<Style> = { opacity: 0.65, size: 2.25 };
const BOUND: Partial<Style> = { opacity: 0.42, size: 5, dash: [] };
/** With more runs than this, pinned curves and bounds go without names. */
const FEW_RUNS = 3;

export type Backdrop = { axes: RaceAxes; previousCurves: PreviousCurves; pinned: Pinned; isSettled: boolean };

/** Where the pictures are, once that is not the end. In a scene, the curves up to there are what the class reasons from. */
function scrubMarks(state: State, runs: Entry[], { from, to }: Axis): Mark[] {
  const work = workOfPictures(state, runs);
  if (work === undefined || state.x !== "work" || state.at >= state.budget) return [];
  const soFar = runs.map((entry): Mark => {
    const [whole, end] = [curve(entry, "work", verticalMeasure(state)), indexAt(entry.trace.work, work) + 1];
    return { ...whole, x: Array.from(whole.x).slice(0, end), y: Array.from(whole.y).slice(0, end), isBackground: true };
  });
  return [
    { colour: "ink", size: 1, opacity: 0.45, isBackground: true, ...at([work, from], [work, to]) },
    ...(isPredicting(state) ? soFar : []),
  ];
}

export function raceFigure(state: State, race: Snapshot<RacePlan>, now: Entry[], backdrop: Backdrop): Figure {
  const { axes, previousCurves, pinned, isSettled } = backdrop;
  const [drawn, up, kept] = [race.state, verticalMeasure(state), pinned.runs(race, now)];
  const traces = [...now, ...kept].map(({ trace }) => trace);
  const x = axes.horizontal(state, traces, isSettled);
  const hasBounds = state.theory && up === "excess" && !isPicture(drawn);
  const observed = up === "distance" ? race.results.given?.value?.[0].error : undefined;
  const y =
    observed === undefined
      ? axes.vertical(state, drawn, race.facts, traces, isSettled)
      : pictureErrorAxis(traces, observed);
  const scale = race.facts?.accuracyScale;
  // A scene's pinned race has a goal of its own, so there the dots alone mark the ends.
  const goal =
    up === "excess" && scale && !(builtInScene(state) && kept.length > 0) ? scale * drawn.tolerance : Number.NaN;
  const isCompared = kept.length > 0 && Math.max(kept.length, now.length) <= FEW_RUNS;
  const [before, after] = isCompared ? pinned.contrast(drawn) : [[], []];
  const given = builtInScene(state)?.given ?? [];

  const ownFirst = now.toSorted((a, b) => Number(isOwnId(b.id)) - Number(isOwnId(a.id)));
  const live = ownFirst.map((entry): Mark[] => {
    const name = [entry.name, ...after, ...(hasBounds && "Err" in entry.trace.guarantee ? ["no bound"] : [])].join(
      ", ",
    );
    const marks = [namedCurve(entry, state.x, up, name), ...endMark(entry, state.x, up)];
    return marks.map((mark) => ({ ...mark, isGiven: given.some((run) => run === entry.id) }));
  });
  const faint = kept.map((entry): Mark => {
    const changes =
      isOwnId(entry.id) && kept.filter(({ id }) => isOwnId(id)).length === 1 && pinned.hasOtherCode(drawn)
        ? [...before, "pinned"]
        : before;
    return {
      ...curve(entry, state.x, up),
      ...PINNED,
      ...(builtInScene(state) && PREMISE),
      name: changes.length > 0 ? [entry.name, ...changes].join(", ") : "",
    };
  });
  const bounded = now.filter(({ trace }) => hasBounds && "Ok" in trace.guarantee);
  const bounds = bounded.map((entry): Mark => {
    const name =
      bounded.length <= FEW_RUNS && !isOwnId(entry.id) ? `bound for ${METHODS[methodOf(entry.id)].name}` : "";
    return { ...curve(entry, state.x, "bound"), ...BOUND, name };
  });
  const marks: Mark[] = [
    ...asGiven([
      { colour: "muted", size: 1, dash: [2, 4], ...at([x.from, goal], [x.to, goal]) },
      label("tolerance", [x.to, goal], "muted", [-1, -1], 0.9),
      ...(observed === undefined
        ? []
        : [
            {
              colour: "muted",
              size: 1,
              dash: [2, 4],
              name: "observed",
              ...at([x.from, observed], [x.to, observed]),
            } satisfies Mark,
          ]),
      ...(isPicture(drawn) ? scrubMarks(state, now, y) : []),
      ...faint,
      ...kept.flatMap((entry) => endMark(entry, state.x, up)).map((mark) => ({ ...mark, opacity: 0.55 })),
      ...bounds,
    ]),
    ...now.flatMap((entry) => previousCurves.ahead(entry, state.x, up)),
    ...live.flatMap((marks) => marks.slice(0, 1)),
    ...live.flatMap((marks) => marks.slice(1)),
  ];
  const legend = now.map(({ style }) => style);
  if (hasBounds) legend.push({ colour: "muted", ...BOUND, text: "Proven bound" });
  if (kept.length > 0) legend.push({ colour: "muted", ...PINNED, text: pinned.label(drawn) });
  const caption = `${describeProblem(drawn)}, ${equation(drawn, "scout")}`;
  const results = builtInScene(state) ? "" : " The table below has the results.";
  const description = `Convergence of ${now.length} runs, ${measureName(state, race.facts)} against ${state.x}, at ${caption}.${results}`;
  return { x, y, marks, legend, title: "Convergence", caption, description };
}

export function emptyFigure(state: State, axes: RaceAxes): Figure {
  const [x, y] = [axes.horizontal(state, [], false), { label: measureName(state), from: 0, to: 1, ticks: [] }];
  return { x, y, marks: [], legend: [], title: "Convergence", caption: "", description: "Plot, being computed" };
}
