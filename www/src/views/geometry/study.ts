// Paths over a landscape are cheap, so they are found in the frame that draws them. Only the basins go to the workers.
import { landscapeMap, trajectory } from "../../../generated/solver.js";
import type { CsvRows, Study } from "../../figure/study";
import type { Snapshot } from "../../follow/follower";
import type { RunId } from "../../methods/runs";
import { type Finisher, LastGoodRuns, type Mistakes } from "../../runs/racers";
import { type Job, newJob } from "../../solver/jobs";
import type { LandscapeSettings, Trajectory } from "../../solver/types";
import { isIdentical, remembered, type State } from "../../state/state";
import { type ContourMap, contourMapOf } from "../common/contours";
import type { StepInMoves } from "../common/moves";
import { startIn } from "../common/square";
import { landscapeIn } from "./landscapes";
import { iterate, splitIntoMoves } from "./moves";
import { isRunOf, racersOf, runOf, settingsOn } from "./runs";

type Jobs = { basins?: Job<number[]> };
export type Path = Finisher<RunId, Trajectory>;

export type Paths = {
  state: State;
  contourMap: ContourMap;
  runs: Path[];
  mistakes: Mistakes;
  /** The run whose steps are taken apart, and the one of them that is shown. */
  inspected: Trajectory | undefined;
  step: StepInMoves | undefined;
  /** For each start of a grid, the critical point that it reaches. */
  basins: number[] | undefined;
};

export const hasBasins = ({ basins, surface }: State): boolean => basins && !surface;

function plan(state: State): Jobs {
  const { request, basinSide } = landscapeIn(state);
  if (!hasBasins(state)) return {};
  return { basins: newJob("basins", [request(state), settingsOn(state, runOf(state, state.method)), basinSide]) };
}

const mapOf = remembered(4, (landscape: LandscapeSettings) => contourMapOf(landscapeMap(landscape)));
const lastGood = new LastGoodRuns<Trajectory>();

function findPaths(state: State, basins: Paths["basins"]): Paths {
  const landscape = landscapeIn(state).request(state);
  const contourMap = mapOf(landscape);
  const [x, y] = startIn(contourMap, state);
  const traceOf = (method: Path["method"]): Trajectory => trajectory(landscape, settingsOn(state, method), x, y);
  const { runs, mistakes } = lastGood.run(racersOf(state), traceOf);
  const inspected = runs.find((run) => isRunOf(run, state.method))?.trace;
  return { state, contourMap, runs, mistakes, inspected, step: inspected && splitIntoMoves(state, inspected), basins };
}

let latest: Paths | undefined;

/** Turning the surface changes no path. The figures then get the very same object, and the others are not drawn again. */
function read(shown: Snapshot<Jobs>): Paths {
  const [state, basins] = [{ ...shown.state, turn: 0, tilt: 0 }, shown.results.basins?.value];
  if (!latest || !isIdentical(latest.state, state) || latest.basins !== basins) latest = findPaths(state, basins);
  return latest;
}

function pathRows({ runs }: Paths): CsvRows {
  const rows = runs.flatMap(({ style, trace }) =>
    trace.lengths.map((length, k) => [
      style.text ?? "",
      k,
      ...iterate(trace, k),
      length,
      trace.objective.x[k] ?? "",
      trace.objective.y[k] ?? "",
    ]),
  );
  return [["run", "iteration", "x1", "x2", "length", "work", "F"], ...rows];
}

export const PATHS: Study<Jobs, Paths> = {
  inEffect: (state) =>
    state.rule === "exact" && !landscapeIn(state).hasExactSearch ? { ...state, rule: "own" } : state,
  plan,
  obstacle: ({ state }) => landscapeIn(state).obstacle?.(state),
  read,
  tables: (paths) => ({ paths: () => pathRows(paths) }),
  isLive: true,
};
