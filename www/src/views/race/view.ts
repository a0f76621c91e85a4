// Race: convergence of the chosen runs, live.
import { Follower } from "../../follow/follower";
import { at, type Figure, label, type Mark, type Style } from "../../plot/figure";
import { keyed, runStyle } from "../../plot/legend";
import { Plot } from "../../plot/plot";
import { verticalMeasure } from "../../state/availability";
import { ALL_RUNS, methodOf, ruleOf, runName } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, grouped, numberControl, projected, selectControl } from "../../ui/controls";
import { button, h, replace, scroller, setText } from "../../ui/dom";
import { describeProblem, equation } from "../../ui/format";
import type { Surroundings, View } from "../view";
import { measureName, RaceAxes } from "./axes";
import { Ghosts } from "./ghosts";
import { Pinned } from "./pinned";
import { entries, racePlan } from "./plan";
import { objective, remark } from "./remarks";
import { runsGrid } from "./runs-grid";
import { standings, valuesAt } from "./standings";
import { curve, endMark, traceRows } from "./traces";

const PINNED: Partial<Style> = { opacity: 0.35, size: 1.75 };
const BOUND: Partial<Style> = { opacity: 0.3, size: 5, dash: [] };

/** Moving the own α with no such run on the plot would show nothing, so each racing method gets one. */
function withOwnRuns(state: State): Partial<State> {
  if (state.runs.some((run) => ruleOf(run) === "own")) return { runs: state.runs };
  const methods = state.runs.map(methodOf);
  return {
    runs: ALL_RUNS.filter(
      (run) => state.runs.includes(run) || (ruleOf(run) === "own" && methods.includes(methodOf(run))),
    ),
  };
}

export function raceView(surroundings: Surroundings): View {
  const { store, scheduler, problem, redraw } = surroundings;
  const [plot, axes, ghosts, pinned] = [new Plot(), new RaceAxes(), new Ghosts(), new Pinned(surroundings)];
  const race = new Follower(scheduler, (state) => racePlan(state, store.files), redraw);
  let drawnRace = race.shown;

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
  const [pinLabel, note] = [h("div", { class: "pin-label" }), h("p", { class: "note result" })];
  const results = scroller("The runs", "standings");
  plot.element.append(pinLabel);
  plot.explainOnHover(
    ([x]) => race.shown && { x, content: valuesAt(store.state, race.shown.state, entries(race.shown), x) },
  );

  function figure(state: State, drawn: State): Figure {
    const [up, now] = [verticalMeasure(state), entries(race.shown)];
    const kept = entries(pinned.race.shown);
    const traces = [...now, ...kept].map(([, trace]) => trace);
    const isSettled = race.isFinished && pinned.race.isFinished && !store.isDragging;
    const x = axes.horizontal(state, traces, isSettled);
    const hasBounds = state.theory && up === "excess";
    const facts = race.shown?.facts;
    const scale = facts?.accuracyScale;
    const goal = up === "excess" && scale ? scale * drawn.tolerance : Number.NaN;
    const marks: Mark[] = [
      { colour: "muted", size: 1, dash: [2, 4], ...at([x.from, goal], [x.to, goal]) },
      label("tolerance", [x.to, goal], "muted", [-1, -1], 0.9),
      ...kept.map(([run, trace]) => ({ ...curve(run, trace, state.x, up), ...PINNED, isScenery: true })),
      ...now.flatMap(([run, trace]) => ghosts.ahead(run, trace, state.x, up)),
      ...(hasBounds
        ? now.map(([run, trace]) => ({ ...curve(run, trace, state.x, "bound"), ...BOUND, isScenery: true }))
        : []),
      ...now.map(([run, trace]) => curve(run, trace, state.x, up)),
      ...now.flatMap(([run, trace]) => endMark(run, trace, state.x, up)),
    ];
    const legend = now.map(([run]) => runStyle(run, drawn.step));
    if (hasBounds) legend.push({ colour: "muted", ...BOUND, text: "Proven bound" });
    if (kept.length > 0) legend.push({ colour: "muted", ...PINNED, text: pinned.label(drawn) });
    const caption = `${describeProblem(drawn)}, ${equation(drawn, "scout")}`;
    const description = `Convergence of ${now.length} runs, ${measureName(state)} against ${state.x}, at ${caption}. The table below has the results.`;
    return {
      x,
      y: axes.vertical(state, drawn, facts, traces, isSettled),
      marks,
      legend,
      title: "Convergence",
      caption,
      description,
    };
  }

  function emptyAxes(state: State): Figure {
    const [x, y] = [axes.horizontal(state, [], false), { label: measureName(state), from: 0, to: 1, ticks: [] }];
    return { x, y, marks: [], legend: [], title: "Convergence", caption: "", description: "Plot, being computed" };
  }

  function draw(state: State, isSame: boolean): void {
    axisControls.show({ ...state, y: verticalMeasure(state) });
    const problemKey = [state.loss, state.ridge > 0, state.lower, state.upper, state.data, state.centre].join();
    if (heading.dataset.key !== problemKey) replace(heading, ...objective(state));
    heading.dataset.key = problemKey;
    setText(pause, race.isPaused ? "Resume" : "Pause");
    pause.disabled = race.shown?.isFinished ?? true;
    longer.disabled =
      state.budget >= SETTINGS.budget.max ||
      !entries(race.shown).some(([, trace]) => trace.status === "limit" || trace.status === null);
    setText(pinButton, state.pin === null ? "Pin" : "Unpin");
    if (isSame) return;
    if (drawnRace?.key !== race.shown?.key) for (const [run, trace] of entries(drawnRace)) ghosts.remember(run, trace);
    drawnRace = race.shown;
    problem.describe(race.shown);
    const drawn = race.shown?.state ?? state;
    const now = entries(race.shown);
    const shown = { ...state, loss: drawn.loss };
    replace(results, standings(shown, drawn, now, race.isPaused));
    replace(pinLabel, pinned.race.shown && keyed({ colour: "muted", ...PINNED, text: pinned.label(drawn) }));
    setText(note, remark(state, drawn, now));
    // Empty axes have the browser get ready to draw while the solver starts.
    plot.show(race.shown ? figure(shown, drawn) : emptyAxes(state));
  }

  return {
    element: h(
      "div",
      { class: "view race" },
      h(
        "div",
        { class: "toolbar" },
        heading,
        axisControls.element,
        h("div", { class: "buttons" }, pause, longer, pinButton),
      ),
      plot.element,
      results,
      note,
    ),
    controls: {
      main: [problem.table, problem.delta, problem.lambda],
      usual: [
        projected(controlFor(store, "scout")),
        projected(numberControl(store, "step", { alongside: withOwnRuns })),
        runsGrid(store),
      ],
      more: [controlFor(store, "theory"), ...problem.more],
    },
    follower: race,
    mainPlot: () => plot,
    update(state, drag) {
      race.follow(state, drag, { priority: "now", sparesCore: state.x === "time" });
      pinned.update(state);
    },
    draw,
    // Work on other cores would count in the times.
    worksAhead: (state) => state.x !== "time",
    leave: () => pinned.race.release(),
    plots: () => [plot],
    sheets: () => [
      {
        name: "traces",
        rows: () => traceRows(entries(race.shown).map(([run, trace]) => [runName(run, race.shown?.state.step), trace])),
      },
    ],
  };
}
