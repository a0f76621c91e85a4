// All that the page knows of each method and each step rule, a run as a pair of them, and the settings that every run
// takes. The ids appear in links.
import type { Method, RunSettings, Step } from "../solver/types";
import { declared, number, ranging } from "../state/kinds";
import { keysOf, type State } from "../state/state";
import { type Formula, tex } from "../tex";
import { mentions, type OwnMethod } from "./own-methods";

type MethodEntry = {
  name: string;
  /** For the glossary, with a regular expression for the name in running text. */
  meaning: string;
  words: string;
  /** After Okabe and Ito's palette for colour-blind readers. */
  colours: { light: string; dark: string };
  step: Formula[];
  /** q(α); undefined for a method that takes no step rule. */
  search: Formula | undefined;
};

const FISTA_STEP = [
  tex`x^+ = \operatorname{prox}_{\alpha g}(z - \alpha\nabla f(z))`,
  tex`z^+ = x^+ + (x^+ - x)(t-1)/t^+`,
];
const FISTA_SEARCH = tex`q(\alpha) = F(\operatorname{prox}_{\alpha g}(z - \alpha\nabla f(z)))`;

export const METHODS = {
  "forward-backward": {
    name: "Forward-backward",
    meaning: "Gradient descent for F = f + g: a step down the gradient of f (forward), then the prox of g (backward).",
    words: "[Ff]orward-backward",
    colours: { light: "#0072b2", dark: "#56b4e9" },
    step: [tex`x^+ = \operatorname{prox}_{\alpha g}(x - \alpha\nabla f(x))`],
    search: tex`q(\alpha) = F(\operatorname{prox}_{\alpha g}(x - \alpha\nabla f(x)))`,
  },
  fista: {
    name: "FISTA",
    meaning:
      "Forward-backward with momentum. It first coasts on along its last step, to z, and steps from there. It is often far faster, but it overshoots, so F ripples.",
    words: "FISTA",
    colours: { light: "#e07000", dark: "#f5a13a" },
    step: FISTA_STEP,
    search: FISTA_SEARCH,
  },
  extragradient: {
    name: "Extragradient",
    meaning:
      "It looks before it steps. A trial step gives the scout y; the real step then starts from x, but follows the gradient at y. That costs two gradients, and allows much longer steps.",
    words: "[Ee]xtragradient",
    colours: { light: "#00906b", dark: "#2fcf9d" },
    step: [
      tex`y = \operatorname{prox}_{sg}(x - s\nabla f(x))`,
      tex`x^+ = \operatorname{prox}_{\alpha g}(x - \alpha\nabla f(y))`,
    ],
    search: tex`q(\alpha) = F(\operatorname{prox}_{\alpha g}(x - \alpha\nabla f(y)))`,
  },
  "fista-restart": {
    name: "Restarted FISTA",
    meaning: "FISTA that drops its momentum whenever that points uphill.",
    words: "[Rr]estarted FISTA",
    colours: { light: "#b8509a", dark: "#e58cc6" },
    step: [...FISTA_STEP, tex`t^+ = 1 \text{ if } \langle z - x^+, x^+ - x\rangle > 0`],
    search: FISTA_SEARCH,
  },
  "coordinate-descent": {
    name: "Coordinate descent",
    meaning: "It improves one coefficient at a time, each with its own step. An iteration is one pass over them all.",
    words: "[Cc]oordinate descent",
    colours: { light: "#3b3f4a", dark: "#d5d9e2" },
    step: [tex`x_j^+ = \operatorname{prox}_{g/L_j}(x_j - \partial_j f(x)/L_j)`],
    search: undefined,
  },
} satisfies Record<Method, MethodEntry>;

type RuleSettings = { step: number; guess: number; factor: number };
type RuleEntry = {
  name: string;
  dash: number[];
  /** Its entry in the glossary. */
  term: string;
  /** What the solver is given. */
  step(settings: RuleSettings): Step;
};

export const RULES = {
  "1": { name: "1/L", dash: [7, 5.5], term: "lipschitz", step: () => ({ fixed: 1 }) },
  "2": { name: "2/L", dash: [0.1, 4.5], term: "lipschitz", step: () => ({ fixed: 2 }) },
  own: {
    name: "own α",
    dash: [13, 5, 0.1, 5],
    term: "ownStep",
    step: ({ step }) => ({ fixed: step }),
  },
  backtracking: {
    name: "backtracking",
    dash: [5, 4.5, 0.1, 4.5, 0.1, 4.5],
    term: "backtracking",
    step: ({ guess, factor }) => ({ backtracking: { guess, factor } }),
  },
  exact: { name: "exact", dash: [], term: "exact", step: () => "exact" as const },
} as const satisfies Record<string, RuleEntry>;

export type Rule = keyof typeof RULES;
type KindOf<Value> = Value extends string ? Value : keyof Value;
type None<Missing extends never> = Missing;
/** Fails to compile if the solver has a kind of step that no rule above gives. */
export type StepsWithoutRule = None<Exclude<KindOf<Step>, KindOf<ReturnType<(typeof RULES)[Rule]["step"]>>>>;

type SteppingMethod = { [Name in Method]: (typeof METHODS)[Name]["search"] extends undefined ? never : Name }[Method];
export type RunId = `${SteppingMethod}.${Rule}` | Exclude<Method, SteppingMethod>;

export const ALL_RUNS = keysOf(METHODS).flatMap((method) =>
  METHODS[method].search ? keysOf(RULES).map((rule) => `${method}.${rule}`) : [method],
) as RunId[];

export function methodOf(run: RunId): Method {
  return run.split(".")[0] as Method;
}

export function ruleOf(run: RunId): Rule | undefined {
  return run.split(".")[1] as Rule | undefined;
}

export function dashOf(run: RunId): number[] {
  return RULES[ruleOf(run) ?? "exact"].dash;
}

/** `ownStep` spells out the own α as a multiple of 1/L. */
export function ruleName(rule: Rule, ownStep?: number): string {
  return rule === "own" && ownStep !== undefined ? `α = ${ownStep}/L` : RULES[rule].name;
}

export function runName(run: RunId, ownStep?: number): string {
  const rule = ruleOf(run);
  return `${METHODS[methodOf(run)].name}${rule ? `, ${ruleName(rule, ownStep)}` : ""}`;
}

export const RUN_SETTINGS = declared({
  scout: ranging(0.9, "s·L, scout step", { from: 0.01, to: 1.2, step: 0.01 }),
  step: ranging(1, "α·L, own step", { from: 0.05, to: 12, step: 0.05 }),
  tolerance: number(1e-10, { label: "Tolerance", min: 1e-15, max: 0.1 }),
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
  budget: number(20_000, { label: "Work budget", min: 10, max: 2e7, whole: true }),
});

/** A step that the method does not use is left at its default, so that its result is kept when that slider moves. */
export function runSettingsOf(state: State, run: RunId | OwnMethod): RunSettings {
  const { tolerance } = state;
  const ifUsed = (isUsed: boolean, key: "scout" | "step"): number => (isUsed ? state[key] : RUN_SETTINGS[key].initial);
  if (typeof run !== "string") {
    const step = { fixed: ifUsed(mentions(run, "alpha"), "step") };
    return { method: { code: run.code }, step, scout: ifUsed(mentions(run, "s"), "scout"), tolerance };
  }
  const method = methodOf(run);
  const step = RULES[ruleOf(run) ?? "1"].step(state);
  return { method: { builtIn: method }, step, scout: ifUsed(method === "extragradient", "scout"), tolerance };
}
