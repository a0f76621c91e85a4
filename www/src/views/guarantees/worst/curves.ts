// The worst cases against the gradients that they take, beside the paper's bound.
import { conditions } from "../../../api";
import { asGiven, at, BREAK, type Drawing, type Mark } from "../../../plot/drawing";
import { extent, type Range } from "../../../plot/ranges";
import { marksOfEach } from "../../../runs/racers";
import type { Place } from "../../../solver/types";
import type { State } from "../../../state/state";
import { short } from "../../../ui/format";
import { MEASURES } from "./settings";
import type { Worst } from "./study";
import { captionOf, resultWords, soFar } from "./words";

/** The paper's bound under C2, where L = 1 and ‖x₀ − x*‖ = 1. */
export const papersBound = (iterations: number, step: number): number => 1 / (2 * iterations * step);

export const isPapersCase = (state: State): boolean =>
  state.worstmethod === "extragradient" && state.worstmeasure === "excess";

const isProven = (state: State): boolean =>
  isPapersCase(state) && conditions({ scout: state.scout, step: state.step }).includes("C2");

function boundMarks({ state, budget }: Worst): Mark[] {
  if (!isProven(state)) return [];
  const perIteration = budget / state.iterations;
  const places = [state.iterations > 1 ? 1 : 0.8, state.iterations].map(
    (count): Place => [perIteration * count, papersBound(count, state.step)],
  );
  const name = "the paper’s bound";
  return asGiven([{ shape: "series", colour: "ink", size: 1.5, dash: [5, 4], text: name, name, ...at(...places) }]);
}

function runMarks({ name, style, trace }: Worst["runs"][number]): Mark[] {
  const bounded = trace.points.filter(({ whyUnbounded }) => !whyUnbounded);
  const places = at(...bounded.map(({ gradients, value }): Place => [gradients, value]));
  const intervals = bounded
    .filter(({ doBoundsMeet }) => !doBoundsMeet)
    .flatMap(({ gradients, value, attained }): Place[] => [[gradients, attained], [gradients, value], BREAK]);
  const { colour, opacity } = style;
  return bounded.length === 0
    ? []
    : [
        { ...style, name, ...places },
        { shape: "dots", colour, opacity, size: 3, ...places },
        { colour, opacity, size: 1.5, ...at(...intervals) },
      ];
}

/** At most about eight, and the last among them. */
function gradientTicks(budget: number): [number, string][] {
  const usual = [1, 2, 3, 4, 6, 10, 20, 30].filter((tick) => tick * 1.15 < budget);
  return [...usual, budget].map((tick) => [tick, String(tick)]);
}

/** Whole powers of ten would leave most of the plot empty. The room is for the names: those of many curves need a legend. */
function withRoom({ from, to }: Range, curves: number): Range {
  if (!(to >= from)) return { from: 0.01, to: 1 };
  const room = Math.max(1.6, (to / from) ** 0.12);
  return { from: from / room ** Math.max(1, 1.5 * curves - 4), to: to * room };
}

export function curvesDrawing(worst: Worst): Drawing {
  const { state, runs, budget, chosen } = worst;
  const marks = [...boundMarks(worst), ...marksOfEach(state, runs, runMarks)];
  const title = "The worst case, at equal work";
  const values = runs.map(({ trace }) => trace.points.map(({ value }) => value));
  const range = extent([...values, isProven(state) ? [papersBound(1, state.step)] : []], 0);
  return {
    x: { label: "gradients", from: 0.9, to: 1.1 * Math.max(2, budget), log: true, ticks: gradientTicks(budget) },
    y: { label: MEASURES[state.worstmeasure], log: true, ...withRoom(range, marks.filter(({ name }) => name).length) },
    marks,
    title,
    caption: captionOf(worst),
    description: `${title}. ${chosen.name}, ${captionOf(worst)}: ${resultWords(worst)}.`,
  };
}

/** How far the solves are, or else what the worst case says of the paper's bound. */
export function curvesWords({ state, runs, chosen }: Worst): string {
  const done = runs.reduce((sum, { trace }) => sum + trace.progress, 0);
  if (done < runs.length) return `Still solving, ${soFar(done / runs.length)} done.`;
  const value = chosen.trace?.last?.value;
  if (!isPapersCase(state) || value === undefined || state.staging?.isAsking) return "";
  const bound = papersBound(state.iterations, state.step);
  if (isProven(state)) return `The paper’s bound is ${(bound / value).toFixed(2)} times the worst case.`;
  const verdict = value <= bound ? "yet the worst case stays under" : "and the worst case exceeds";
  return `The paper has no bound outside C2, ${verdict} its 1/(2Nα) = ${short(bound)}.`;
}
