import * as reader from "../generated/reader.js";
import type { Condition, GameMethod, Loss, Method, Scale, Status, Step, WorstMeasure } from "../generated/solver.js";
import * as wasm from "../generated/solver.js";

export type Vector = ArrayLike<number>;

/** Compressed sparse rows, as SciPy's `csr_array`. Within a row the columns may come in any order, and repeats are added. */
export type Csr = { shape: readonly [number, number]; indptr: Vector; indices: Vector; data: Vector };
/** The same with 64-bit indices, such as a `BigInt64Array`. */
export type BigCsr = Omit<Csr, "indptr" | "indices"> & Record<"indptr" | "indices", Vector | ArrayLike<bigint>>;

/** Minimise w·Σ lossᵢ(Ax) + (ridge/2)‖x‖² + λ‖x‖₁ over the box [lower, upper]ⁿ. */
export type Problem<Matrix = readonly Vector[]> = {
  /** Rows, as arrays or typed arrays; or a sparse matrix. */
  A: Matrix;
  b: Vector;
  lambda: number;
  /** w is 1 (the default), 1/n or 1/p. */
  scale?: Scale;
  /** The default is "squares". "logistic" needs the labels −1 and 1, or 0 and 1; "cauchy" is not convex. */
  loss?: Loss;
  /** Adds an intercept to Ax, with no penalty, ridge or bound. The default is false. */
  intercept?: boolean;
  ridge?: number;
  lower?: number;
  upper?: number;
};

export type AnyProblem = Problem<readonly Vector[] | Csr>;

export type Options = {
  method?: Method;
  /** A method of your own, in a small subset of Python, in place of `method`. */
  code?: string;
  /** A number is a multiple of 1/L. The default is "exact" for squares, and otherwise backtracking. */
  step?: number | "backtracking" | Extract<Step, string>;
  /** Extragradient's s·L; the default is 0.9. */
  scout?: number;
  /** A million by default, ten million at most. */
  iterations?: number;
  /** On the relative gap. At 0, only an exact fixed point or divergence ends a run early. */
  tolerance?: number;
  start?: Vector;
};

export type Solution = {
  x: Float64Array;
  /** 0 unless the problem has one. */
  intercept: number;
  /** F(x₀), F(x₁), …, one for each iterate. */
  objective: Float64Array;
  /** α₀, α₁, …; empty for coordinate descent and for `code`. */
  steps: Float64Array;
  /** A duality gap, which bounds F(x) − F*; for "cauchy", the norm of the gradient mapping. */
  gap: number;
  lipschitz: number;
  status: Status;
};

export type Iterate = {
  /** From 0, at the start. */
  iteration: number;
  x: Float64Array;
  /** 0 unless the problem has one. */
  intercept: number;
  objective: number;
  /** So far: 2 for a gradient or an exact search, and 1 for a trial that backtracking rejects. */
  work: number;
};

/** A zero-sum game: x picks a row and y a column, and x pays y the entry there. */
export type Game = { cost: readonly Vector[] };

export type GameOptions = {
  /** "forward-backward" is descent-ascent. */
  method?: GameMethod;
  /** A method of your own, in place of `method`. Its `x` holds both strategies, and its `grad` is the operator. */
  code?: string;
  /** α·L. The default is 0.7 for extragradient, and otherwise 0.5. */
  step?: number;
  /** s·L; the default is the step. */
  scout?: number;
  /** 100,000 by default, ten million at most. */
  iterations?: number;
  /** On the gap, relative to the range of the entries that matter. The default is 1e-10. */
  tolerance?: number;
  /** Uniform by default. */
  start?: { x: Vector; y: Vector };
};

export type GameSolution = {
  /** The last iterate. */
  x: Float64Array;
  y: Float64Array;
  /** xᵀ·cost·y, which is within the last gap of the value of the game. */
  value: number;
  /** One for each iterate, from the start on. */
  gaps: Float64Array;
  status: Status;
};

export type Equilibrium = {
  /** Optimal mixed strategies, over the rows and over the columns. */
  x: Float64Array;
  y: Float64Array;
  /** What x pays y on average. */
  value: number;
  /** The duality gap of x and y, which is 0 but for rounding. */
  gap: number;
};

export type WorstCaseOptions = Pick<Options, "method" | "code" | "scout"> & {
  iterations: number;
  /** α·L. The default is 1. */
  step?: number;
  /** By default g is any convex function. With false it is 0. */
  composite?: boolean;
  /** μ/L of f, under 1. The default is 0. */
  strongConvexity?: number;
  /** F − F* (the default), ‖x − x*‖², or ‖∇f‖² where g = 0. */
  measure?: WorstMeasure;
};

/** A function at one point. For g, `gradient` is a subgradient. */
export type Sample = { x: Float64Array; value: number; gradient: Float64Array };

export type WorstCase = {
  /** No problem with L = 1 and ‖x₀ − x*‖ ≤ 1 is worse. It is Infinity if nothing bounds the measure. */
  value: number;
  /** The measure after a run on the problem below. The worst case lies between this and `value`. */
  attained: number;
  /** Null unless `value` is Infinity. The problem below is then empty. */
  whyUnbounded: string | null;
  /** The minimiser is x* = 0, with F* = 0. */
  start: Float64Array;
  /** At x* first, and at the last iterate last. */
  f: Sample[];
  g: Sample[];
};

export type Optimum = { x: Float64Array; intercept: number; objective: number; gap: number };
export type Data = { A: number[][]; b: number[] };
export type Table = Data & { features: string[]; response: string; notices: string[] };
export type SparseTable = Omit<Table, "A"> & {
  A: { shape: [number, number]; indptr: number[]; indices: number[]; data: number[] };
};
export type { Condition };

/** Runs a first-order method; with no options, extragradient with the exact line search. */
export const solve: (problem: AnyProblem | Problem<BigCsr>, options?: Options) => Solution = wasm.solve;

function* handOut(iterates: wasm.Iterates): Generator<Iterate, Status | undefined, undefined> {
  try {
    for (let point = iterates.advance(); point; point = iterates.advance()) yield point;
    return iterates.status();
  } finally {
    iterates.free();
  }
}

/** The iterates of `solve` from x₀ on, each computed when it is asked for. Left to its end, it returns the status. */
export function iterate(
  problem: AnyProblem | Problem<BigCsr>,
  options?: Options,
): Generator<Iterate, Status | undefined, undefined> {
  // Outside the generator, so that bad input throws here.
  return handOut(new wasm.Iterates(problem, options));
}

/** The minimum of a convex problem, certified by a duality gap. Throws if there is none. */
export const optimum: (problem: AnyProblem | Problem<BigCsr>) => Optimum = wasm.optimum;

/** The value and optimal strategies, exact up to rounding, by linear programming. At most a million entries. */
export const equilibrium: (game: Game) => Equilibrium = wasm.equilibrium;

/** Looks for optimal mixed strategies; with no options, by extragradient. */
export const solveGame: (game: Game, options?: GameOptions) => GameSolution = wasm.solveGame;

/** The exact worst case of a method that only adds and scales its vectors, with at most 48 calls of `grad` and `prox`. */
export const worstCase: (options: WorstCaseOptions) => WorstCase = wasm.worstCase;

/** The paper's instance: Aᵢⱼ = N(0, 1)/i^δ and bᵢ = N(0, 1). */
export const simulate: (options: { samples: number; features: number; delta: number; seed: number }) => Data =
  wasm.simulate;

/** The paper's conditions that s·L and α·L satisfy. */
export const conditions: (steps: { scout: number; step: number }) => Condition[] = wasm.conditions;

/** Reads CSV, TSV, aligned text, xlsx, ARFF or LIBSVM. The values are as in the file, not standardised. */
export const readTable = reader.readTable as {
  (bytes: Uint8Array, options: { response?: string; sparse: true }): SparseTable;
  (bytes: Uint8Array, options?: { response?: string; sparse?: false }): Table;
};
