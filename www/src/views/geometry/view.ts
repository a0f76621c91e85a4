// Geometry: each method's path over a landscape. Paths are cheap, so they are found in the frame that draws them.
import { relief as findRelief, walk as findWalk } from "../../../generated/solver.js";
import { Follower } from "../../follow/follower";
import { at, type Figure, label, type Mark, pin, type Style } from "../../plot/figure";
import { addHandle } from "../../plot/handle";
import { keyed, runStyle } from "../../plot/legend";
import { extent } from "../../plot/ranges";
import { questionJob } from "../../solver/jobs";
import type { Place, Walk } from "../../solver/types";
import { inEffect } from "../../state/availability";
import { landscapeOf, walkerOf } from "../../state/requests";
import { keysOf, METHODS, ruleName } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor } from "../../ui/controls";
import { formula, h, replace, scroller, table } from "../../ui/dom";
import { count, equation, STATUS_WORDS, short } from "../../ui/format";
import { Panel, type Surroundings, type View } from "../view";
import { type Dissection, dissect, dissectionMarks, iterate, lastFrame } from "./moves";
import { player } from "./player";
import { criticalMarks, survey, type Terrain, terrainMarks } from "./terrain";

const BASIN_SIDE = 120;

type Walker = { method: State["method"]; style: Style; walk: Walk };

function captionOf(state: State): string {
  const deformation = state.landscape === "lasso" ? [equation(state, "delta"), equation(state, "penalty")] : [];
  return [
    SETTINGS.landscape.options[state.landscape],
    ...deformation,
    equation(state, "scout"),
    `step ${ruleName(state.rule, state.step)}`,
  ].join(", ");
}

function mapFigure(
  state: State,
  terrain: Terrain,
  ground: Mark[],
  walkers: Walker[],
  step: Dissection | undefined,
): Figure {
  const { reach, criticalPoints } = terrain.relief;
  // The method that is taken apart is drawn last, and strongest.
  const isFocus = ({ method }: Walker): number => Number(method === state.method);
  const paths = walkers
    .toSorted((a, b) => isFocus(a) - isFocus(b))
    .flatMap(({ method, style, walk }): Mark[] => [
      { ...style, ...walk.path, ...(method === state.method ? { size: 2.5 } : { opacity: 0.6 }) },
      { shape: "dots", colour: method, size: 2.25, x: walk.path.x.slice(0, 60), y: walk.path.y.slice(0, 60) },
    ]);
  const positions = walkers.flatMap(({ method, walk }) => pin(iterate(walk, (step?.iteration ?? 0) + 1), method, 4.5));
  const chosen: Place = [state.x1 * reach, state.x2 * reach];
  // A start outside the constraint set is first projected on it.
  const projection = walkers
    .slice(0, 1)
    .map(({ walk }): Mark => ({ colour: "muted", dash: [0.1, 4.5], ...at(chosen, iterate(walk, 0)) }));
  const start = { ...label("start", chosen, "ink", [1, 1]), isScenery: true };
  const legend: Style[] = [
    ...walkers.map(({ method, style }) => ({ ...style, text: METHODS[method] })),
    { shape: "rings", colour: "ink", text: "minimum" },
  ];
  if (state.basins) legend.push({ shape: "area", colour: "accent", opacity: 0.25, text: "one tint, one limit" });
  if (criticalPoints.length > 1) legend.push({ shape: "dots", colour: "muted", text: "saddle or maximum" });
  return {
    x: { label: "x₁", from: -reach, to: reach },
    y: { label: "x₂", from: -reach, to: reach },
    square: true,
    marks: [...ground, ...projection, ...paths, ...positions, ...criticalMarks(terrain.relief), start],
    legend,
    title: `${SETTINGS.landscape.options[state.landscape]}, step: ${ruleName(state.rule, state.step).replace("α = ", "")}`,
    caption: captionOf(state),
    description: `Contours and three paths from (${short(state.x1 * reach)}, ${short(state.x2 * reach)}): ${captionOf(state)}. The table has each path’s end and length.`,
  };
}

function closeUp(state: State, terrain: Terrain, step: Dissection | undefined): Figure {
  const { reach } = terrain.relief;
  const places = step?.places ?? [[state.x1 * reach, state.x2 * reach]];
  const [across, up] = [extent([places.map(([x]) => x)]), extent([places.map(([, y]) => y)])];
  const half = Math.max(0.7 * (across.to - across.from), 0.7 * (up.to - up.from), step ? 1e-9 : 0.5);
  const centre: Place = [(across.from + across.to) / 2, (up.from + up.to) / 2];
  const title = step
    ? `${METHODS[state.method]}: step ${count(step.iteration + 1)}, taken apart`
    : "The start is a critical point already";
  return {
    x: { label: "", from: centre[0] - half, to: centre[0] + half, ticks: [] },
    y: { label: "", from: centre[1] - half, to: centre[1] + half, ticks: [] },
    square: true,
    marks: [...terrainMarks(terrain), ...criticalMarks(terrain.relief), ...(step ? dissectionMarks(step) : [])],
    legend: [
      ...(state.method === "forward-backward"
        ? []
        : [{ colour: "violet", text: state.method === "fista" ? "momentum" : "to the scout" } satisfies Style]),
      { colour: state.method, text: "gradient step" },
      { colour: state.method, dash: [0.1, 4.5], text: "prox" },
    ],
    title,
    caption: captionOf(state),
    description: `${title}. ${step?.moves[step.current]?.words ?? ""}`,
  };
}

export function geometryView({ store, scheduler, redraw }: Surroundings): View {
  const [map, detail] = [new Panel("main"), new Panel()];
  const follower = new Follower(
    scheduler,
    (state) => ({
      basins: state.basins
        ? questionJob("basins", [landscapeOf(state), walkerOf(inEffect(state), state.method), BASIN_SIDE])
        : undefined,
    }),
    redraw,
  );
  const [moveList, rule, results] = [
    h("ol", { class: "moves result" }),
    h("div", { class: "recipe result" }),
    scroller("The paths"),
  ];
  let terrain: Terrain & { key: string };
  let walkers: Walker[] = [];
  const focus = (): Walk | undefined => walkers.find(({ method }) => method === store.state.method)?.walk;
  const playback = player(store, () => {
    const walk = focus();
    return walk ? lastFrame(store.state.method, walk) : 0;
  });
  const hundredths = (value: number): number => Math.round((100 * value) / terrain.relief.reach) / 100;
  addHandle(map.plot, store, {
    name: "The start",
    place: ({ x1, x2 }) => [x1 * terrain.relief.reach, x2 * terrain.relief.reach],
    patch: ([x, y]) => ({ x1: hundredths(x), x2: hundredths(y) }),
  });

  function draw(state: State): void {
    const landscape = landscapeOf(state);
    const key = JSON.stringify(landscape);
    if (terrain?.key !== key) terrain = { key, ...survey(findRelief(landscape)) };
    const { reach } = terrain.relief;
    walkers = keysOf(SETTINGS.method.options).map((method) => ({
      method,
      style: { ...runStyle(`${method}.${state.rule}`, state.step), shape: "line", size: 1.75 },
      walk: findWalk(landscape, walkerOf(state, method), state.x1 * reach, state.x2 * reach),
    }));
    const walk = focus();
    const step = walk && dissect(state, walk);
    const reached = follower.isPending && !follower.isStandingIn ? undefined : follower.shown?.results.basins?.value;
    const ground = terrainMarks(terrain, reached && { side: BASIN_SIDE, reached });
    map.show(
      mapFigure(state, terrain, ground, walkers, step),
      reached
        ? `Starts of one tint lead ${METHODS[state.method]} to the same point; untinted ones arrive nowhere within 500 steps.`
        : "",
    );
    detail.show(closeUp(state, terrain, step), "", false);
    replace(
      moveList,
      ...(step?.moves.map((move, index) =>
        h(
          "li",
          { class: index > step.current ? "later" : "", "aria-current": index === step.current && "step" },
          move.words,
        ),
      ) ?? []),
    );
    replace(rule, formula(state.method));
    const shown = (text: string): HTMLElement => h("span", { class: "result" }, text);
    const rows = walkers.map(({ method, walk }) => [
      keyed({ shape: "dots", colour: method, text: METHODS[method] }),
      ...[STATUS_WORDS[walk.status], count(walk.steps.length), short(walk.lengths.at(-1))].map(shown),
    ]);
    replace(results, table("The paths", ["Method", "Status", "Steps", "Length"], rows, 2));
  }

  const side = h("div", { class: "column" }, detail.element, rule, moveList, results);
  return {
    element: h("div", { class: "view split geometry" }, h("div", { class: "column wide" }, map.element), side),
    controls: {
      main: [controlFor(store, "landscape"), controlFor(store, "method"), playback],
      usual: (["delta", "penalty", "scout", "step", "basins"] as const).map((key) => controlFor(store, key)),
      more: (["rule", "x1", "x2"] as const).map((key) => controlFor(store, key)),
    },
    follower,
    isLive: true,
    mainPlot: () => map.plot,
    update: (state, drag) => follower.follow(state, drag),
    // Basins take a while, so in a drag the whole picture is that of the nearest that are ready.
    draw: (state) => draw(inEffect((follower.isStandingIn && follower.shown?.state) || state)),
    leave: playback.stop,
    plots: () => [map.plot, detail.plot],
    sheets: () => [
      {
        name: "paths",
        rows: () => [
          ["run", "iteration", "x1", "x2", "length"],
          ...walkers.flatMap(({ style, walk }) =>
            walk.lengths.map((length, k) => [style.text ?? "", k, ...iterate(walk, k), length]),
          ),
        ],
      },
    ],
  };
}
