// The race as a drawing.

import { isOwnId } from "../../methods/own-methods";
import { METHODS, methodOf, RUN_SETTINGS } from "../../methods/runs";
import { type Axis, asGiven, at, type Drawing, label, type Mark, type Style } from "../../plot/drawing";
import { indexAt } from "../../plot/ranges";
import { describeProblem } from "../../problems/words";
import { isOwn, marksOfEach } from "../../runs/racers";
import type { Trace } from "../../solver/types";
import { equation } from "../../ui/format";
import { curve, endMark, last, namedCurve } from "../common/traces";
import { type Pinned, pinLabel } from "./pinned";
import { rewoundWork, workOfPictures } from "./restored";
import type { Race, Run } from "./study";

/** The curves of before the last change, which stay faintly until the new ones pass them. */
export class PreviousCurves {
  private readonly traces = new Map<string, Trace>();
  private drawn: Race | undefined;

  /** The parts of them that this race has not reached yet. */
  aheadOf(race: Race): Mark[] {
    this.remember(race);
    const { x, y } = race.state;
    return race.runs.flatMap(({ id, style, trace }) => {
      const previous = this.traces.get(id);
      if (!previous || trace.status !== null) return [];
      const from = indexAt(previous[x], last(trace, x));
      return [{ ...style, x: previous[x].slice(from), y: previous[y].slice(from), opacity: 0.22, isBackground: true }];
    });
  }

  /** In a drag each race gets only a little way, so the one that got furthest is kept. Those of other data are forgotten. */
  private remember(race: Race): void {
    const { drawn, traces } = this;
    this.drawn = race;
    if (!drawn || drawn.key === race.key) return;
    for (const { id, trace } of drawn.runs) {
      const held = traces.get(id);
      if (!held || trace.status !== null || last(trace, "work") >= last(held, "work")) traces.set(id, trace);
    }
    if (drawn.state.data !== race.state.data || drawn.state.table !== race.state.table) traces.clear();
  }
}

const PINNED: Style = { colour: "muted", opacity: 0.35, size: 1.75 };
/** In a scene, the pinned curve is what the class reasons from. */
const PREMISE: Partial<Style> = { opacity: 0.65, size: 2.25 };
const BOUND: Style = { colour: "muted", opacity: 0.42, size: 5, dash: [], text: "Proven bound, in its run’s colour" };
const LEVEL: Style = { colour: "muted", size: 1, dash: [2, 4] };
/** With more runs than this, pinned curves and bounds are named by a key and by their runs' colours. */
const FEW_RUNS = 3;

/** Where the pictures are, once that is not the end. In a scene, the curves up to there are what the class reasons from. */
function rewindMarks({ state, runs }: Race, { from, to }: Axis): Mark[] {
  const work = workOfPictures(state, runs);
  if (work === undefined || state.x !== "work" || rewoundWork(state) >= state.budget) return [];
  const soFar = runs.map(({ style, trace }): Mark => {
    const end = indexAt(trace.work, work) + 1;
    return { ...style, x: trace.work.slice(0, end), y: trace[state.y].slice(0, end), isBackground: true };
  });
  const rule: Mark = { colour: "ink", size: 1, opacity: 0.45, isBackground: true, ...at([work, from], [work, to]) };
  return state.staging?.isAsking ? [rule, ...soFar] : [rule];
}

function pinnedMarks({ state, runs }: Race, pinned: Pinned, isFew: boolean): Mark[] {
  const isEarlierCode = pinned.hasOtherCode && pinned.runs.filter(isOwn).length === 1;
  const nameOf = (run: Run): string => {
    const isAlone = !runs.some(({ id }) => id === run.id);
    const changes = [...(isFew ? pinned.before : []), ...(isAlone || (isOwn(run) && isEarlierCode) ? ["pinned"] : [])];
    return changes.length > 0 ? [run.name, ...changes].join(", ") : "";
  };
  const look = state.staging ? PREMISE : { opacity: PINNED.opacity, size: PINNED.size };
  return [
    ...pinned.runs.map((run) => ({ ...curve(run, state.x, state.y), ...look, name: nameOf(run) })),
    ...pinned.runs.flatMap((run) => endMark(run, state.x, state.y)).map((mark) => ({ ...mark, opacity: 0.55 })),
  ];
}

function boundMarks({ state, runs }: Race): Mark[] {
  const bounded = runs.filter(({ trace }) => "Ok" in trace.guarantee);
  return bounded.map((run) => {
    const name = bounded.length <= FEW_RUNS && !isOwnId(run.id) ? `bound for ${METHODS[methodOf(run.id)].name}` : "";
    return { ...curve(run, state.x, "bound"), ...BOUND, colour: run.style.colour, name };
  });
}

/** The dotted lines that the curves are measured against. */
function levelMarks({ state, facts, results }: Race, { from, to }: Axis, isCompared: boolean): Mark[] {
  const level = (value: number): Mark => ({ ...LEVEL, ...at([from, value], [to, value]) });
  const observed = results.given?.value?.[0].error;
  if (state.y === "distance" && observed !== undefined) return [{ ...level(observed), name: "observed" }];
  // A scene's pinned race has a goal of its own, so there the dots alone mark the ends.
  if (state.y !== "excess" || !facts?.accuracyScale || (state.staging && isCompared)) return [];
  const goal = facts.accuracyScale * state.tolerance;
  // In the background, it does not keep the curves that end on it from being named there.
  return [{ ...level(goal), isBackground: true }, label("tolerance", [to, goal], "muted", [-1, -1], 0.9)];
}

export function raceDrawing(race: Race, pinned: Pinned | undefined, [x, y]: [Axis, Axis], previous: Mark[]): Drawing {
  const { state, runs, hasBounds, measure } = race;
  const isFew = Math.max(pinned?.runs.length ?? 0, runs.length) <= FEW_RUNS;
  const nameOf = ({ name, trace }: Run): string =>
    [
      name,
      ...(pinned && isFew ? pinned.after : []),
      ...(hasBounds && "Err" in trace.guarantee ? ["no bound"] : []),
    ].join(", ");
  const marks = [
    ...asGiven([
      ...levelMarks(race, x, pinned !== undefined),
      ...(race.plan.given ? rewindMarks(race, y) : []),
      ...(pinned ? pinnedMarks(race, pinned, isFew) : []),
      ...(hasBounds ? boundMarks(race) : []),
    ]),
    ...previous,
    ...marksOfEach(state, runs, (run) => [namedCurve(run, state.x, state.y, nameOf(run))]),
    ...marksOfEach(state, runs, (run) => endMark(run, state.x, state.y)),
  ];
  const caption = `${describeProblem(state)}, ${equation(state, RUN_SETTINGS.scout)}`;
  const results = state.staging ? "" : " The table below has the results.";
  return {
    x,
    y,
    marks,
    legend: [...(hasBounds ? [BOUND] : []), ...(pinned ? [{ ...PINNED, text: pinLabel(pinned) }] : [])],
    title: "Convergence",
    caption,
    description: `Convergence of ${runs.length} runs, ${measure.name} against ${state.x}, at ${caption}.${results}`,
  };
}

/** Empty axes have the browser get ready to draw while the solver starts. */
export function emptyDrawing({ measure }: Race, x: Axis): Drawing {
  const y = { label: measure.name, from: 0, to: 1, ticks: [] };
  return { x, y, marks: [], title: "Convergence", caption: "", description: "Plot, being computed" };
}
