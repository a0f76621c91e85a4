// Race: convergence of the chosen runs, live.
import type { VNode } from "preact";
import { isEditing, MethodEditor } from "../../editor/method-editor";
import { control, controls } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useLive, useModel, useResults } from "../../figure/model";
import type { View } from "../../figure/view";
import { Explained } from "../../glossary/marking";
import { anyMentions } from "../../methods/own-methods";
import { ALL_RUNS, methodOf, ruleOf } from "../../methods/runs";
import { RUN_SETTINGS } from "../../methods/settings";
import { problemControls } from "../../problems/controls";
import { problemIn } from "../../problems/list";
import { Objective } from "../../problems/objective";
import { MINIMISING } from "../../runs/language";
import type { Patch, State } from "../../state/state";
import { Button } from "../../ui/elements";
import { Convergence } from "./convergence";
import { togglingPin } from "./pinned";
import { downloadAsPython } from "./python-download";
import { remarkOn } from "./remarks";
import { Restored } from "./restored";
import { Rewind } from "./rewind";
import { Runs } from "./runs";
import { SETTINGS } from "./settings";
import { Standings } from "./standings";
import { builtInRuns, canShowBounds, RACE } from "./study";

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
      <Button
        title="Keep these curves, to compare with the next"
        onClick={() => store.set(togglingPin(store.state.peek()))}
      >
        {isPinned ? "Unpin" : "Pin"}
      </Button>
    </div>
  );
}

const Layout = figure(RACE, (race) => {
  const [{ store }, { words, offer }] = [useModel(), remarkOn(race)];
  return (
    <div class="column race">
      {race.plan.given && <Restored />}
      <div class="toolbar">
        <Objective state={race.state} />
        <RaceButtons />
      </div>
      <Convergence />
      <p class="note under-plot">
        <Explained text={words} />{" "}
        {offer && (
          <Button look="link" onClick={() => store.set(offer.patch)}>
            {offer.words}
          </Button>
        )}
      </p>
      <Standings />
    </div>
  );
});

function Editor(): VNode {
  const [{ scheduler }, race] = [useModel(), useResults(RACE)];
  return (
    <MethodEditor
      language={MINIMISING}
      mistakes={race?.mistakes}
      download={(run) => race && downloadAsPython(scheduler, race, run)}
    />
  );
}

function sidebar(state: State): ReturnType<View["controls"]> {
  const [problem, runs] = [problemControls(state), builtInRuns(state)];
  const { scout, step, tolerance, guess, factor, budget } = RUN_SETTINGS;
  const hasScout = anyMentions(state, "s") || runs.some((run) => methodOf(run) === "extragradient");
  const backtracks = runs.some((run) => ruleOf(run) === "backtracking");
  return {
    main: [
      isEditing(state) && <Editor key="editor" />,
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
  figures: (state) => ({ convergence: Convergence, ...(problemIn(state).hasPictures && { restored: Restored }) }),
  Layout,
  introduction: (state) => problemIn(state).invitation,
  controls: sidebar,
  toShowProblem: () => ({}),
};
