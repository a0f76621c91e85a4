// Line search: q(α) at any iteration of any run.
import { damping as findDamping } from "../../../generated/solver.js";
import { Follower } from "../../follow/follower";
import { explained, formula } from "../../glossary/marking";
import { isPredicting } from "../../lessons/course";
import { addHandle } from "../../plot/handle";
import { indexAt } from "../../plot/ranges";
import { factsJob, readoutJobs } from "../../solver/readouts";
import type { Damping, LinePoint, NamedBreakpoint, Overview, Search } from "../../solver/types";
import { inspectedRun } from "../../state/availability";
import { METHODS, methodOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { controlFor, fixed, numberControl } from "../../ui/controls";
import { button, type Child, h, replace, scroller, table, update } from "../../ui/dom";
import { count, featureName, STATUS_WORDS, short } from "../../ui/format";
import { searchJob } from "../replay";
import { Panel, type View, type ViewContext } from "../view";
import { dampingFigure, placeOf, searchFigure, stepsFigure } from "./figures";

function breakpointWords(breakpoint: NamedBreakpoint): string {
  const name = featureName(breakpoint.name, breakpoint.coordinate);
  if (breakpoint.level === 0) return `${name} ${breakpoint.startsMoving ? "enters" : "leaves"} the support`;
  return `${name} ${breakpoint.startsMoving ? "comes off" : "meets"} the bound ${short(breakpoint.level)}`;
}

function pointsTable(search: Search): HTMLElement {
  const rejected = search.trials.length - 1;
  const named: [string, LinePoint | undefined][] = [
    ["Exact", search.best],
    ["1/L", search.fixed[0]],
    ["2/L", search.fixed[1]],
    [rejected > 0 ? `Backtracking, trial ${rejected + 1}` : "Backtracking", search.trials.at(-1)],
    ["This run", search.taken],
  ];
  const row = (heading: string, value: (point: LinePoint) => number): Child[] => [
    heading,
    ...named.map(([, point]) => short(point && value(point))),
  ];
  return table(
    "Where each rule lands",
    ["Rule", ...named.map(([name]) => explained(name))],
    [row("α·L", ({ step }) => step), row("Change in F", ({ change }) => change)],
  );
}

function whyLongSteps(damping: Damping): string {
  if (damping.largestStableStep === 0)
    return "With s·L above 1 the scout overshoots, and the steepest direction grows under any step.";
  return `A fixed step is stable while α·L times the curve’s highest value is under 2. The scout has already gone down the steep directions, so that allows ${short(damping.largestStableStep, 2)}/L in place of 2/L.`;
}

export function lineSearchView({ store, scheduler, problem, redraw }: ViewContext): View {
  const follower = new Follower(
    scheduler,
    (state) => ({
      search: state.loss === "squares" ? searchJob(state, store.files) : undefined,
      facts: state.loss === "squares" ? undefined : factsJob(state, store.files),
      ...readoutJobs(state, store.files),
    }),
    redraw,
  );
  const definition = h("div", { class: "subtitle" });
  const [main, steps, why] = [new Panel("main", definition), new Panel(), new Panel()];
  const [results, breakpointList] = [
    scroller("Where each rule lands", "result not-in-scene"),
    scroller("Breakpoints", "long"),
  ];
  const listing = h(
    "details",
    { class: "result not-in-scene" },
    h("summary", {}, "List the breakpoints in view"),
    breakpointList,
  );
  listing.addEventListener("toggle", () => redraw());
  const overview = (): Overview | undefined => follower.shown?.results.search?.value?.[0];
  const search = (): Search | null | undefined => follower.shown?.results.search?.value?.[1];
  const lastIteration = (): number => Math.max(0, (overview()?.iterations ?? 1001) - 1);
  const breakpointsInView = (): NamedBreakpoint[] => {
    const axis = main.plot.figure?.x;
    return search()?.breakpoints.filter(({ at }) => axis && at.step >= axis.from && at.step <= axis.to) ?? [];
  };

  main.plot.explainOnHover((_, [across]) => {
    const offset = (breakpoint: NamedBreakpoint): number =>
      Math.abs(main.plot.pixelOf(placeOf(breakpoint.at))[0] - across);
    const [nearest] = breakpointsInView().sort((a, b) => offset(a) - offset(b));
    if (!nearest || offset(nearest) > 24) return undefined;
    return {
      x: nearest.at.step,
      content: [h("div", {}, h("b", {}, breakpointWords(nearest))), h("div", {}, `at α = ${short(nearest.at.step)}/L`)],
    };
  });
  addHandle(steps.plot, store, {
    name: "Iteration",
    place: ({ k }) => {
      const known = overview()?.steps;
      return [
        Math.min(k, lastIteration()),
        (search()?.iteration === k ? search()?.taken.step : known?.y[indexAt(known.x, k)]) || 1,
      ];
    },
    patch: ([k]) => ({ k: Math.round(k) }),
  });
  const longest = button("Go to the longest step", () => store.set({ k: overview()?.longestStep?.[0] ?? 0 }));

  function draw(state: State, isSame: boolean): void {
    if (!isSame || store.draggedKey === "scout") {
      const damping: Damping = findDamping(state.scout);
      why.show(dampingFigure(state, damping), whyLongSteps(damping));
    }
    if (isSame && store.draggedKey !== "zoom") {
      steps.plot.onDrawn();
      return;
    }
    problem.describe(follower.shown);
    const [whole, found, drawn] = [overview(), search() ?? null, follower.shown?.state];
    if (!whole || !drawn) return;
    const ending = `${count(whole.iterations)} iterations: ${STATUS_WORDS[whole.status]}.`;
    steps.show(
      steps.steady(stepsFigure(drawn, whole, found), store.isDragging, "y"),
      found ? `Mean ${short(whole.meanStep)}/L, longest ${short(whole.longestStep?.[1])}/L. ${ending}` : "",
    );
    const { search: line } = METHODS[methodOf(inspectedRun(drawn))];
    update(definition, line && formula(line));
    if (found) {
      const figure = searchFigure(state, drawn, found, isPredicting(state));
      main.show(
        figure,
        "",
        figure.legend.filter(({ shape }) => shape !== undefined),
      );
    }
    update(results, found && pointsTable(found));
    const rows = listing.open ? breakpointsInView().slice(0, 200) : [];
    replace(
      breakpointList,
      table(
        "Breakpoints",
        ["What happens", "α·L", "Change in F"],
        rows.map((breakpoint) => [breakpointWords(breakpoint), short(breakpoint.at.step), short(breakpoint.at.change)]),
      ),
    );
  }

  function obstacle(state: State): string | undefined {
    if (state.loss !== "squares")
      return "Along a step, F is piecewise quadratic only for the squares loss. Choose that under More to see the search.";
    return search() === null
      ? "The start is already optimal, so the run takes no step. Lower λ to see a search."
      : undefined;
  }

  return {
    element: h(
      "div",
      { class: "view split" },
      h("div", { class: "column wide" }, main.element, results, listing),
      h("div", { class: "column" }, steps.element, why.element),
    ),
    introduction: () =>
      "How long should a step be? This is F for every length α, at one iteration. Drag the iteration.",
    pictures: { search: main, steps, damping: why },
    controls: {
      main: [
        problem.chooser,
        controlFor(store, "run"),
        numberControl(store, "k", { range: () => ({ from: 0, to: lastIteration(), step: 1 }), isClamped: true }),
        problem.delta,
      ],
      usual: [problem.penalty, problem.hold, controlFor(store, "scout"), controlFor(store, "zoom"), fixed(longest)],
      more: [controlFor(store, "alpha"), controlFor(store, "step"), ...problem.more],
    },
    follower,
    mainPlot: () => main.plot,
    update: (state, drag) => follower.follow(state, drag),
    draw,
    obstacle,
    plots: () => [main.plot, steps.plot, why.plot],
    csvTables: () => [
      {
        name: "line-search",
        rows: () => [
          ["alpha_times_L", "change_in_F"],
          ...(search()?.curve.x.map((step, index) => [step, search()?.curve.y[index] ?? ""]) ?? []),
        ],
      },
    ],
  };
}
