// Geometry: each method's path over a landscape. Paths are cheap, so they are found in the frame that draws them.
import { landscapeMap } from "../../../generated/solver.js";
import { fromStart, functionObstacle, noteOnFunction } from "../../editor/function-checks";
import { type Example, functionControls } from "../../editor/function-controls";
import { Outcomes } from "../../editor/outcomes";
import { ownControls } from "../../editor/own-controls";
import { Follower } from "../../follow/follower";
import { explained } from "../../glossary/marking";
import { builtInScene } from "../../lessons/course";
import { addHandle } from "../../plot/handle";
import { keyedAndExplained } from "../../plot/legend";
import { turnByDragging } from "../../plot/turning";
import { questionJob } from "../../solver/jobs";
import type { Trajectory } from "../../solver/types";
import { inEffect } from "../../state/availability";
import { landscapeOf } from "../../state/requests";
import { METHODS } from "../../state/runs";
import { differences, type State } from "../../state/settings";
import { controlFor, projected } from "../../ui/controls";
import { h, scroller, table, update } from "../../ui/dom";
import { count, STATUS_WORDS, short } from "../../ui/format";
import { player } from "../../ui/player";
import { showSteps } from "../formulas";
import { startIn, startingAt } from "../square";
import { Panel, type View, type ViewContext } from "../view";
import { type ContourMap, contourMapOf, contourMarks } from "./contours";
import { closeUpFigure, convergenceFigure, mapFigure, type Setup } from "./figures";
import { iterate, lastFrame, splitIntoMoves } from "./moves";
import { type DrawnRun, drawnRunsOf, isRunOf, ownRunsOf, runOf, settingsOn } from "./runs";
import { surfaceFigure } from "./surface";

/** The starts each way. A typed function takes longer to evaluate. */
const basinSide = ({ landscape }: State): number => (landscape === "function" ? 80 : 120);

/** From their usual starts. Their L over the window is far above that along the way, so the step is found by backtracking. */
const EXAMPLES: Example[] = [
  [
    "Rosenbrock",
    { f: "(1 - x)^2 + 100*(y - x^2)^2", midx: 0, midy: 0, reach: 2, x1: -0.6, x2: 0.5, rule: "backtracking" },
  ],
  [
    "Beale",
    {
      f: "(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2",
      midx: 0,
      midy: 0,
      reach: 4,
      x1: 0.25,
      x2: 0.25,
      rule: "backtracking",
    },
  ],
];

const hasBasins = ({ basins, surface }: State): boolean => basins && !surface;
const isTyped = ({ landscape }: State): boolean => landscape === "function";

const obstacle = (state: State): string | undefined => (isTyped(state) ? functionObstacle(state, state.f) : undefined);

function introduction({ landscape, surface }: State): string {
  const drag = surface ? "Drag the surface to turn it" : "Drag the start";
  if (landscape === "function")
    return `Type any function of x and y: its gradient is found exactly, from your text. ${drag}.`;
  return `With only two coefficients, F is a landscape and a run is a path. ${drag}${landscape === "lasso" ? ", or δ to narrow the valley" : ""}.`;
}

function pathTable(drawnRuns: DrawnRun[]): HTMLElement {
  const rows = drawnRuns.map(({ name, style, trajectory }) => [
    keyedAndExplained({ shape: "dots", colour: style.colour, text: name }),
    h("span", { class: `status ${trajectory.status}` }, STATUS_WORDS[trajectory.status]),
    count(trajectory.lengths.length - 1),
    short(trajectory.lengths.at(-1)),
  ]);
  return table("The paths", ["Method", "Status", "Iterations", "Length"].map(explained), rows, 2);
}

export function geometryView({ store, scheduler, redraw }: ViewContext): View {
  const recipe = h("div", { class: "subtitle not-in-scene" });
  const [map, convergence, detail] = [new Panel("main"), new Panel(), new Panel("close-up", recipe)];
  const surface = new Panel("main surface");
  turnByDragging(surface.plot, store);
  const outcomes = new Outcomes();
  const [own, typed] = [ownControls({ store, outcomes }), functionControls(store, "f", isTyped, EXAMPLES)];
  const follower = new Follower(
    scheduler,
    (state) => ({
      basins: hasBasins(state)
        ? questionJob("basins", [
            landscapeOf(state),
            settingsOn(state, runOf(inEffect(state), state.method)),
            basinSide(state),
          ])
        : undefined,
    }),
    redraw,
  );
  const results = scroller("The paths", "not-in-scene");
  let contourMap: ContourMap & { key: string };
  let drawnRuns: DrawnRun[] = [];
  let drawnState: State | undefined;
  const focus = (): Trajectory | undefined => drawnRuns.find((drawn) => isRunOf(drawn, store.state.method))?.trajectory;
  const playback = player(store, "frame", () => {
    const trajectory = focus();
    return trajectory ? lastFrame(store.state.method, trajectory) : 0;
  });
  addHandle(map.plot, store, {
    name: "The start",
    place: (state) => startIn(contourMap, state),
    patch: (place) => startingAt(contourMap, place),
  });
  const large = (state: State): Panel => (state.surface && !builtInScene(state) ? surface : map);

  function draw(state: State): void {
    if (obstacle(state)) return;
    const landscape = landscapeOf(state);
    const key = JSON.stringify(landscape);
    if (contourMap?.key !== key) contourMap = { key, ...contourMapOf(landscapeMap(landscape)) };
    const start = startIn(contourMap, state);
    const isTurned =
      drawnState && differences(drawnState, state).every((changed) => changed === "turn" || changed === "tilt");
    if (!isTurned)
      drawnRuns = fromStart(() => [...drawnRunsOf(state, start), ...ownRunsOf(state, start, outcomes)]) ?? [];
    drawnState = state;
    const trajectory = focus();
    const step = trajectory && splitIntoMoves(state, trajectory);
    const setup: Setup = { state, scene: builtInScene(state), contourMap, drawnRuns, step };
    const reached = follower.isPending && !follower.isStandingIn ? undefined : follower.shown?.results.basins?.value;
    const tints = `Starts of one tint lead ${METHODS[state.method].name} to the same point; untinted ones reach no marked point within 500 steps.`;
    const estimate = isTyped(state) && noteOnFunction(drawnRuns.length > 0, contourMap.landscape.lipschitz);
    const note = [estimate, hasBasins(state) && (reached ? tints : "Colouring each start…")].filter(Boolean).join(" ");
    for (const panel of [map, surface]) panel.element.hidden = panel !== large(state);
    if (large(state) === surface) surface.show(surfaceFigure(setup), note);
    else {
      const figure = mapFigure(setup, contourMarks(contourMap, reached && { side: basinSide(state), reached }));
      map.show(figure, note, figure.legend.slice(drawnRuns.length));
    }
    if (isTurned && store.isDragging && large(state) === surface) return;
    convergence.show(convergence.steady(convergenceFigure(setup), store.isDragging, "x", "y"));
    const move = step?.moves[step.current]?.words;
    const isSteady = store.draggedKey !== undefined && store.draggedKey !== "frame";
    detail.show(
      closeUpFigure(setup, (figure) => detail.steady(figure, isSteady, "x", "y")),
      setup.scene ? "" : move,
    );
    showSteps(recipe, [state.method], false);
    update(results, pathTable(drawnRuns));
  }

  const column = (className: string, ...children: HTMLElement[]): HTMLElement =>
    h("div", { class: className }, ...children);
  return {
    element: h(
      "div",
      { class: "view split geometry" },
      column("column wide", map.element, surface.element, results),
      column("column", convergence.element, detail.element),
    ),
    introduction,
    pictures: { map, convergence, step: detail },
    plotMovedBy: (key) => (key === "frame" ? detail.plot : undefined),
    controls: {
      main: [
        own.editor,
        controlFor(store, "landscape"),
        typed.text,
        controlFor(store, "delta"),
        controlFor(store, "rule"),
        controlFor(store, "step"),
      ],
      usual: [
        controlFor(store, "scout"),
        typed.g,
        controlFor(store, "penalty"),
        typed.window,
        projected(controlFor(store, "method")),
        projected(playback),
        ...(["surface", "basins", "turn", "tilt"] as const).map((key) => controlFor(store, key)),
        own.rows,
      ],
      more: (["x1", "x2"] as const).map((key) => controlFor(store, key)),
    },
    follower,
    isLive: true,
    mainPlot: (state) => large(state).plot,
    obstacle,
    update: (state, drag) => follower.follow(state, drag),
    // Basins take a while, so in a drag the whole picture is that of the nearest that are ready.
    draw: (state) => draw(inEffect((follower.isStandingIn && follower.shown?.state) || state)),
    leave: playback.stop,
    plots: () => [large(store.state).plot, convergence.plot, detail.plot],
    csvTables: () => [
      {
        name: "paths",
        rows: () => [
          ["run", "iteration", "x1", "x2", "length", "work", "F"],
          ...drawnRuns.flatMap(({ style, trajectory }) =>
            trajectory.lengths.map((length, k) => [
              style.text ?? "",
              k,
              ...iterate(trajectory, k),
              length,
              trajectory.objective.x[k] ?? "",
              trajectory.objective.y[k] ?? "",
            ]),
          ),
        ],
      },
    ],
  };
}
