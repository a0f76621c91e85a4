// The landscapes that Geometry can show. Their ids appear in links.
import { controls } from "../../figure/controls";
import type { Sidebar } from "../../figure/view";
import { SIMULATION } from "../../problems/simulation/problem";
import type { LandscapeSettings } from "../../solver/types";
import type { Patch, State } from "../../state/state";
import { equations } from "../../ui/format";
import { describeFunction, FUNCTION, functionObstacle, functionOf, type OwnFunction } from "../common/function";
import { FunctionField, nonsmoothControls, windowControls } from "../common/function-controls";
import { SETTINGS } from "./settings";

export type Landscape = {
  name: string;
  request(state: State): LandscapeSettings;
  /** For captions. */
  describe(state: State): string[];
  /** `drag` says what can be dragged on the large plot. */
  introduction(drag: string): string;
  controls(state: State): Sidebar;
  coordinates: [string, string];
  /** How many starts each way are coloured by where they lead. */
  basinSide: number;
  hasExactSearch?: boolean;
  /** Without a certified F*, a run is measured by its stationarity. */
  hasOptimum?: boolean;
  /** For a step of 1/L, the prox sets a coordinate to zero if it is smaller than this. */
  threshold?(state: State): number;
  obstacle?(state: State): string | undefined;
  /** If the user types it. */
  own?: OwnFunction;
};

const PATHS = "With only two coefficients, F is a landscape and a run is a path.";

function builtIn(kind: Extract<LandscapeSettings["kind"], string>, name: string): Landscape {
  return {
    name,
    request: ({ delta, penalty }) => ({ kind, delta, lambda: penalty }),
    describe: () => [name],
    introduction: (drag) => `${PATHS} ${drag}.`,
    controls: () => ({ main: [], more: [] }),
    coordinates: ["x₁", "x₂"],
    basinSide: 120,
    hasOptimum: true,
  };
}

const lasso: Landscape = {
  ...builtIn("lasso", "LASSO in two variables"),
  describe: (state) => [lasso.name, ...equations(state, SIMULATION.delta, FUNCTION.penalty)],
  introduction: (drag) => `${PATHS} ${drag}, or δ to narrow the valley.`,
  controls: () => ({ main: controls(SIMULATION.delta, FUNCTION.penalty), more: [] }),
  hasExactSearch: true,
  // Its L is 1.
  threshold: ({ penalty }) => penalty,
};

/** From their usual starts. Their L over the window is far above that along the way, so the step is found by backtracking. */
const EXAMPLES: Record<string, Patch> = {
  Rosenbrock: { f: "(1 - x)^2 + 100*(y - x^2)^2", midx: 0, midy: 0, reach: 2, x1: -0.6, x2: 0.5, rule: "backtracking" },
  Beale: {
    f: "(1.5 - x + x*y)^2 + (2.25 - x + x*y^2)^2 + (2.625 - x + x*y^3)^2",
    midx: 0,
    midy: 0,
    reach: 4,
    x1: 0.25,
    x2: 0.25,
    rule: "backtracking",
  },
};

const OWN: OwnFunction = { setting: SETTINGS.f, symbol: "f", isGame: false };

const ownFunction: Landscape = {
  name: "Your own f(x, y)",
  request: (state) => ({ kind: { function: functionOf(state, state.f) }, delta: 0, lambda: 0 }),
  describe: (state) => [describeFunction(state, OWN)],
  introduction: (drag) => `Type any function of x and y, as on paper or in LaTeX. ${drag}.`,
  controls: (state) => ({
    main: [<FunctionField key="f" own={OWN} examples={EXAMPLES} />, ...nonsmoothControls(state)],
    more: windowControls(),
  }),
  coordinates: ["x", "y"],
  // It takes longer to evaluate.
  basinSide: 80,
  obstacle: (state) => functionObstacle(state, OWN),
  own: OWN,
};

export const LANDSCAPES: Record<"lasso" | "box" | "disc" | "nonconvex" | "function", Landscape> = {
  lasso,
  box: { ...builtIn("box", "Valley under a box"), hasExactSearch: true },
  disc: builtIn("disc", "Valley under a disc"),
  nonconvex: builtIn("nonconvex", "Nonconvex, four minima"),
  function: ownFunction,
};

export function landscapeIn(state: State): Landscape {
  return LANDSCAPES[state.landscape];
}
