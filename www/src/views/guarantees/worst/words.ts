// What the three figures say of a worst case.
import { METHODS, methodOf, RUN_SETTINGS } from "../../../methods/runs";
import type { State } from "../../../state/state";
import { equations, sentence, short } from "../../../ui/format";
import { isComposite, MEASURES, WORST_SETTINGS } from "./settings";
import { type Point, stepsUsedBy, type Worst } from "./study";

const DIGITS = 4;

export const soFar = (share: number): string => `${Math.floor(100 * share)}%`;

/** Where the proof and the run do not meet, it is the interval between them. */
export function valueWords({ value, attained, doBoundsMeet }: Point): string {
  return doBoundsMeet ? short(value, DIGITS) : `from ${short(attained, 7)} to ${short(value, 7)}`;
}

/** Without its step. */
export function methodName({ chosen }: Worst): string {
  return typeof chosen.method === "string" ? METHODS[methodOf(chosen.method)].name : chosen.name;
}

export function stepWords({ state, chosen }: Worst): string[] {
  const uses = stepsUsedBy(chosen);
  return equations(state, ...[RUN_SETTINGS.scout, RUN_SETTINGS.step].filter(({ key }) => uses[key]));
}

/** The problems that the worst case is over. */
export function classWords(state: State): string {
  const f = state.mu > 0 ? `f with μ/L = ${state.mu}` : "convex f";
  return `every ${f} and ${isComposite(state) ? "convex g" : "g = 0"}, with L = 1 and ‖x₀ − x*‖ ≤ 1`;
}

export function captionOf(worst: Worst): string {
  const settings = [...stepWords(worst), ...equations(worst.state, WORST_SETTINGS.iterations)];
  return `${settings.join(", ")}; ${MEASURES[worst.state.worstmeasure]} over ${classWords(worst.state)}`;
}

/** The chosen method's worst case at N, or why there is none to give. */
export function resultWords({ chosen, mistakes }: Worst): string {
  const { last, lastProgress = 0 } = chosen.trace ?? {};
  if (!chosen.trace && chosen.id in mistakes) return "cannot be computed";
  if (!last) return `solving, ${soFar(lastProgress)}`;
  return last.whyUnbounded ? "unbounded" : `at worst ${valueWords(last)}`;
}

/** A sentence for each method that is left out, or that nothing bounds. */
export function absences({ runs, mistakes }: Worst, names: Record<string, string>): string[] {
  const refused = Object.entries(mistakes).map(([id, { words }]) => `“${names[id]}”, ${words.replaceAll("`", "")}`);
  const unbounded = runs.flatMap(({ name, trace }) => {
    const reason = trace.points.findLast(({ whyUnbounded }) => whyUnbounded)?.whyUnbounded;
    return reason ? `Nothing bounds “${name}”: ${reason}` : [];
  });
  return [...refused, ...unbounded].map(sentence);
}
