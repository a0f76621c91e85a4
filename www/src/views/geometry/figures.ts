// The three flat figures of Geometry: the paths, their convergence, and one step close up.
import { heightsAround } from "../../../generated/solver.js";
import type { Scene } from "../../lessons/scenes";
import { asGiven, at, BREAK, dot, type Figure, label, type Mark, type Style } from "../../plot/figure";
import { decades, roundUp } from "../../plot/ranges";
import type { Curve, Place, Trajectory } from "../../solver/types";
import { LANDSCAPE_TOLERANCE, landscapeOf } from "../../state/requests";
import { METHODS, ruleName } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { count, describeFunction, equation, short } from "../../ui/format";
import { closeUpAxes, moveMarks, type StepInMoves } from "../moves";
import { axesOf, isOutside, startIn } from "../square";
import { type ContourMap, contourMarks, contoursOf, criticalMarks } from "./contours";
import { iterate } from "./moves";
import { type DrawnRun, isRunOf, SHARE_OF_LONGEST } from "./runs";

/** Later iterates lie too close together for dots. */
const DOTTED_STEPS = 60;
/** A close-up's plot may be this many times as wide as it is high, or as high as it is wide. */
const LONGEST_ASPECT = 2.6;

/** What all three are drawn from. */
export type Setup = {
  state: State;
  scene: Scene | undefined;
  contourMap: ContourMap;
  drawnRuns: DrawnRun[];
  step: StepInMoves | undefined;
};

function stepWords({ rule, step }: State): string {
  return rule === "longest"
    ? `each at ${100 * SHARE_OF_LONGEST}% of its longest stable step`
    : `step: ${ruleName(rule, step).replace("α = ", "")}`;
}

export function captionOf(state: State): string {
  const deformation = state.landscape === "lasso" ? [equation(state, "delta"), equation(state, "penalty")] : [];
  const landscape =
    state.landscape === "function" ? describeFunction(state, "f") : SETTINGS.landscape.options[state.landscape];
  return [landscape, ...deformation, equation(state, "scout"), stepWords(state)].join(", ");
}

export function nameOf({ name, trajectory: { status } }: DrawnRun): string {
  return status === "diverged" || status === "stalled" ? `${name}: ${status}` : name;
}

/** Each run's marks, of which those that a scene gives stay in sight during its question. */
function marksOfEach({ drawnRuns, scene }: Setup, marks: (drawn: DrawnRun) => Mark[]): Mark[] {
  const ownFirst = drawnRuns.toSorted((a, b) => Number(!b.run) - Number(!a.run));
  return ownFirst.flatMap((drawn) =>
    drawn.run && scene?.given?.includes(drawn.run) ? asGiven(marks(drawn)) : marks(drawn),
  );
}

/** Each iterate joined to its scout. The first is in sight during a question. */
function scoutMarks({ steps, status }: Trajectory): Mark[] {
  const [first, last] = [steps[0], steps.at(-1)];
  if (!first || !last) return [];
  const shown = [...steps.slice(0, DOTTED_STEPS), last];
  const links = shown.flatMap(({ base, probe }): Place[] => [base, probe, BREAK]);
  return [
    { colour: "violet", size: 1, opacity: 0.35, isBackground: true, ...at(...links) },
    { shape: "dots", colour: "violet", size: 2.75, ...at(...shown.map(({ probe }) => probe)) },
    ...asGiven([
      { shape: "arrow", colour: "violet", size: 2, ...at(first.base, first.probe) },
      label("first scout", first.probe, "violet", [-1, -1]),
    ]),
    ...(status === "stalled"
      ? [
          ...dot(last.base, "extragradient", 4.5),
          label("x stops here", last.base, "extragradient", [1, 1]),
          ...dot(last.probe, "violet", 4.5),
          label("its scout sits here", last.probe, "violet", [0, -1]),
        ]
      : []),
  ];
}

/** The iterate that is furthest from where the path enters the valley. */
function overshootMarks(trajectory: Trajectory): Mark[] {
  const [x, y] = iterate(trajectory, 1);
  const distances = trajectory.path.x.map((across, k) => Math.hypot(across - x, (trajectory.path.y[k] as number) - y));
  const turn = iterate(trajectory, distances.indexOf(Math.max(...distances)));
  return [...dot(turn, "fista", 4), label("FISTA turns back", turn, "fista", [-1, 1])];
}

export function mapFigure(setup: Setup, ground: Mark[]): Figure {
  const { state, scene, contourMap, drawnRuns, step } = setup;
  const { criticalPoints } = contourMap.landscape;
  const paths = marksOfEach(setup, (drawn) => {
    const { style, trajectory } = drawn;
    const diverges = trajectory.status === "diverged";
    // A path that diverges would go on crossing the picture, and hide the others.
    const outside = trajectory.lengths.findIndex((_, k) => isOutside(contourMap, iterate(trajectory, k)));
    const until = (end: number | undefined): Curve => ({
      x: trajectory.path.x.slice(0, end),
      y: trajectory.path.y.slice(0, end),
    });
    const end = diverges && outside > 0 ? outside + 1 : undefined;
    return [
      { ...style, ...until(end), name: scene?.pointsOut === "overshoot" ? "" : nameOf(drawn), diverges },
      { shape: "dots", colour: style.colour, size: 2.25, ...until(Math.min(end ?? Infinity, DOTTED_STEPS)) },
    ];
  });
  const pointers = drawnRuns.flatMap((drawn) => {
    if (scene?.pointsOut === "scouts" && isRunOf(drawn, "extragradient")) return scoutMarks(drawn.trajectory);
    return scene?.pointsOut === "overshoot" && isRunOf(drawn, "fista") ? overshootMarks(drawn.trajectory) : [];
  });
  const positions = scene
    ? []
    : drawnRuns.flatMap(({ style, trajectory }) =>
        dot(iterate(trajectory, (step?.iteration ?? 0) + 1), style.colour, 4.5),
      );
  const chosen = startIn(contourMap, state);
  // A start outside the constraint set is first projected on it.
  const projection = drawnRuns
    .slice(0, 1)
    .map(({ trajectory }): Mark => ({ colour: "muted", dash: [0.1, 4.5], ...at(chosen, iterate(trajectory, 0)) }));
  const legend: Style[] = drawnRuns.map(({ name, style }) => ({ ...style, text: name }));
  if (ground.some(({ cells }) => cells))
    legend.push({ shape: "area", colour: "accent", opacity: 0.25, text: "one tint, one limit" });
  if (criticalPoints.some(({ kind }) => kind !== "minimum"))
    legend.push({ shape: "dots", colour: "muted", text: "saddle or maximum" });
  return {
    ...axesOf(contourMap, state.landscape === "function" ? ["x", "y"] : ["x₁", "x₂"], scene !== undefined),
    square: true,
    marks: [
      ...ground,
      ...projection,
      ...paths,
      ...pointers,
      ...positions,
      ...criticalMarks(contourMap.landscape),
      ...asGiven([label("start", chosen, "ink", [0, 1])]),
    ],
    legend,
    title: scene ? "Paths over the contours of F" : `Paths, ${stepWords(state)}`,
    caption: captionOf(state),
    description: `Contours and ${drawnRuns.length} paths from (${short(chosen[0])}, ${short(chosen[1])}): ${captionOf(state)}.`,
  };
}

export function convergenceFigure(setup: Setup): Figure {
  const { state, scene, contourMap, drawnRuns } = setup;
  // A typed function has no certified F*, if it has one at all.
  const isTyped = state.landscape === "function";
  const first = (isTyped && drawnRuns[0]?.trajectory.stationarity[0]) || 1;
  const goal = LANDSCAPE_TOLERANCE * first;
  const excess = ({ objective, stationarity }: Trajectory): number[] =>
    (isTyped ? stationarity : objective.y.map((value) => value - contourMap.landscape.optimum)).map((error) =>
      Math.max(goal, error),
    );
  const highest = isTyped
    ? 3 * first
    : Math.max(1e-3, ...drawnRuns.map(({ trajectory }) => excess(trajectory)[0] ?? 0));
  const { to: top } = decades({ from: goal, to: 2 * highest });
  const measure = isTyped ? "stationarity" : "error F − F*";
  const workOf = ({ trajectory }: DrawnRun): number => trajectory.objective.x.at(-1) ?? 0;
  const marks = marksOfEach(setup, (drawn) => {
    const { style, trajectory } = drawn;
    return [
      {
        ...style,
        shape: "series",
        x: trajectory.objective.x,
        y: excess(trajectory),
        name: nameOf(drawn),
        diverges: trajectory.status === "diverged",
      },
      ...(trajectory.status === "converged"
        ? dot([workOf(drawn), excess(trajectory).at(-1) ?? goal], style.colour, 3.5)
        : []),
    ];
  });
  const going = drawnRuns.filter(
    ({ trajectory }) => trajectory.status === "converged" || trajectory.status === "limit",
  );
  const longestOf = (among: DrawnRun[]): number => Math.max(20, ...among.map(workOf));
  const builtIn = going.filter(({ run }) => run);
  // A slow method of the user's would squash the others against the axis.
  const longest = Math.min(
    longestOf(going.length > 0 ? going : drawnRuns),
    builtIn.length > 0 ? 3 * longestOf(builtIn) : Infinity,
  );
  return {
    x: { label: "work (2 for each gradient)", from: 0, to: scene?.work ?? roundUp(longest) },
    y: { label: measure, log: true, from: goal / 3, to: top },
    marks,
    legend: drawnRuns.map(({ name, style }) => ({ ...style, text: name })),
    title: scene ? "Convergence" : "Convergence along the same paths",
    caption: captionOf(state),
    description: `Convergence of the ${drawnRuns.length} paths, ${measure} against work: ${captionOf(state)}.`,
  };
}

/** Where the prox of the ℓ₁ penalty sets a coordinate to zero. This landscape has L = 1, so α is α·L. */
function zeroingBands({ state, contourMap, drawnRuns, step }: Setup): Mark[] {
  const alpha = drawnRuns.find((drawn) => isRunOf(drawn, state.method))?.trajectory.steps[step?.iteration ?? 0]?.step;
  if (!step || !alpha || state.landscape !== "lasso" || state.penalty === 0 || state.method !== "forward-backward")
    return [];
  const [half, far] = [alpha * state.penalty, 10 * contourMap.reach];
  const band = (across: number, up: number): Mark => ({
    shape: "area",
    colour: "gold",
    opacity: 0.13,
    ...at([-across, -up], [across, -up], [across, up], [-across, up]),
  });
  const edge: Mark = {
    colour: "gold",
    size: 1,
    opacity: 0.5,
    name: "within αλ of an axis",
    ...at([-far, half], [far, half]),
  };
  const axes = asGiven([
    { colour: "ink", size: 1.25, name: "the axis x₂ = 0", ...at([-far, 0], [far, 0]) },
    { colour: "ink", size: 1.25, name: "x₁ = 0", ...at([0, -far], [0, far]) },
  ]);
  return step.current > 0 ? [band(far, half), band(half, far), edge, ...axes] : axes;
}

/** `steadied` may hold the window still in a drag. */
export function closeUpFigure(setup: Setup, steadied: (figure: Figure) => Figure): Figure {
  const { state, contourMap, step } = setup;
  // The prox pulls towards the origin, so with that in sight a scene's window holds still as λ moves.
  const origin: Place[] = setup.scene && state.method === "forward-backward" ? [[0, 0]] : [];
  const places = [...(step?.places ?? [startIn(contourMap, state)]), ...origin];
  const title = step
    ? `${METHODS[state.method].name}: step ${count(step.iteration + 1)}, taken apart`
    : "There is no step to take";
  const figure = steadied({
    ...closeUpAxes(places, step !== undefined),
    marks: [],
    legend: [],
    title,
    caption: captionOf(state),
    description: `${title}. ${step?.moves[step.current]?.words ?? ""}`,
  });
  const { x, y } = figure;
  const half = (LONGEST_ASPECT / 2) * Math.max(x.to - x.from, y.to - y.from);
  const contours = contoursOf(heightsAround(landscapeOf(state), (x.from + x.to) / 2, (y.from + y.to) / 2, half));
  const ground = [
    ...contourMarks({ ...contourMap, ...contours }),
    ...zeroingBands(setup),
    ...criticalMarks(contourMap.landscape),
  ];
  return { ...figure, marks: [...ground, ...(step ? moveMarks(step) : [])] };
}
