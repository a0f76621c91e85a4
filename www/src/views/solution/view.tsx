// Solution: what the methods are converging to.
import type { VNode } from "preact";
import { control, controls, optionsOf } from "../../figure/controls";
import { useResults } from "../../figure/model";
import type { Sidebar, View } from "../../figure/view";
import { methodOf, RUN_SETTINGS, ruleOf } from "../../methods/runs";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import { canRun } from "../../problems/requests";
import type { State } from "../../state/state";
import { iterationControl, REPLAY } from "../common/replay";
import { Listing, PathOverLambda, Stems, SupportSize } from "./figures";
import { SOLUTION } from "./study";

const Iteration = (): VNode => iterationControl(useResults(SOLUTION)?.overview.iterations);

function sidebar(state: State): Sidebar {
  const [problem, { scout, step, tolerance, guess, factor, budget }] = [problemControls(state), RUN_SETTINGS];
  if (!problemIn(state).hasMinimiser) return { main: [problem.chooser], more: [] };
  const options = optionsOf(REPLAY.run, (run) => !canRun(state, run) && "squares only");
  return {
    main: [problem.chooser, problem.penalty, <Iteration key="k" />, control(REPLAY.run, { options }), ...problem.own],
    more: [
      methodOf(state.run) === "extragradient" && control(scout),
      ruleOf(state.run) === "own" && control(step),
      ...problem.more,
      ...controls(...(ruleOf(state.run) === "backtracking" ? [guess, factor] : []), tolerance, budget),
    ],
  };
}

export const solution: View<typeof REPLAY> = {
  name: "Solution",
  settings: REPLAY,
  study: SOLUTION,
  figures: { coefficients: Stems, path: PathOverLambda, support: SupportSize, listing: Listing },
  standalone: {
    coefficients: { title: "The coefficients", sliders: ["lambda", "k"] },
    path: { title: "The path over λ", sliders: ["lambda"] },
    support: { title: "The size of the support", sliders: ["lambda", "k"] },
  },
  layout: () => ({ large: ["coefficients"], beside: ["path", "support"], below: ["listing"] }),
  introduction: () =>
    "What the methods are looking for: the coefficients x that minimise F. Drag λ, and watch them vanish.",
  controls: sidebar,
  toShowProblem: (state) => (problemIn(state).hasMinimiser ? {} : undefined),
};
