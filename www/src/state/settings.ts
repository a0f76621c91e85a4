// Every setting, once: its key in the link, its range, its default and its words.
// Links leave defaults out, so a key, a default or an option's id must never change.
import { choice, number, optionalNumber, type Setting, subset, text, toggle } from "./kinds";
import { MOST_SCENES, type OwnScene, parseLesson, printLesson } from "./lesson-format";
import { ALL_RUNS, keysOf, METHODS, RULES, type Rule, type RunId, runName } from "./runs";

function named<Key extends string>(keys: readonly Key[], name: (key: Key) => string): Record<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, name(key)])) as Record<Key, string>;
}

const scenes: Setting<OwnScene[]> & { kind: "other" } = {
  kind: "other",
  label: "Your own lesson",
  initial: [],
  expects: "a whole lesson, as this page writes it",
  print: (value) => printLesson(value),
  parse: (text) => {
    try {
      return parseLesson(text);
    } catch {
      return undefined;
    }
  },
};

const pin: Setting<string | null> & { kind: "other" } = {
  kind: "other",
  label: "Pinned race",
  initial: null,
  expects: "the link of a race",
  print: (link) => (link === null ? "" : `(${link})`),
  parse: (text) => /^\((.*)\)$/.exec(text)?.[1],
};

export const SETTINGS = {
  view: choice(
    "race",
    {
      race: "Race",
      paper: "Paper",
      "line-search": "Line search",
      geometry: "Geometry",
      guarantees: "Guarantees",
      solution: "Solution",
    },
    { label: "View" },
  ),

  data: choice(
    "simulated",
    { simulated: "The paper’s simulation", sparse: "Sparse recovery", diabetes: "Diabetes", file: "Your file" },
    { label: "Data" },
  ),
  table: text({ label: "Table" }),
  columns: text({ label: "Columns" }),
  delta: number(0.3, {
    label: "δ, ill-conditioning",
    help: "Row i of A is divided by i to the power δ.",
    min: 0,
    max: 1.5,
    slider: { from: 0, to: 1.5, step: 0.01 },
  }),
  lambda: number(1 / 600, {
    label: "λ, penalty",
    help: "A larger λ leaves fewer nonzero coefficients.",
    min: 0,
    max: 1e100,
    slider: { from: 1e-5, to: 1, step: 0.01, log: true },
  }),
  samples: number(300, { label: "Samples p", help: "The rows of A.", min: 1, max: 2000, whole: true }),
  features: number(600, { label: "Features n", help: "The columns of A.", min: 1, max: 2500, whole: true }),
  seed: number(1, {
    label: "Seed",
    help: "A seed gives the same Gaussians for every δ.",
    min: 0,
    max: 2 ** 32 - 1,
    whole: true,
  }),
  scale: choice(
    "features",
    { features: "features", sum: "sum", samples: "samples" },
    { label: "Scale", help: "The loss is weighted by 1/n, by 1 as printed in the paper, or by 1/p." },
  ),
  loss: choice(
    "squares",
    { squares: "squares", logistic: "logistic", cauchy: "Cauchy" },
    { label: "Loss", help: "Logistic takes the signs of a simulated b as labels; Cauchy is not convex." },
  ),
  ridge: number(0, {
    label: "Ridge",
    help: "Adds ridge·‖x‖²/2, which makes a convex F strongly convex.",
    min: 0,
    max: 1e12,
  }),
  lower: optionalNumber({ label: "Lower bound", help: "On every coefficient; empty for none.", min: -1e12, max: 1e12 }),
  upper: optionalNumber({ label: "Upper bound", help: "On every coefficient; empty for none.", min: -1e12, max: 1e12 }),
  centre: toggle(true, { label: "Centre", help: "Subtracts each column’s mean, and fits an intercept." }),
  standardise: toggle(true, { label: "Standardise", help: "Scales each feature to unit length." }),

  runs: subset<RunId>(
    ["forward-backward.1", "forward-backward.exact", "fista.1", "extragradient.1", "extragradient.exact"],
    ALL_RUNS,
    {
      label: "Runs",
    },
  ),
  scout: number(0.9, {
    label: "s·L, scout step",
    help: "How far extragradient looks ahead.",
    min: 0.01,
    max: 1.2,
    slider: { from: 0.01, to: 1.2, step: 0.01 },
  }),
  step: number(1, {
    label: "α·L, own step",
    help: "The fixed step of the runs under “own α”.",
    min: 0.05,
    max: 12,
    slider: { from: 0.05, to: 12, step: 0.05 },
  }),
  tolerance: number(1e-10, {
    label: "Tolerance",
    help: "A run has converged when (F − F*)/F* is this small.",
    min: 1e-15,
    max: 0.1,
  }),
  guess: number(1, {
    label: "Backtracking’s guess",
    help: "Its first estimate of L, which only ever grows.",
    min: 1e-12,
    max: 1e12,
  }),
  factor: number(1.2, {
    label: "Backtracking’s factor",
    help: "The estimate grows by this after each rejected trial.",
    min: 1.01,
    max: 100,
  }),
  budget: number(20_000, {
    label: "Work limit",
    help: "Work counts products with A or Aᵀ: two for each gradient.",
    min: 10,
    max: 2e7,
    whole: true,
  }),

  x: choice("work", { work: "work", iterations: "iterations", time: "time" }, { label: "Across" }),
  logx: toggle(false, { label: "log" }),
  y: choice(
    "excess",
    { excess: "F − F*", gap: "duality gap", distance: "‖x − x*‖", step: "step taken" },
    { label: "Up" },
  ),
  theory: toggle(false, {
    label: "Show the guarantees",
    help: "Draws each proven bound on F − F* whose assumptions hold.",
  }),
  pin,

  clock: choice(
    "time",
    { time: "time", work: "work" },
    { label: "Against", help: "The paper plots time; work is the same on every machine." },
  ),

  run: choice<RunId>("extragradient.exact", named(ALL_RUNS, runName), {
    label: "Run",
    help: "Any method with any step rule.",
  }),
  k: number(20, {
    label: "Iteration",
    help: "Scrub through the run.",
    min: 0,
    max: 1e7,
    whole: true,
    slider: { from: 0, to: 1000, step: 1 },
  }),
  zoom: number(1, {
    label: "Zoom",
    help: "Closer to the minimum, or further out.",
    min: 0.01,
    max: 10,
    slider: { from: 0.01, to: 10, step: 0.05, log: true },
  }),
  alpha: choice(
    "auto",
    { auto: "auto", linear: "linear", log: "log" },
    { label: "Axis of α", help: "Auto turns logarithmic for a very long step." },
  ),

  landscape: choice(
    "lasso",
    {
      lasso: "LASSO in two variables",
      box: "Valley under a box",
      disc: "Valley under a disc",
      nonconvex: "Nonconvex, four minima",
    },
    { label: "Landscape" },
  ),
  penalty: number(0.2, {
    label: "λ, penalty",
    help: "Pulls the minimum on to an axis.",
    min: 0,
    max: 1,
    slider: { from: 0, to: 1, step: 0.01 },
  }),
  method: choice(
    "extragradient",
    named(["forward-backward", "fista", "extragradient"] as const, (method) => METHODS[method]),
    { label: "Take apart" },
  ),
  rule: choice<Rule>(
    "own",
    named(keysOf(RULES), (rule) => RULES[rule].name),
    { label: "Step rule" },
  ),
  frame: number(4, { label: "Move", min: 0, max: 2500, whole: true, slider: { from: 0, to: 100, step: 1 } }),
  x1: number(-0.88, { label: "Start x₁", help: "As a share of the picture’s half-width.", min: -1, max: 1 }),
  x2: number(0.16, { label: "Start x₂", help: "As a share of the picture’s half-height.", min: -1, max: 1 }),
  basins: toggle(false, { label: "Colour each start", help: "By the critical point that it reaches." }),

  panel: choice("bounds", { bounds: "the bounds", kl: "the KL exponent" }, { label: "Show" }),
  theta: number(0.75, {
    label: "θ, KL exponent",
    help: "The larger θ, the flatter F is at its minimum.",
    min: 0,
    max: 0.9,
    slider: { from: 0, to: 0.9, step: 0.05 },
  }),

  lesson: number(0, { label: "Scene", min: 0, max: MOST_SCENES, whole: true }),
  reveal: toggle(false, { label: "Answer shown" }),
  scenes,
  projector: toggle(false, { label: "Projector" }),
  embed: toggle(false, { label: "Embedded" }),
};

export type Key = keyof typeof SETTINGS;
export type State = { readonly [K in Key]: (typeof SETTINGS)[K]["initial"] };
export const KEYS = keysOf(SETTINGS);
export const DEFAULTS = Object.fromEntries(KEYS.map((key) => [key, SETTINGS[key].initial])) as State;

/** The settings that define the race's problem, and those that define its runs. */
export const PROBLEM_KEYS: Key[] = [
  "data",
  "table",
  "columns",
  "delta",
  "lambda",
  "samples",
  "features",
  "seed",
  "scale",
  "loss",
  "ridge",
  "lower",
  "upper",
  "centre",
  "standardise",
];
export const RUN_KEYS: Key[] = ["scout", "step", "tolerance", "guess", "factor", "budget"];

export function printed(state: State, key: Key): string {
  return (SETTINGS[key] as Setting<unknown>).print(state[key]);
}

export function differences(a: State, b: State, keys: Key[] = KEYS): Key[] {
  return keys.filter((key) => a[key] !== b[key] && printed(a, key) !== printed(b, key));
}

export function pick(state: State, keys: Key[]): Partial<State> {
  return Object.fromEntries(keys.map((key) => [key, state[key]]));
}

/** What is wrong with a combination of valid values. */
export function conflict(state: State): string | undefined {
  const { lower, upper } = state;
  return lower !== null && upper !== null && lower > upper
    ? "The lower bound must not lie above the upper one."
    : undefined;
}
