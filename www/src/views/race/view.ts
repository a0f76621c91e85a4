// Race: convergence of the chosen runs, live.
import { at, type Figure, label, type Mark, type Style } from "../../plot/figure";
import { keyed, runStyle } from "../../plot/legend";
import { Plot } from "../../plot/plot";
import { Race } from "../../solver/race";
import { racingRuns, verticalMeasure } from "../../state/availability";
import { ALL_RUNS, methodOf, ruleOf, runName } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, grouped, numberControl, projected, selectControl } from "../../ui/controls";
import { button, h, replace, scroller, setText } from "../../ui/dom";
import { describeProblem, equation } from "../../ui/format";
import { throttled } from "../../ui/throttle";
import type { Surroundings, View } from "../view";
import { measureName, RaceAxes } from "./axes";
import { Ghosts } from "./ghosts";
import { enter, entries, Pinned } from "./heat";
import { objective, remark } from "./remarks";
import { runsGrid } from "./runs-grid";
import { standings, valuesAt } from "./standings";
import { curve, endMark, traceRows } from "./traces";

/** Drawing every frame would slow the runs on a machine with few cores. */
const STREAM_MS = 40;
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

export function raceView({ store, problem, redraw }: Surroundings): View {
  const [plot, axes, ghosts, pinned] = [new Plot(), new RaceAxes(), new Ghosts(), new Pinned(store, redraw)];
  const redrawSoon = throttled(redraw, STREAM_MS);
  let hasNews = false;
  const race: Race<State> = new Race((isNewHeat, replaced) => {
    for (const [run, trace] of entries(replaced)) ghosts.remember(run, trace);
    learnFacts();
    pinned.update(store.state, race.isFinished);
    hasNews ||= isNewHeat;
    if (isNewHeat || race.isFinished) redraw();
    else redrawSoon();
  });

  function learnFacts(): void {
    const facts = race.heat?.traces[0]?.facts;
    if (facts && race.heat) problem.learn(facts, race.heat.context);
  }

  const pause = button("Pause", () => race.pause(!race.isPaused));
  const longer = button("Run longer", () =>
    store.set({ budget: Math.min(SETTINGS.budget.max, store.state.budget * 5) }),
  );
  const pinButton = button("Pin", () => pinned.toggle(race), { title: "Keep these curves, to compare with the next" });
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
    ([x]) => race.heat && { x, content: valuesAt(store.state, race.heat.context, entries(race.heat), x) },
  );

  function figure(state: State, drawn: State): Figure {
    const [up, now] = [verticalMeasure(state), entries(race.heat)];
    const kept = entries(pinned.race.heat);
    const traces = [...now, ...kept].map(([, trace]) => trace);
    const isSettled = race.isFinished && pinned.race.isFinished && !store.isDragging;
    const x = axes.horizontal(state, traces, isSettled);
    const hasBounds = state.theory && up === "excess";
    const scale = now[0]?.[1].facts.accuracyScale;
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
      y: axes.vertical(state, drawn, traces, isSettled),
      marks,
      legend,
      title: "Convergence",
      caption,
      description,
    };
  }

  function draw(state: State): void {
    axisControls.show({ ...state, y: verticalMeasure(state) });
    const problemKey = [state.loss, state.ridge > 0, state.lower, state.upper].join();
    if (heading.dataset.key !== problemKey) replace(heading, ...objective(state));
    heading.dataset.key = problemKey;
    setText(pause, race.isPaused ? "Resume" : "Pause");
    pause.disabled = race.isFinished;
    longer.disabled =
      state.budget >= SETTINGS.budget.max ||
      !race.heat?.traces.some((trace) => trace.status === "limit" || trace.status === null);
    setText(pinButton, state.pin === null ? "Pin" : "Unpin");
    // The new curves come sooner if the old ones are not drawn again meanwhile.
    if (race.isPending && race.heat && !hasNews && store.isDragging) return;
    hasNews = false;
    const drawn = race.heat?.context ?? state;
    const now = entries(race.heat);
    const shown = { ...state, loss: drawn.loss };
    replace(results, standings(shown, drawn, now, race.isPaused));
    replace(pinLabel, pinned.race.heat && keyed({ colour: "muted", ...PINNED, text: pinned.label(drawn) }));
    setText(note, remark(state, drawn, now));
    if (race.heat || race.error) plot.show(figure(shown, drawn));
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
      main: [problem.delta, problem.lambda],
      usual: [
        projected(controlFor(store, "scout")),
        projected(numberControl(store, "step", { alongside: withOwnRuns })),
        runsGrid(store),
      ],
      more: [controlFor(store, "theory"), ...problem.more],
    },
    update(state) {
      enter(race, state, store.file, state.x === "time" || store.isDragging);
      learnFacts();
      pinned.update(state, race.isFinished);
      problem.update(state, racingRuns(state).length > 0);
    },
    draw,
    leave: () => race.isFinished || race.release(),
    sources: [race],
    plots: () => [plot],
    sheets: () => [
      {
        name: "traces",
        rows: () => traceRows(entries(race.heat).map(([run, trace]) => [runName(run, race.heat?.context.step), trace])),
      },
    ],
  };
}
