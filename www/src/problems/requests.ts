import type { Study } from "../figure/study";
import { type RunId, ruleOf } from "../methods/runs";
import { type Input, type Job, newJob, type Plan, secondary } from "../solver/jobs";
import type { Answer, Calls, ProblemSettings } from "../solver/types";
import type { State } from "../state/state";
import { problemIn } from "./list";
import type { ReadoutJobs } from "./readouts";
import { COMMON, hasExactSearch, hasRidgeOrBounds, isConvex } from "./settings";

/** Only a single minimiser that is found has nonzeros to hold. */
export function heldNonzeros(state: State): number | null {
  return isConvex(state) && problemIn(state).hasMinimiser ? state.nonzeros : null;
}

export function canRun(state: State, run: RunId): boolean {
  return ruleOf(run) !== "exact" || hasExactSearch(state);
}

export function problemOf(state: State): ProblemSettings {
  const { scale, loss, ridge, lower, upper } = state;
  const nonzeros = heldNonzeros(state);
  const lambda = nonzeros === null ? state.lambda : { nonzeros };
  return { lambda, scale, loss, intercept: false, ridge, lower, upper, ...problemIn(state).request(state) };
}

/** For a question about A and b alone, whose answer is then kept while the other settings move. */
export function dataOf(state: State): ProblemSettings {
  const usual = { lambda: COMMON.lambda.initial, scale: COMMON.scale.initial, ridge: 0, lower: null, upper: null };
  return { ...problemOf(state), ...usual, intercept: false };
}

export function inputOf(state: State): Input {
  return problemIn(state).input?.(state);
}

export const usesOwnFile = (state: State): boolean => inputOf(state) instanceof Uint8Array;

type AboutProblem = {
  [Name in keyof Calls]: Parameters<Calls[Name]>[0] extends ProblemSettings ? Name : never;
}[keyof Calls];
type AfterFirst<List> = List extends [unknown, ...infer Rest] ? Rest : never;

/** A question about the problem of this state. */
export function problemJob<Name extends AboutProblem>(
  name: Name,
  state: State,
  ...more: AfterFirst<Parameters<Calls[Name]>>
): Job<Answer<Name>> {
  return newJob(name, [problemOf(state), ...more] as never, { input: inputOf(state) });
}

/** With a ridge or bounds, the columns of the support no longer set the pace. */
export function supportJob(state: State): ReadoutJobs["support"] {
  if (!isConvex(state) || hasRidgeOrBounds(state)) return undefined;
  return secondary(problemJob("support", state));
}

function readoutJobs(state: State): ReadoutJobs {
  if (!problemIn(state).hasMinimiser) return {};
  return {
    condition: secondary(newJob("condition", [dataOf(state)], { input: inputOf(state) })),
    support: supportJob(state),
  };
}

/** A study that has the problem's sliders. It gets their readouts, and sees the nonzeros only where they can be held. */
export function onProblem<Jobs extends Plan, Data>(study: Study<Jobs, Data>): Study<Jobs, Data> {
  return {
    ...study,
    inEffect(wanted) {
      const state = heldNonzeros(wanted) === wanted.nonzeros ? wanted : { ...wanted, nonzeros: null };
      return study.inEffect?.(state) ?? state;
    },
    plan: (state) => ({ ...study.plan(state), ...readoutJobs(state) }),
    read(shown) {
      const { state, facts } = shown;
      // With the nonzeros held, λ is known only once the solver has found it.
      return study.read(
        facts && state.nonzeros !== null ? { ...shown, state: { ...state, lambda: facts.lambda } } : shown,
      );
    },
  };
}
