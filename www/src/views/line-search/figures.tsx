import { useState } from "preact/hooks";
import { damping as findDamping } from "../../../generated/solver.js";
import { Fold } from "../../figure/controls";
import { figure, plotted, useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { useLive } from "../../figure/model";
import { explained, formula } from "../../glossary/marking";
import { METHODS, methodOf } from "../../methods/runs";
import type { Axis } from "../../plot/drawing";
import type { Describe } from "../../plot/hover";
import { indexAt } from "../../plot/ranges";
import type { Damping, LinePoint, NamedBreakpoint, Search } from "../../solver/types";
import { Table } from "../../ui/elements";
import { count, featureName, STATUS_WORDS, short } from "../../ui/format";
import { dampingDrawing, placeOf, searchDrawing, stepAxis, stepsDrawing } from "./drawings";
import { LINE_SEARCH } from "./study";

const MOST_BREAKPOINTS_LISTED = 200;
/** A breakpoint this many pixels from the pointer is meant. */
const REACH = 24;

function breakpointWords(breakpoint: NamedBreakpoint): string {
  const name = featureName(breakpoint.name, breakpoint.coordinate);
  if (breakpoint.level === 0) return `${name} ${breakpoint.startsMoving ? "enters" : "leaves"} the support`;
  return `${name} ${breakpoint.startsMoving ? "comes off" : "meets"} the bound ${short(breakpoint.level)}`;
}

function breakpointsOn({ from, to }: Axis, search: Search): NamedBreakpoint[] {
  return search.breakpoints.filter(({ at }) => at.step >= from && at.step <= to);
}

function nearestBreakpoint(search: Search): Describe {
  return ([across], axes) => {
    const offset = ({ at }: NamedBreakpoint): number => Math.abs(axes.pixelOf(placeOf(at))[0] - across);
    const [nearest] = breakpointsOn(axes.drawing.x, search).sort((a, b) => offset(a) - offset(b));
    if (!nearest || offset(nearest) > REACH) return undefined;
    return { x: nearest.at.step, lines: [[breakpointWords(nearest), `α = ${short(nearest.at.step)}/L`]] };
  };
}

export const AlongTheStep = plotted(LINE_SEARCH, ({ state, search }) => {
  const [drawing, line] = [searchDrawing(state, search), METHODS[methodOf(state.run)].search];
  return { drawing, subtitle: line && formula(line), describe: nearestBreakpoint(search) };
});

export const Steps = plotted(LINE_SEARCH, ({ state, overview, search, lastIteration }) => {
  const { steps, meanStep, longestStep, iterations, status } = overview;
  const handle: HandleSpec = {
    name: "Iteration",
    place: ({ k }) => [
      Math.min(k, lastIteration),
      (search.iteration === k ? search.taken.step : steps.y[indexAt(steps.x, k)]) || 1,
    ],
    patch: ([k]) => ({ k: Math.round(k) }),
  };
  const note = `Mean ${short(meanStep)}/L, longest ${short(longestStep?.[1])}/L. ${count(iterations)} iterations: ${STATUS_WORDS[status]}.`;
  return { drawing: useSteady(stepsDrawing(state, overview, search), ["y"]), note, handle };
});

function whyLongSteps({ largestStableStep }: Damping): string {
  if (largestStableStep === 0)
    return "With s·L above 1 the scout overshoots, and the steepest direction grows under any step.";
  return `A fixed step is stable while α·L times the curve’s peak is under 2. So the scout allows ${short(largestStableStep, 2)}/L in place of 2/L.`;
}

/** It needs no run, so it follows the hand itself. */
export const WhyLongSteps = plotted(LINE_SEARCH, () => {
  const scout = useLive((state) => state.scout);
  const damping = findDamping(scout);
  return { drawing: dampingDrawing(scout, damping), note: whyLongSteps(damping) };
});

export const Landings = figure(LINE_SEARCH, ({ state, search }) => {
  const [isOpen, setOpen] = useState(false);
  const rejected = search.trials.length - 1;
  const named: [string, LinePoint | undefined][] = [
    ["Exact", search.best],
    ["1/L", search.fixed[0]],
    ["2/L", search.fixed[1]],
    [rejected > 0 ? `Backtracking, trial ${rejected + 1}` : "Backtracking", search.trials.at(-1)],
    ["This run", search.taken],
  ];
  const landings = [
    ["α·L", ...named.map(([, point]) => short(point?.step))],
    ["Change in F", ...named.map(([, point]) => short(point?.change))],
  ];
  const listed = isOpen
    ? breakpointsOn(stepAxis(state, search.best.step), search).slice(0, MOST_BREAKPOINTS_LISTED)
    : [];
  const breakpoints = listed.map((each) => [breakpointWords(each), short(each.at.step), short(each.at.change)]);
  return (
    <Fold summary="Where each rule lands, and the breakpoints" onToggle={setOpen}>
      <Table
        caption="Where each rule lands"
        headings={["Rule", ...named.map(([name]) => explained(name))]}
        rows={landings}
      />
      <Table caption="Breakpoints" headings={["What happens", "α·L", "Change in F"]} rows={breakpoints} />
    </Fold>
  );
});
