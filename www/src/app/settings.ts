// Every setting, once: its key in the link, its range, its default and its words.
// Links leave defaults out, so a key, a default or an option's id must never change.
import type { CheckName } from "../solver/types";
import { parseCost, printCost } from "./cost-text";
import { GAME_METHODS } from "./game-methods";
import { choice, type NumberSetting, number, optionalNumber, type Setting, subset, text, toggle } from "./kinds";
import { MOST_SCENES, type OwnScene, parseLesson, printLesson } from "./lesson-format";
import { OWN_IDS, type OwnMethods, parseOwnMethods, printOwnMethods } from "./own-methods";
import { ALL_RUNS, keysOf, METHODS, RULES, type Rule, type RunId, runName } from "./runs";
import { TEMPLATES } from "./templates";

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

const cost: Setting<number[][]> & { kind: "other" } = {
  kind: "other",
  label: "The matrix M",
  help: "One row on each line, or paste it from a spreadsheet or from Python, without labels.",
  initial: [
    [2, -1, 0, 1],
    [-2, 3, 1, -1],
    [1, -2, -1, 3],
  ],
  expects: "a matrix such as 0,1;1,0, of at most 2,500 numbers",
  print: printCost,
  parse: (text) => {
    try {
      return parseCost(text);
    } catch {
      return undefined;
    }
  },
};

const code: Setting<OwnMethods> & { kind: "other" } = {
  kind: "other",
  label: "Your own methods",
  initial: [],
  expects: "up to four methods of at most 4,000 characters, as this page writes them",
  print: printOwnMethods,
  parse: parseOwnMethods,
};

const coordinate = (label: string): NumberSetting => number(0, { label, min: -1e6, max: 1e6 });
const share = (initial: number, label: string): NumberSetting => number(initial, { label, min: 0, max: 1 });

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
      games: "Games",
    },
    { label: "View" },
  ),

  data: choice(
    "simulated",
    {
      simulated: "The paper’s simulation",
      sparse: "Sparse recovery",
      diabetes: "Diabetes",
      stars: "Picture: blurred stars",
      blur: "Picture: blurred photograph",
      holes: "Picture: missing pixels",
      file: "Your file",
    },
    { label: "Data" },
  ),
  table: text({ label: "Table" }),
  columns: text({ label: "Columns" }),
  delta: number(0.3, {
    label: "δ, ill-conditioning",
    min: 0,
    max: 1.5,
    slider: { from: 0, to: 1.5, step: 0.01 },
  }),
  blur: number(1.5, { label: "Blur, in pixels", min: 0, max: 8, slider: { from: 0.5, to: 4, step: 0.1 } }),
  missing: number(0.5, { label: "Missing share", min: 0, max: 0.95, slider: { from: 0, to: 0.95, step: 0.05 } }),
  side: choice("128", { "128": "128 × 128", "256": "256 × 256" }, { label: "Size" }),
  lambda: number(1 / 600, {
    label: "λ, penalty",
    min: 0,
    max: 1e100,
    slider: { from: 10 ** -4.5, to: 10 ** -1.5, step: 0.01, log: true },
  }),
  nonzeros: optionalNumber({
    label: "Nonzeros",
    min: 1,
    max: 4000,
    whole: true,
    slider: { from: 1, to: 285, step: 1 },
  }),
  samples: number(300, { label: "Samples p", min: 1, max: 2000, whole: true }),
  features: number(600, { label: "Features n", min: 1, max: 2500, whole: true }),
  seed: number(1, {
    label: "Seed",
    min: 0,
    max: 2 ** 32 - 1,
    whole: true,
  }),
  scale: choice("features", { features: "features", sum: "sum", samples: "samples" }, { label: "Scale" }),
  loss: choice(
    "squares",
    { squares: "squares", logistic: "logistic", cauchy: "Cauchy" },
    { label: "Loss", help: "Logistic takes the signs of a simulated b as labels; Cauchy is not convex." },
  ),
  ridge: number(0, {
    label: "Ridge",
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
    min: 0.01,
    max: 1.2,
    slider: { from: 0.01, to: 1.2, step: 0.01 },
  }),
  step: number(1, {
    label: "α·L, own step",
    min: 0.05,
    max: 12,
    slider: { from: 0.05, to: 12, step: 0.05 },
  }),
  tolerance: number(1e-10, {
    label: "Tolerance",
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
    label: "Work budget",
    min: 10,
    max: 2e7,
    whole: true,
  }),

  x: choice("work", { work: "work", iterations: "iterations", time: "time" }, { label: "x axis" }),
  logx: toggle(false, { label: "log x" }),
  y: choice(
    "excess",
    { excess: "F − F*", gap: "duality gap", distance: "‖x − x*‖", step: "step taken" },
    { label: "y axis" },
  ),
  theory: toggle(false, {
    label: "Show the guarantees",
    help: "Draws each proven bound on F − F* whose assumptions hold.",
  }),
  at: number(2e7, { label: "Rewind to work", min: 0, max: 2e7, whole: true, slider: { from: 0, to: 600, step: 12 } }),
  pin,
  code,
  editor: choice("closed", named(["closed", ...keysOf(TEMPLATES), ...OWN_IDS], String), { label: "Editor" }),

  experiment: choice("simulation", { simulation: "the simulation", table: "the table" }, { label: "Experiment" }),
  clock: choice(
    "time",
    { time: "time", work: "work" },
    { label: "x axis", help: "The paper plots time; work is the same on every machine." },
  ),

  run: choice<RunId>("extragradient.exact", named(ALL_RUNS, runName), {
    label: "Run",
  }),
  k: number(20, {
    label: "Iteration",
    min: 0,
    max: 1e7,
    whole: true,
    slider: { from: 0, to: 1000, step: 1 },
  }),
  zoom: number(1, {
    label: "Zoom",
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
      function: "Your own f(x, y)",
    },
    { label: "Landscape" },
  ),
  penalty: number(0.2, {
    label: "λ, penalty",
    min: 0,
    max: 1,
    slider: { from: 0, to: 1, step: 0.01 },
  }),
  method: choice(
    "extragradient",
    named(["forward-backward", "fista", "extragradient"] as const, (method) => METHODS[method].name),
    { label: "One step of" },
  ),
  rule: choice<Rule | "longest">(
    "own",
    { longest: "each near its longest", ...named(keysOf(RULES), (rule) => RULES[rule].name) },
    { label: "Step rule" },
  ),
  frame: number(4, { label: "Move by move", min: 0, max: 2500, whole: true, slider: { from: 0, to: 100, step: 1 } }),
  x1: number(-0.88, { label: "Start x₁", help: "As a share of the picture’s half-width.", min: -1, max: 1 }),
  x2: number(0.16, { label: "Start x₂", help: "As a share of the picture’s half-height.", min: -1, max: 1 }),
  basins: toggle(false, { label: "Colour each start", help: "By the critical point that it reaches." }),
  surface: toggle(false, { label: "Tilt into a surface" }),
  turn: number(-25, { label: "Turn, in degrees", min: -180, max: 180, slider: { from: -180, to: 180, step: 1 } }),
  tilt: number(45, { label: "Tilt, in degrees", min: 0, max: 90, slider: { from: 0, to: 90, step: 1 } }),

  f: text({ label: "f(x, y)" }, "(x^2 + y^2)/2 + sin(2*x + y)"),
  payoff: text({ label: "Φ(x, y)" }, "x*y + (x^4 - y^4)/40"),
  g: choice("none", { none: "none", l1: "ℓ₁", box: "a box", disc: "a disc" }, { label: "g" }),
  radius: number(1, { label: "Its radius", min: 1e-6, max: 1e6, slider: { from: 0.05, to: 3, step: 0.05 } }),
  reach: number(2, { label: "Half-width", min: 1e-6, max: 1e6 }),
  midx: coordinate("Centre x"),
  midy: coordinate("Centre y"),

  panel: choice("bounds", { bounds: "the bounds", kl: "the KL exponent" }, { label: "Show" }),
  bound: choice<CheckName>(
    "descent",
    {
      scoutDistance: "Distance to the scout",
      subgradient: "Subgradient",
      descent: "Decrease",
      sublinear: "The 1/m rate",
      convexDescent: "Decrease, convex f",
      smallProxObjective: "Small-prox, values",
      smallProxDistance: "Small-prox, iterates",
    },
    { label: "Bound" },
  ),
  speed: toggle(false, { label: "Shade by measured speed" }),
  theta: number(0.75, {
    label: "θ, KL exponent",
    min: 0,
    max: 0.9,
    slider: { from: 0, to: 0.9, step: 0.05 },
  }),

  game: choice(
    "plane",
    {
      plane: "The plane",
      function: "Your own Φ(x, y)",
      "rock-paper-scissors": "Rock, paper, scissors",
      random: "Any matrix game: random",
      typed: "Any matrix game: your own",
    },
    { label: "Game" },
  ),
  phi: number(90, { label: "φ, angle in degrees", min: 0, max: 90, slider: { from: 0, to: 90, step: 1 } }),
  gamescout: number(0.5, {
    label: "s·L, scout step",
    min: 0.01,
    max: 1.2,
    slider: { from: 0.01, to: 1.2, step: 0.01 },
  }),
  gamestep: number(0.5, { label: "α·L, step", min: 0.05, max: 12, slider: { from: 0.05, to: 5, step: 0.05 } }),
  tied: toggle(false, { label: "Keep s = α" }),
  gamemethods: subset(keysOf(GAME_METHODS), keysOf(GAME_METHODS), { label: "Methods" }),
  beside: choice("stability", { stability: "stable steps", step: "one step" }, { label: "Also show" }),
  gamemethod: choice(
    "extragradient",
    named(keysOf(GAME_METHODS), (method) => GAME_METHODS[method].name),
    { label: "One step of" },
  ),
  move: number(2, { label: "Move by move", min: 0, max: 800, whole: true, slider: { from: 0, to: 100, step: 1 } }),
  startx: number(0.8, { label: "Start x", min: -2, max: 2 }),
  starty: number(0.6, { label: "Start y", min: -2, max: 2 }),
  xrock: share(0.58, "Start x: rock"),
  xpaper: share(0.21, "Start x: paper"),
  yrock: share(0.1, "Start y: rock"),
  ypaper: share(0.45, "Start y: paper"),
  trail: choice("iterates", { iterates: "iterates", average: "average" }, { label: "Triangles" }),
  measure: choice("gap", { gap: "gap", distance: "distance" }, { label: "y axis" }),
  rows: number(10, { label: "Rows", min: 1, max: 1000, whole: true }),
  cols: number(20, { label: "Columns", min: 1, max: 1000, whole: true }),
  cost,
  evaluations: number(4000, { label: "Evaluations of G", min: 10, max: 1e6, whole: true }),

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

const ON_PICTURES: Partial<State> = { runs: ["forward-backward.1", "fista.1", "extragradient.exact"], budget: 600 };
const PICTURE_DEFAULTS: Partial<Record<State["data"], State>> = {
  stars: { ...DEFAULTS, ...ON_PICTURES, lambda: 2e-4, blur: 2 },
  blur: { ...DEFAULTS, ...ON_PICTURES, lambda: 1e-4 },
  holes: { ...DEFAULTS, ...ON_PICTURES, lambda: 1e-2 },
};

/** What a link with these data leaves out. A picture has a few defaults of its own. */
export function defaultsFor(data: State["data"]): State {
  return PICTURE_DEFAULTS[data] ?? DEFAULTS;
}

/** The settings that define the race's problem, and those that define its runs. */
export const PROBLEM_KEYS: Key[] = [
  "data",
  "table",
  "columns",
  "delta",
  "blur",
  "missing",
  "side",
  "lambda",
  "nonzeros",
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
