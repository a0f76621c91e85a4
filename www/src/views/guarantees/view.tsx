import { control, controls, SetButton } from "../../figure/controls";
import type { Sidebar, View } from "../../figure/view";
import { RUN_SETTINGS } from "../../methods/runs";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import type { Patch, State } from "../../state/state";
import { Conditions } from "./conditions";
import { Plane, RunAgainstTheory, Sharpened } from "./figures";
import { SETTINGS } from "./settings";
import { showsExponent, THEOREMS } from "./study";

const PAPERS_STEPS = (
  <SetButton key="paper" patch={{ scout: 1, step: 1 }}>
    Go to the paper’s s = 1/L
  </SetButton>
);

function sidebar(state: State): Sidebar {
  const problem = problemControls(state);
  const steps = [...controls(RUN_SETTINGS.scout, RUN_SETTINGS.step), <Conditions key="conditions" />];
  const ofPlane = [PAPERS_STEPS, control(SETTINGS.speed)];
  // The plane is measured at δ, whichever run stands beside it.
  if (showsExponent(state))
    return { main: [control(SETTINGS.theta), ...steps], more: [...ofPlane, problem.chooser, ...problem.own] };
  return { main: [...steps, problem.chooser, ...problem.own, problem.penalty], more: [...ofPlane, ...problem.more] };
}

function openings(state: State): Patch[] {
  const { hasDelta, hasMinimiser } = problemIn(state);
  // With more columns than rows, the small-prox bounds need a ridge.
  return [{ scout: 0.3, step: 0.6 }, hasDelta ? { ridge: 0.01 } : {}, hasMinimiser ? { bound: "sublinear" } : {}];
}

export const guarantees: View<typeof SETTINGS> = {
  name: "Guarantees",
  settings: SETTINGS,
  study: THEOREMS,
  figures: { plane: Plane, run: RunAgainstTheory, sharp: Sharpened },
  standalone: {
    plane: { title: "The plane of steps", sliders: ["scout", "step"] },
    run: { title: "A run against its bound", sliders: ["theta", "step", "scout"] },
    sharp: { title: "A flat minimum, made sharp", sliders: ["theta"] },
  },
  layout: (state) => ({ large: ["plane"], beside: showsExponent(state) ? ["run", "sharp"] : ["run"] }),
  introduction: () => "The paper’s theorems hold while extragradient’s two steps lie in these regions. Drag the point.",
  controls: sidebar,
  openings,
  toShowProblem: (state) => (problemIn(state).hasPictures ? undefined : {}),
};
