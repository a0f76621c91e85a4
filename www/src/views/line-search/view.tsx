// Line search: q(α) at any iteration of any run.
import type { VNode } from "preact";
import { control, controls, optionsOf, SetButton } from "../../figure/controls";
import { useResults } from "../../figure/model";
import type { Sidebar, View } from "../../figure/view";
import { RUN_SETTINGS, ruleOf } from "../../methods/runs";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import { canRun } from "../../problems/requests";
import { choice, declared, ranging } from "../../state/kinds";
import type { State } from "../../state/state";
import { iterationControl, REPLAY } from "../common/replay";
import { AlongTheStep, Landings, Steps, WhyLongSteps } from "./figures";
import { LINE_SEARCH } from "./study";

const SETTINGS = {
  ...REPLAY,
  ...declared({
    zoom: ranging(1, "Zoom", { from: 0.01, to: 10, step: 0.05, log: true }),
    alpha: choice("auto", ["auto", "linear", "log"], {
      label: "Axis of α",
      help: "Auto turns logarithmic for a very long step.",
    }),
  }),
};

const Iteration = (): VNode => iterationControl(useResults(LINE_SEARCH)?.lastIteration);

function LongestStep(): VNode {
  const [k = 0] = useResults(LINE_SEARCH)?.overview.longestStep ?? [];
  return <SetButton patch={{ k }}>Go to the longest step</SetButton>;
}

function sidebar(state: State): Sidebar {
  const [problem, { scout, step, tolerance, guess, factor, budget }] = [problemControls(state), RUN_SETTINGS];
  const options = optionsOf(REPLAY.run, (run) =>
    ruleOf(run) ? !canRun(state, run) && "squares only" : "it has no step",
  );
  return {
    main: [
      problem.chooser,
      control(REPLAY.run, { options }),
      <Iteration key="k" />,
      <LongestStep key="longest" />,
      ...problem.own,
      problem.penalty,
      control(scout),
      ruleOf(state.run) === "own" && control(step),
    ],
    more: [...controls(SETTINGS.zoom, SETTINGS.alpha), ...problem.more, ...controls(tolerance, guess, factor, budget)],
  };
}

export const lineSearch: View<typeof SETTINGS> = {
  name: "Line search",
  settings: SETTINGS,
  study: LINE_SEARCH,
  figures: { search: AlongTheStep, steps: Steps, damping: WhyLongSteps, landings: Landings },
  standalone: {
    search: { title: "F along one step", sliders: ["k", "delta"] },
    steps: { title: "The length of each step", sliders: ["delta", "scout"] },
    damping: { title: "Why the scout allows long steps", sliders: ["scout"] },
  },
  layout: () => ({ large: ["search"], beside: ["steps", "damping"], below: ["landings"] }),
  introduction: () => "How long should a step be? This is F for every length α, at one iteration. Drag the iteration.",
  controls: sidebar,
  toShowProblem: (state) => (problemIn(state).hasPictures ? undefined : {}),
};
