// The shapes that cross to and from `src/wasm/studies.rs` and `reader.rs`.
import type { Options, Problem, Solution } from "../api";

export type Method = NonNullable<Options["method"]>;
export type Status = Solution["status"];
export type Fallible<T> = { Ok: T } | { Err: string };
export type Place = [number, number];
export type Curve = { x: number[]; y: number[] };

type Simulation = { samples: number; features: number; seed: number; delta: number };
type Preparation = { centre: boolean; standardise: boolean; logistic: boolean };
export type ReadAs = "number" | "levels" | "levels-and-missing";
/** The user's word against the reader's guesses. */
export type Reading = {
  encoding?: string;
  separator?: string;
  decimalMark?: string;
  sheet?: string;
  namesRow?: number;
  keepsTotals?: boolean;
  kinds?: [column: string, ReadAs][];
};
export type Choice = { response: string | null; leftOut: string[]; reading: Reading };
export type Source =
  | { simulated: Simulation }
  | { sparse: Simulation }
  | { diabetes: Preparation }
  | { file: { id: number; choice: Choice; preparation: Preparation } };

export type ProblemSettings = Required<Pick<Problem, "scale" | "loss" | "intercept" | "ridge">> & {
  source: Source;
  /** λ itself, or the one that leaves this many nonzeros, or this share of λ_max. */
  lambda: number | { nonzeros: number } | { share: number };
  lower: number | null;
  upper: number | null;
};

export type Racer = {
  method: Method;
  rule: { fixed: number } | "backtracking" | "exact";
  scout: number;
  guess: number;
  factor: number;
  tolerance: number;
};

export type Facts = {
  samples: number;
  features: number;
  lipschitz: number;
  lambda: number;
  lambdaMax: number;
  firstObjective: number;
  optimum: number | null;
  accuracyScale: number | null;
  support: number | null;
};

export type Support = { size: number; condition: number | null };

export const COLUMNS = ["iterations", "work", "time", "excess", "gap", "distance", "step", "bound"] as const;
export type Column = (typeof COLUMNS)[number];
/** A run so far. NaN stands for "not measured here". */
export type Trace = Record<Column, Float64Array> & {
  status: Status | null;
  /** The name of the bound that covers it, or why none does. */
  guarantee: Fallible<string>;
  /** The accuracy to which F* is certified. It stands in `excess` for anything lower. */
  floor: number | null;
};

export type Overview = {
  iterations: number;
  status: Status;
  steps: Curve;
  meanStep: number | null;
  longestStep: [iteration: number, step: number] | null;
  support: Curve;
  settledAt: number | null;
};

export type Landing = { step: number; change: number };
export type Kink = { at: Landing; coordinate: number; name: string | null; startsMoving: boolean; level: number };
export type Search = {
  iteration: number;
  startValue: number;
  curve: Curve;
  kinks: Kink[];
  best: Landing;
  taken: Landing;
  fixed: [Landing, Landing];
  trials: Landing[];
  withoutScout: [Curve, Landing] | null;
};
export type Damping = { forwardBackward: Curve; extragradient: Curve; largestStableStep: number };

export type Coefficients = {
  iteration: number;
  names: string[];
  iterate: number[];
  optimum: number[] | null;
  signal: number[] | null;
  original: [coefficients: number[], intercept: number] | null;
};
export type PathLine = { coordinate: number; name: string | null; entersAt: number; curve: Curve };
export type Path = { lambdaMax: number; lambdaMin: number; lines: PathLine[]; entered: number };

export type Check = { actual: Curve; bound: Curve; withdrawn: string | null; violations: number };
export type CheckName =
  | "descent"
  | "convexDescent"
  | "scoutDistance"
  | "subgradient"
  | "sublinear"
  | "smallProxObjective"
  | "smallProxDistance";
export type Audit = Record<CheckName, Check> & { iterations: number; status: Status | null };
export type PlaneWindow = { largestScout: number; smallestStep: number; largestStep: number };
export type SpeedMap = { samples: number; features: number; iterations: number; columns: number; decades: number[] };
export type Decay = {
  power: number;
  regime: "finite" | "linear" | "sublinear";
  distance: Curve;
  arrivesAt: number | null;
  measured: number;
  predicted: [number, Curve] | null;
  withdrawn: string | null;
  smallProx: Fallible<Curve>;
};

export type LandscapeSettings = { kind: "lasso" | "box" | "disc" | "nonconvex"; delta: number; lambda: number };
export type CriticalPoint = { at: Place; kind: "minimum" | "saddle" | "maximum" };
export type Heights = { centre: Place; reach: number; side: number; values: number[]; levels: number[] };
export type Relief = { heights: Heights; constraint: Curve | null; criticalPoints: CriticalPoint[]; optimum: number };
export type Anatomy = Record<"base" | "scoutTarget" | "probe" | "reading" | "target", Place> & { step: number };
export type Walk = { path: Curve; lengths: number[]; objective: Curve; steps: Anatomy[]; status: Status };

export type ColumnPreview = {
  name: string;
  kind: "number" | "levels" | "left-out";
  note: string;
  missing: number;
  canRespond: boolean;
  holdsClasses: boolean;
  first: string[];
};
export type Preview = {
  format: string;
  rows: number;
  proposedResponse: string | null;
  sheets: string[];
  columns: ColumnPreview[];
};
export type Selection = [rows: number, features: number, notices: string[], hasTwoLevels: boolean];

export type PreparedTable = { columns: Float64Array; b: Float64Array; names: string[]; units: unknown };

/** What a worker can be asked: the first two of its `Sheet`, and the others of its `Lab`. */
export type Questions = {
  preview(choice: Pick<Choice, "reading">): Preview;
  selection(choice: Choice): Selection;
  lambdaMax(problem: ProblemSettings): number;
  condition(problem: ProblemSettings): number | null;
  facts(problem: ProblemSettings): Facts;
  support(problem: ProblemSettings): Support | null;
  lineSearch(problem: ProblemSettings, racer: Racer, workLimit: number, iteration: number): [Overview, Search | null];
  coefficients(problem: ProblemSettings, racer: Racer, workLimit: number, iteration: number): [Overview, Coefficients];
  path(problem: ProblemSettings): Path;
  audit(problem: ProblemSettings, scout: number, step: number, iterations: number): Audit;
  speedMap(window: PlaneWindow, delta: number, seed: number): SpeedMap;
  decay(exponent: number, scout: number, step: number): Decay;
  basins(landscape: LandscapeSettings, racer: Racer, side: number): number[];
};
