// The three flat figures of Geometry: the paths, their convergence, and one step close up.
import { heightsAround } from "../../../generated/solver.js";
import { METHODS, RUN_SETTINGS, ruleName } from "../../methods/runs";
import type { Drawing, Line, Mark } from "../../plot/drawing";
import { asGiven, at, BREAK, band, dot, label, namedDot } from "../../plot/drawing";
import { decades, roundUp } from "../../plot/ranges";
import { isOwn, marksOfEach } from "../../runs/racers";
import type { Place, Trajectory } from "../../solver/types";
import type { State } from "../../state/state";
import { equation, short } from "../../ui/format";
import { contourMarks, contoursOf, criticalKeys, criticalMarks, lowestMinimumWords } from "../common/contours";
import { closeUp, moveMarks } from "../common/moves";
import { axesOf, pathMarks, startIn } from "../common/square";
import { errorMarks, withEnding } from "../common/traces";
import { landscapeIn } from "./landscapes";
import { iterate, iterates } from "./moves";
import { hasNoStableStep, isRunOf, SHARE_OF_LONGEST, TOLERANCE } from "./runs";
import type { Path, Paths } from "./study";

const DOTTED_STEPS = 60;
/** A close-up's plot may be this many times as wide as it is high, or as high as it is wide. */
const LONGEST_ASPECT = 2.6;

function stepWords(state: State): string {
  const { rule, step } = state;
  if (hasNoStableStep(state)) return "where extragradient has no stable step";
  return rule === "longest"
    ? `each at ${100 * SHARE_OF_LONGEST}% of its longest stable step`
    : `step: ${ruleName(rule, step).replace("α = ", "")}`;
}

export function captionOf(state: State): string {
  return [...landscapeIn(state).describe(state), equation(state, RUN_SETTINGS.scout), stepWords(state)].join(", ");
}

function lineOf({ name, style, trace }: Path): Line {
  return { ...style, name: withEnding(name, trace), diverges: trace.status === "diverged" };
}

/** Each iterate joined to its scout. The first is in sight during a question. */
function scoutMarks({ steps, status }: Trajectory): Mark[] {
  const [first, last] = [steps[0], steps.at(-1)];
  if (!first || !last) return [];
  const shown = [...steps.slice(0, DOTTED_STEPS), last];
  const links = shown.flatMap(({ base, probe }): Place[] => [base, probe, BREAK]);
  const stall = [
    ...namedDot("x stops here", last.base, "extragradient", [1, 1], 4.5),
    ...namedDot("its scout sits here", last.probe, "violet", [0, -1], 4.5),
  ];
  return [
    { colour: "violet", size: 1, opacity: 0.35, isBackground: true, ...at(...links) },
    { shape: "dots", colour: "violet", size: 2.75, ...at(...shown.map(({ probe }) => probe)) },
    ...asGiven([
      { shape: "arrow", colour: "violet", size: 2, ...at(first.base, first.probe) },
      label("first scout", first.probe, "violet", [-1, -1]),
    ]),
    ...(status === "stalled" ? stall : []),
  ];
}

/** The iterate that is furthest from where the path enters the valley, if the path comes back from there. */
export function turningPoint(trajectory: Trajectory): Place | undefined {
  const inValley = iterates(trajectory).slice(1);
  const [x, y] = iterate(trajectory, 1);
  const distances = inValley.map((place) => Math.hypot(place[0] - x, place[1] - y));
  const furthest = Math.max(...distances);
  return furthest > 1.001 * (distances.at(-1) ?? 0) ? inValley[distances.indexOf(furthest)] : undefined;
}

function overshootMarks(trajectory: Trajectory): Mark[] {
  const turn = turningPoint(trajectory);
  return turn ? namedDot("FISTA turns back", turn, "fista", [-1, 1]) : [];
}

export function mapDrawing({ state, contourMap, runs, step, basins }: Paths): Drawing {
  const { staging } = state;

  const paths = marksOfEach(state, runs, (run) =>
    pathMarks(contourMap, iterates(run.trace), lineOf(run), DOTTED_STEPS),
  );
  const pointers = runs.flatMap((run) => {
    if (staging?.pointsOut === "scouts" && isRunOf(run, "extragradient")) return scoutMarks(run.trace);
    return staging?.pointsOut === "overshoot" && isRunOf(run, "fista") ? overshootMarks(run.trace) : [];
  });
  const positions = staging
    ? []
    : runs.flatMap(({ style, trace }) => dot(iterate(trace, (step?.iteration ?? 0) + 1), style.colour, 4.5));
  const chosen = startIn(contourMap, state);
  // A start outside the constraint set is first projected on it.
  const projection = runs
    .slice(0, 1)
    .map(({ trace }): Mark => ({ colour: "muted", dash: [0.1, 4.5], ...at(chosen, iterate(trace, 0)) }));
  const legend = criticalKeys(contourMap.landscape);
  if (basins) legend.push({ shape: "area", colour: "accent", opacity: 0.25, text: "one tint, one limit" });
  const lowest = landscapeIn(state).own && lowestMinimumWords(contourMap.landscape);
  return {
    // A scene needs the room more than the coordinates.
    ...axesOf(contourMap, staging ? undefined : landscapeIn(state).coordinates),
    square: true,
    marks: [
      ...contourMarks(contourMap, basins),
      ...projection,
      ...paths,
      ...pointers,
      ...positions,
      ...criticalMarks(contourMap.landscape),
      ...asGiven([label("start", chosen, "ink", [0, 1])]),
    ],
    legend,
    title: staging ? "Paths over the contours of F" : `Paths, ${stepWords(state)}`,
    caption: captionOf(state),
    description: `Contours and ${runs.length} paths from (${short(chosen[0])}, ${short(chosen[1])})${lowest ? `, with the ${lowest}` : ""}: ${captionOf(state)}.`,
  };
}

export function convergenceDrawing({ state, contourMap, runs }: Paths): Drawing {
  const { hasOptimum } = landscapeIn(state);
  const first = (!hasOptimum && runs[0]?.trace.stationarity[0]) || 1;
  const goal = TOLERANCE * first;
  const errorsOf = ({ objective, stationarity }: Trajectory): number[] =>
    (hasOptimum ? objective.y.map((value) => value - contourMap.landscape.optimum) : stationarity).map((error) =>
      Math.max(goal, error),
    );
  const highest = hasOptimum ? Math.max(1e-3, ...runs.map(({ trace }) => errorsOf(trace)[0] ?? 0)) : 3 * first;
  const measure = hasOptimum ? "error F − F*" : "stationarity";
  const workOf = ({ trace }: Path): number => trace.objective.x.at(-1) ?? 0;
  const marks = marksOfEach(state, runs, (run) =>
    errorMarks(lineOf(run), { x: run.trace.objective.x, y: errorsOf(run.trace) }, run.trace.status),
  );
  const going = runs.filter(({ trace }) => trace.status === "converged" || trace.status === "limit");
  const longestOf = (among: Path[]): number => Math.max(20, ...among.map(workOf));
  const builtIn = going.filter((run) => !isOwn(run));
  // A slow method of the user's would squash the others against the axis.
  const longest = Math.min(
    longestOf(going.length > 0 ? going : runs),
    builtIn.length > 0 ? 3 * longestOf(builtIn) : Infinity,
  );
  return {
    x: { label: "work (2 for each gradient)", from: 0, to: state.staging?.work ?? roundUp(longest) },
    y: { label: measure, log: true, from: goal / 3, to: decades({ from: goal, to: 2 * highest }).to },
    marks,
    title: state.staging ? "Convergence" : "Convergence along the same paths",
    caption: captionOf(state),
    description: `Convergence of the ${runs.length} paths, ${measure} against work: ${captionOf(state)}.`,
  };
}

/** Where the prox of an ℓ₁ penalty sets a coordinate to zero. */
function zeroingBands({ state, contourMap, inspected, step }: Paths): Mark[] {
  const [alpha, threshold] = [inspected?.steps[step?.iteration ?? 0]?.step, landscapeIn(state).threshold?.(state)];
  if (!step || !alpha || !threshold || state.method !== "forward-backward") return [];
  const [half, far] = [alpha * threshold, 10 * contourMap.reach];
  const bands = [band([-far, -half], [far, half], "gold", 0.13), band([-half, -far], [half, far], "gold", 0.13)];
  const edge: Line = { colour: "gold", size: 1, opacity: 0.5, name: "within αλ of an axis" };
  const axes = asGiven([
    { colour: "ink", size: 1.25, name: "the axis x₂ = 0", ...at([-far, 0], [far, 0]) },
    { colour: "ink", size: 1.25, name: "x₁ = 0", ...at([0, -far], [0, far]) },
  ]);
  return step.current > 0 ? [...bands, { ...edge, ...at([-far, half], [far, half]) }, ...axes] : axes;
}

/** Without its marks, which depend on the window that it ends up with. */
export function closeUpDrawing({ state, contourMap, step }: Paths): Drawing {
  // The prox pulls towards the origin, so with that in sight a scene's window holds still as λ moves.
  const origin: Place[] = state.staging && state.method === "forward-backward" ? [[0, 0]] : [];
  return closeUp(METHODS[state.method].name, step, step ? origin : [startIn(contourMap, state)], captionOf(state));
}

export function closeUpMarks(paths: Paths, { x, y }: Drawing): Mark[] {
  const { state, contourMap, step } = paths;
  const half = (LONGEST_ASPECT / 2) * Math.max(x.to - x.from, y.to - y.from);
  const heights = heightsAround(landscapeIn(state).request(state), (x.from + x.to) / 2, (y.from + y.to) / 2, half);
  return [
    ...contourMarks({ ...contourMap, ...contoursOf(heights) }),
    ...zeroingBands(paths),
    ...criticalMarks(contourMap.landscape),
    ...(step ? moveMarks(step) : []),
  ];
}
