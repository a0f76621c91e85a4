// The race's curves.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { TitleMenu } from "../../figure/controls";
import { plotted } from "../../figure/figure";
import { useModel } from "../../figure/model";
import type { Drawing } from "../../plot/drawing";
import type { Describe } from "../../plot/hover";
import { keyed } from "../../plot/legend";
import { indexAt } from "../../plot/ranges";
import { measuresOf } from "../../problems/words";
import type { Trace } from "../../solver/types";
import { count, duration } from "../../ui/format";
import { last } from "../common/traces";
import { pictureErrorAxis, RaceAxes } from "./axes";
import { emptyDrawing, PreviousCurves, raceDrawing } from "./curves";
import { type Pinned, usePinned } from "./pinned";
import { measured } from "./runs";
import { SETTINGS } from "./settings";
import { RACE, type Race } from "./study";

/** What is kept from one drawing to the next. */
type Memory = { axes: RaceAxes; previous: PreviousCurves };

function drawingOf(race: Race, pinned: Pinned | undefined, isAtRest: boolean, { axes, previous }: Memory): Drawing {
  const isPinFinished = race.state.pin === null || pinned?.isFinished === true;
  const isSettled = race.isFinished && isPinFinished && isAtRest;
  const [live, compared] = [race.runs, pinned?.hasSameData ? pinned.runs : []].map((runs) =>
    runs.map(({ trace }) => trace),
  ) as [Trace[], Trace[]];
  const [x, traces] = [axes.horizontal(race.state, live, compared, isSettled), [...live, ...compared]];
  if (!race.hasBegun) return emptyDrawing(race, x);
  const observed = race.state.y === "distance" ? race.results.given?.value?.[0] : undefined;
  const y = observed ? pictureErrorAxis(traces, observed.error) : axes.vertical(race, traces, isSettled);
  return raceDrawing(race, pinned, [x, y], previous.aheadOf(race));
}

function valuesUnderPointer(race: Race): Describe {
  const { x, y } = race.state;
  return (pixel, axes) => {
    const [across] = axes.placeOf(pixel);
    const lines = race.runs
      .filter(({ trace }) => across <= last(trace, x))
      .map(({ style, trace }) => {
        const soFar = trace[y].slice(0, indexAt(trace[x], across) + 1);
        const value = soFar.findLast((each) => !Number.isNaN(each));
        return [keyed(style), measured(race, trace, value)];
      });
    return {
      x: across,
      lines: [[x === "time" ? duration(across) : `${x} ${count(across)}`, race.measure.name], ...lines],
    };
  };
}

function menusOf({ state, facts }: Race): { x: VNode; y: VNode } {
  const options = Object.entries(measuresOf(state, facts)).map(([value, { name, whyNot }]) => ({
    value,
    words: name,
    reason: whyNot,
  }));
  return { x: <TitleMenu setting={SETTINGS.x} />, y: <TitleMenu setting={SETTINGS.y} options={options} /> };
}

export const Convergence = plotted(RACE, (race) => {
  const [{ store, main }, pinned] = [useModel(), usePinned(race)];
  const memory = useMemo(() => ({ axes: new RaceAxes(), previous: new PreviousCurves() }), []);
  const isDragging = store.isDragging.value;
  const draw = (): Drawing => drawingOf(race, pinned, !isDragging && !main.isPending.peek(), memory);
  // A key press on a slider is a drag that ends at once, and must not have the old curves drawn again.
  const drawing = useMemo(draw, [race, pinned, isDragging]);
  const extras = race.state.staging ? { hidesLegend: true } : { menus: menusOf(race) };
  return { heading: false, drawing, describe: valuesUnderPointer(race), ...extras };
});
