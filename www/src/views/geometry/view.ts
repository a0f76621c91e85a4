// Geometry: each method's path over a landscape. Paths are cheap, so they are found in the frame that draws them.
import { landscapeMap } from "../../../generated/solver.js";
import { Follower } from "../../follow/follower";
import { explained } from "../../glossary/marking";
import { builtInScene } from "../../lessons/course";
import { addHandle } from "../../plot/handle";
import { keyedAndExplained } from "../../plot/legend";
import { questionJob } from "../../solver/jobs";
import type { Trajectory } from "../../solver/types";
import { inEffect } from "../../state/availability";
import { landscapeOf } from "../../state/requests";
import { METHODS, methodOf } from "../../state/runs";
import type { State } from "../../state/settings";
import { controlFor, projected } from "../../ui/controls";
import { h, scroller, table, update } from "../../ui/dom";
import { count, STATUS_WORDS, short } from "../../ui/format";
import { player } from "../../ui/player";
import { showSteps } from "../formulas";
import { Panel, type View, type ViewContext } from "../view";
import { type ContourMap, contourMapOf, contourMarks } from "./contours";
import { closeUpFigure, convergenceFigure, mapFigure, type Setup } from "./figures";
import { iterate, lastFrame, splitIntoMoves } from "./moves";
import { type DrawnRun, drawnRunsOf, runOf, settingsOn } from "./runs";

const BASIN_SIDE = 120;

function pathTable(drawnRuns: DrawnRun[]): HTMLElement {
  const rows = drawnRuns.map(({ name, style, trajectory }) => [
    keyedAndExplained({ shape: "dots", colour: style.colour, text: name }),
    h("span", { class: `status ${trajectory.status}` }, STATUS_WORDS[trajectory.status]),
    count(trajectory.steps.length),
    short(trajectory.lengths.at(-1)),
  ]);
  return table("The paths", ["Method", "Status", "Iterations", "Length"].map(explained), rows, 2);
}

export function geometryView({ store, scheduler, redraw }: ViewContext): View {
  const recipe = h("div", { class: "subtitle not-in-scene" });
  const [map, convergence, detail] = [new Panel("main"), new Panel(), new Panel("close-up", recipe)];
  const follower = new Follower(
    scheduler,
    (state) => ({
      basins: state.basins
        ? questionJob("basins", [
            landscapeOf(state),
            settingsOn(state, runOf(inEffect(state), state.method)),
            BASIN_SIDE,
          ])
        : undefined,
    }),
    redraw,
  );
  const results = scroller("The paths", "not-in-scene");
  let contourMap: ContourMap & { key: string };
  let drawnRuns: DrawnRun[] = [];
  const focus = (): Trajectory | undefined =>
    drawnRuns.find(({ run }) => methodOf(run) === store.state.method)?.trajectory;
  const playback = player(store, "frame", () => {
    const trajectory = focus();
    return trajectory ? lastFrame(store.state.method, trajectory) : 0;
  });
  const hundredths = (value: number): number => Math.round((100 * value) / contourMap.reach) / 100;
  addHandle(map.plot, store, {
    name: "The start",
    place: ({ x1, x2 }) => [x1 * contourMap.reach, x2 * contourMap.reach],
    patch: ([x, y]) => ({ x1: hundredths(x), x2: hundredths(y) }),
  });

  function draw(state: State): void {
    const landscape = landscapeOf(state);
    const key = JSON.stringify(landscape);
    if (contourMap?.key !== key) contourMap = { key, ...contourMapOf(landscapeMap(landscape)) };
    drawnRuns = drawnRunsOf(state, contourMap.reach);
    const trajectory = focus();
    const step = trajectory && splitIntoMoves(state, trajectory);
    const setup: Setup = { state, scene: builtInScene(state), contourMap, drawnRuns, step };
    const reached = follower.isPending && !follower.isStandingIn ? undefined : follower.shown?.results.basins?.value;
    const figure = mapFigure(setup, contourMarks(contourMap, reached && { side: BASIN_SIDE, reached }));
    const tints = `Starts of one tint lead ${METHODS[state.method].name} to the same point; untinted ones arrive nowhere within 500 steps.`;
    map.show(figure, reached ? tints : "", figure.legend.slice(drawnRuns.length));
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
      column("column wide", map.element, results),
      column("column", convergence.element, detail.element),
    ),
    introduction: ({ landscape }) =>
      `With only two coefficients, F is a landscape and a run is a path. Drag the start${landscape === "lasso" ? ", or δ to narrow the valley" : ""}.`,
    pictures: { map, convergence, step: detail },
    plotMovedBy: (key) => (key === "frame" ? detail.plot : undefined),
    controls: {
      main: [
        controlFor(store, "landscape"),
        controlFor(store, "delta"),
        controlFor(store, "rule"),
        controlFor(store, "step"),
      ],
      usual: [
        controlFor(store, "scout"),
        controlFor(store, "penalty"),
        projected(controlFor(store, "method")),
        projected(playback),
        controlFor(store, "basins"),
      ],
      more: (["x1", "x2"] as const).map((key) => controlFor(store, key)),
    },
    follower,
    isLive: true,
    mainPlot: () => map.plot,
    update: (state, drag) => follower.follow(state, drag),
    // Basins take a while, so in a drag the whole picture is that of the nearest that are ready.
    draw: (state) => draw(inEffect((follower.isStandingIn && follower.shown?.state) || state)),
    leave: playback.stop,
    plots: () => [map.plot, convergence.plot, detail.plot],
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
