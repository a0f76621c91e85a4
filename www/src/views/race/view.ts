// Race: convergence of the chosen runs, live.

import { Outcomes } from "../../editor/outcomes";
import { ownControls } from "../../editor/own-controls";
import { Follower } from "../../follow/follower";
import { setExplained } from "../../glossary/marking";
import { builtInScene, isPredicting } from "../../lessons/course";
import { keyed } from "../../plot/legend";
import { Plot } from "../../plot/plot";
import { racingRuns, verticalMeasure } from "../../state/availability";
import { anyMentions } from "../../state/own-methods";
import { isPicture, isTable } from "../../state/requests";
import { ALL_RUNS, methodOf, ruleOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, grouped, numberControl, projected, selectControl } from "../../ui/controls";
import { button, h, scroller, setText, update } from "../../ui/dom";
import { showObjective, showSteps } from "../formulas";
import type { View, ViewContext } from "../view";
import { RaceAxes } from "./axes";
import { emptyFigure, PINNED, raceFigure } from "./figure";
import { Pictures, rewindControl } from "./pictures";
import { Pinned } from "./pinned";
import { type Entry, entries, racePlan } from "./plan";
import { PreviousCurves } from "./previous-curves";
import { pythonDownloader } from "./python-download";
import { type Remark, remark } from "./remarks";
import { runsGrid } from "./runs-grid";
import { standings, valuesAt } from "./standings";
import { traceRows } from "./traces";

/** Moving the own α with no run on the plot that uses it would show nothing, so each racing method gets one. */
function withOwnStep(state: State): Partial<State> {
  if (state.runs.some((run) => ruleOf(run) === "own") || anyMentions(state, "alpha")) return { runs: state.runs };
  const methods = state.runs.map(methodOf);
  return {
    runs: ALL_RUNS.filter(
      (run) => state.runs.includes(run) || (ruleOf(run) === "own" && methods.includes(methodOf(run))),
    ),
  };
}

export function raceView(context: ViewContext): View {
  const { store, scheduler, problem, redraw } = context;
  const [plot, axes, previousCurves, pinned] = [new Plot(), new RaceAxes(), new PreviousCurves(), new Pinned(context)];
  const race = new Follower(scheduler, (state) => racePlan(state, store.files), redraw);
  const [outcomes, pictures] = [new Outcomes(), new Pictures()];
  let drawnAt = 0;
  let drawnData: State["data"] | undefined;
  let [drawnKey, runs]: [string | undefined, Entry[]] = [undefined, []];
  const own = ownControls({ store, outcomes, download: pythonDownloader(context, race) });

  const pause = button("Pause", () => race.pause(!race.isPaused));
  const longer = button("Run longer", () =>
    store.set({ budget: Math.min(SETTINGS.budget.max, store.state.budget * 5) }),
  );
  const pinButton = button("Pin", () => pinned.toggle(), { title: "Keep these curves, to compare with the next" });
  const axisControls = grouped("axes", [
    selectControl(store, "y"),
    selectControl(store, "x"),
    controlFor(store, "logx"),
  ]);
  const heading = h("div", { class: "objective" });
  const [pinLabel, words] = [h("span", { class: "pin-label" }), h("span", {})];
  let said: Remark = { words: "" };
  const hold = button("", () => store.set({ nonzeros: said.offersHold }), { class: "link", hidden: true });
  const [steps, results] = [h("div", { class: "step-formulas" }), scroller("The runs", "standings")];
  plot.explainOnHover(([x]) => race.shown && { x, content: valuesAt(store.state, race.shown.facts, runs, x) });

  function showButtons(state: State): void {
    setText(pause, race.isPaused ? "Resume" : "Pause");
    setText(pinButton, state.pin === null ? "Pin" : "Unpin");
    // They would come and go with every race of a drag.
    if (store.isDragging) return;
    const isCutShort = entries(race.shown).some(({ trace }) => trace.status === "limit" || trace.status === null);
    pause.disabled = race.shown?.isFinished ?? true;
    longer.disabled = state.budget >= SETTINGS.budget.max || !isCutShort;
  }

  function draw(state: State, isSame: boolean): void {
    axisControls.show({ ...state, y: verticalMeasure(state) });
    showObjective(heading, state);
    showSteps(steps, [...new Set(racingRuns(state).map(methodOf))]);
    showButtons(state);
    if (race.shown && race.shown.state.data !== drawnData) {
      drawnData = race.shown.state.data;
      setTimeout(() => race.goOn());
    }
    if (isSame && drawnAt === state.at) return;
    drawnAt = state.at;
    if (drawnKey !== race.shown?.key) for (const entry of runs) previousCurves.remember(entry);
    [drawnKey, runs] = [race.shown?.key, entries(race.shown, outcomes)];
    problem.describe(race.shown);
    const drawn = race.shown?.state ?? state;
    previousCurves.keepOnlyFor(drawn);
    const at = (isPredicting(state) && builtInScene(state)?.work) || state.at;
    const shown = { ...state, loss: drawn.loss, data: drawn.data, at };
    pictures.show(shown, drawn, runs, race.shown?.results.given?.value);
    element.classList.toggle("with-pictures", !pictures.element.hidden);
    plot.element.hidden = builtInScene(state)?.pictures?.includes("convergence") === false;
    update(results, standings(shown, race.shown?.facts, runs, race.isPaused));
    update(pinLabel, pinned.race.shown && keyed({ colour: "muted", ...PINNED, text: pinned.label(drawn) }));
    said = remark(state, race.shown);
    setExplained(words, said.words);
    setText(hold, `Hold ${said.offersHold ?? ""} nonzeros, and compare`);
    hold.hidden = !said.offersHold;
    const isSettled = race.isFinished && pinned.race.isFinished && !store.isDragging;
    // Empty axes have the browser get ready to draw while the solver starts.
    plot.show(
      race.shown
        ? raceFigure(shown, race.shown, runs, { axes, previousCurves, pinned, isSettled })
        : emptyFigure(state, axes),
    );
  }

  const buttons = h("div", { class: "buttons" }, pause, longer, pinButton);
  const element = h(
    "div",
    { class: "view race" },
    pictures.element,
    h("div", { class: "toolbar not-in-scene" }, heading, axisControls.element, buttons),
    plot.element,
    h("p", { class: "note under-plot not-in-scene" }, pinLabel, words, " ", hold),
    h("div", { class: "race-foot not-in-scene" }, steps, results),
  );
  const scrubber = rewindControl(store, () => runs);
  return {
    element,
    introduction: (state) =>
      isPicture(state)
        ? "Each method restores the observed picture by minimising F. Drag the work back, to see which sharpens first."
        : `Cousins of gradient descent race to minimise F: drag ${isTable(state) ? "λ" : "δ or λ"} to change the problem, and see which falls fastest.`,
    controls: {
      main: [own.editor, problem.chooser, scrubber, problem.delta, problem.penalty, problem.hold],
      usual: [
        projected(controlFor(store, "scout")),
        projected(numberControl(store, "step", { alongside: withOwnStep })),
        runsGrid(store),
        own.rows,
      ],
      more: [controlFor(store, "theory"), ...problem.more],
    },
    follower: race,
    mainPlot: () => plot,
    plotMovedBy: (key) => (key === "at" ? pictures : undefined),
    update(state, drag) {
      // The first frame of a kind of problem is by far the dearest, and takes twice as long while the runs have every core.
      const waitsForFrame = state.data !== drawnData && !document.hidden;
      race.follow(state, drag, { priority: "now", sparesCore: state.x === "time", waitsForFrame });
      pinned.update(state);
    },
    draw,
    // Work on other cores would count in the times.
    worksAhead: (state) => state.x !== "time",
    leave: () => pinned.race.release(),
    plots: () => [plot],
    picture: () => pictures.asOneCanvas(),
    csvTables: () => [
      {
        name: "traces",
        rows: () => traceRows(runs.map(({ name, style, trace }) => [style.text ?? name, trace])),
      },
    ],
  };
}
