import { control, controls, SetButton } from "../../figure/controls";
import type { Layout, Sidebar, View } from "../../figure/view";
import { RUN_SETTINGS } from "../../methods/runs";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import type { Patch, State } from "../../state/state";
import { Conditions } from "./conditions";
import { Plane, RunAgainstTheory, Sharpened } from "./figures";
import { SETTINGS } from "./settings";
import { GUARANTEES, showsExponent } from "./study";
import { worstControls } from "./worst/controls";
import { ShadedPlane, WorstCurves, WorstFunction } from "./worst/figures";
import { WORST_SETTINGS } from "./worst/settings";
import { racersOf, showsWorst } from "./worst/study";

const PAPERS_STEPS = (
  <SetButton key="paper" patch={{ scout: 1, step: 1 }}>
    Go to the paper’s s = 1/L
  </SetButton>
);

function sidebar(state: State): Sidebar {
  const panel = control(SETTINGS.panel);
  if (showsWorst(state)) return worstControls(state, panel);
  const problem = problemControls(state);
  const steps = [...controls(RUN_SETTINGS.scout, RUN_SETTINGS.step), <Conditions key="conditions" />];
  const ofPlane = [PAPERS_STEPS, control(SETTINGS.speed)];
  // The plane is measured at δ, whichever run stands beside it.
  if (showsExponent(state))
    return { main: [panel, control(SETTINGS.theta), ...steps], more: [...ofPlane, problem.chooser, ...problem.own] };
  return {
    main: [panel, ...steps, problem.chooser, ...problem.own, problem.penalty],
    more: [...ofPlane, ...problem.more],
  };
}

function openings(state: State): Patch[] {
  const { hasDelta, hasMinimiser } = problemIn(state);
  // With more columns than rows, the small-prox bounds need a ridge.
  return [{ scout: 0.3, step: 0.6 }, hasDelta ? { ridge: 0.01 } : {}, hasMinimiser ? { bound: "sublinear" } : {}];
}

function layout(state: State): Layout {
  if (showsWorst(state)) return { large: ["shaded"], beside: ["worst", "function"] };
  return { large: ["plane"], beside: showsExponent(state) ? ["run", "sharp"] : ["run"] };
}

const ALL_SETTINGS = { ...SETTINGS, ...WORST_SETTINGS };

export const guarantees: View<typeof ALL_SETTINGS> = {
  name: "Guarantees",
  settings: ALL_SETTINGS,
  study: GUARANTEES,
  figures: {
    plane: Plane,
    run: RunAgainstTheory,
    sharp: Sharpened,
    shaded: ShadedPlane,
    worst: WorstCurves,
    function: WorstFunction,
  },
  standalone: {
    plane: { title: "The plane of steps", sliders: ["scout", "step"] },
    run: { title: "A run against its bound", sliders: ["theta", "step", "scout"] },
    sharp: { title: "A flat minimum, made sharp", sliders: ["theta"] },
    shaded: { title: "The worst case over the steps", sliders: ["iterations", "scout", "step"] },
    worst: { title: "The worst case, at equal work", sliders: ["iterations", "step", "scout"] },
    function: { title: "The worst function", sliders: ["iterations", "step", "scout"] },
  },
  runs: (state) => (showsWorst(state) ? racersOf(state) : []),
  layout,
  introduction: (state) =>
    showsWorst(state)
      ? "How badly can a method do, on the least kind problem there is? Darker is better. Drag the point."
      : "The paper’s theorems hold while extragradient’s two steps lie in these regions. Drag the point.",
  controls: sidebar,
  openings,
  toShowProblem: (state) => (problemIn(state).hasPictures ? undefined : showsWorst(state) ? { panel: "bounds" } : {}),
};
