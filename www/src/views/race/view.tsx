// Race: convergence of the chosen runs, live.
import type { VNode } from "preact";
import { MethodEditor } from "../../editor/method-editor";
import { control, controls, SetButton } from "../../figure/controls";
import { figure, Note } from "../../figure/figure";
import { useLive, useModel } from "../../figure/model";
import type { Sidebar, View } from "../../figure/view";
import { FORMULAS } from "../../glossary/formulas";
import { explained, formula } from "../../glossary/marking";
import { anyMentions } from "../../methods/own-methods";
import { ALL_RUNS, methodOf, RUN_SETTINGS, ruleOf } from "../../methods/runs";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import { problemOf } from "../../problems/requests";
import { MINIMISING } from "../../runs/language";
import type { Patch, State } from "../../state/state";
import { Button } from "../../ui/elements";
import { short } from "../../ui/format";
import { Convergence } from "./convergence";
import { togglingPin } from "./pinned";
import { downloadAsPython } from "./python-download";
import { remarkOn } from "./remarks";
import { Restored, Rewind } from "./restored";
import { Runs, Standings } from "./runs";
import { SETTINGS } from "./settings";
import { builtInRuns, canShowBounds, RACE, racersOf } from "./study";
import { Support } from "./support";
import { Valley } from "./valley";

function Objective({ state }: { state: State }): VNode {
  const { loss, ridge, lower, upper, intercept } = problemOf(state);
  const box = [lower, "x", upper].flatMap((part) => (typeof part === "number" ? short(part) : (part ?? [])));
  return (
    <div class="objective">
      {formula(FORMULAS.objective)}
      <span>
        {formula(FORMULAS[loss])}
        {ridge > 0 && formula(FORMULAS.ridge)}
      </span>
      {formula(FORMULAS.penalty)}
      {box.length > 1 && <span>for {box.join(" ≤ ")}</span>}
      {intercept && explained("with an intercept")}
    </div>
  );
}

/** Moving the own α with no run on the plot that uses it would show nothing, so each racing method gets one. */
function withOwnStep(state: State): Patch {
  if (state.runs.some((run) => ruleOf(run) === "own") || anyMentions(state, "alpha")) return { runs: state.runs };
  const methods = state.runs.map(methodOf);
  return {
    runs: ALL_RUNS.filter(
      (run) => state.runs.includes(run) || (ruleOf(run) === "own" && methods.includes(methodOf(run))),
    ),
  };
}

function RaceButtons(): VNode {
  const { store, main } = useModel();
  const [isPinned, isPaused] = [useLive(({ pin }) => pin !== null), main.isPaused.value];
  // In a drag it would come and go with every race.
  const canPause = !main.isFinished.value && !store.isDragging.value;
  return (
    <div class="buttons">
      {canPause && (
        <Button look="late" onClick={() => main.follower.pause(!isPaused)}>
          {isPaused ? "Resume" : "Pause"}
        </Button>
      )}
      <SetButton title="Keep these curves, to compare with the next" patch={togglingPin}>
        {isPinned ? "Unpin" : "Pin"}
      </SetButton>
    </div>
  );
}

const Toolbar = figure(RACE, ({ state }) => (
  <div class="spread toolbar">
    <Objective state={state} />
    <RaceButtons />
  </div>
));

const Remark = figure(RACE, (race) => <Note look="under-plot" {...remarkOn(race)} />);

/** Only then is f a quadratic with the curvatures of AᵀA. */
const isLeastSquares = ({ loss, ridge }: State): boolean => loss === "squares" && ridge === 0;

function sidebar(state: State): Sidebar {
  const [problem, runs] = [problemControls(state), builtInRuns(state)];
  const { scout, step, tolerance, guess, factor, budget } = RUN_SETTINGS;
  const hasScout = anyMentions(state, "s") || runs.some((run) => methodOf(run) === "extragradient");
  const backtracks = runs.some((run) => ruleOf(run) === "backtracking");
  return {
    main: [
      <MethodEditor key="editor" language={MINIMISING} download={downloadAsPython} />,
      problem.chooser,
      problemIn(state).hasPictures === true && <Rewind key="at" />,
      ...problem.own,
      problem.penalty,
      hasScout && control(scout),
      control(step, { alongside: withOwnStep }),
      <Runs key="runs" />,
    ],
    more: [
      control(SETTINGS.logx),
      canShowBounds(state) && control(SETTINGS.theory),
      ...problem.more,
      ...controls(tolerance, ...(backtracks ? [guess, factor] : []), budget),
    ],
  };
}

export const race: View<typeof SETTINGS> = {
  name: "Race",
  settings: SETTINGS,
  study: RACE,
  figures: {
    convergence: Convergence,
    restored: Restored,
    support: Support,
    valley: Valley,
    toolbar: Toolbar,
    remark: Remark,
    results: Standings,
  },
  standalone: {
    convergence: { title: "Convergence", sliders: ["delta", "lambda"] },
    restored: { title: "The pictures", sliders: ["at", "lambda"] },
    support: { title: "The support", sliders: ["delta", "lambda"] },
    valley: { title: "The valley of f", sliders: ["delta"] },
  },
  runs: racersOf,
  layout: (state) => ({
    large: [...(problemIn(state).hasPictures ? ["restored"] : []), "toolbar", "convergence", "remark"],
    below: ["results"],
    apart: problemIn(state).hasMinimiser && isLeastSquares(state) ? ["support", "valley"] : [],
  }),
  introduction: (state) => problemIn(state).invitation,
  controls: sidebar,
  toShowProblem: () => ({}),
};
