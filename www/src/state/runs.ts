// The methods and step rules, and a run as a pair of them. The ids appear in links.
import type { Method } from "../solver/types";

export const METHODS = {
  "forward-backward": "Forward-backward",
  fista: "FISTA",
  extragradient: "Extragradient",
  "fista-restart": "Restarted FISTA",
  "coordinate-descent": "Coordinate descent",
} as const satisfies Record<Method, string>;

export const RULES = {
  "1": { name: "1/L", heading: "1/L", dash: [7, 5.5] },
  "2": { name: "2/L", heading: "2/L", dash: [0.1, 4.5] },
  own: { name: "own α", heading: "own α", dash: [13, 5, 0.1, 5] },
  backtracking: { name: "backtracking", heading: "back­track", dash: [5, 4.5, 0.1, 4.5, 0.1, 4.5] },
  exact: { name: "exact", heading: "exact", dash: [] },
} as const;

export type Rule = keyof typeof RULES;
export type SteppingMethod = Exclude<Method, "coordinate-descent">;
export type RunId = `${SteppingMethod}.${Rule}` | "coordinate-descent";

export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[];
}

export const STEPPING_METHODS = keysOf(METHODS).filter((method) => method !== "coordinate-descent");
export const ALL_RUNS: RunId[] = [
  ...STEPPING_METHODS.flatMap((method) => keysOf(RULES).map((rule): RunId => `${method}.${rule}`)),
  "coordinate-descent",
];

export function methodOf(run: RunId): Method {
  return run.split(".")[0] as Method;
}

export function ruleOf(run: RunId): Rule | undefined {
  return run.split(".")[1] as Rule | undefined;
}

export function dashOf(run: RunId): readonly number[] {
  return RULES[ruleOf(run) ?? "exact"].dash;
}

/** `ownStep` spells out the own α as a multiple of 1/L. */
export function ruleName(rule: Rule, ownStep?: number): string {
  return rule === "own" && ownStep !== undefined ? `α = ${ownStep}/L` : RULES[rule].name;
}

export function runName(run: RunId, ownStep?: number): string {
  const rule = ruleOf(run);
  return `${METHODS[methodOf(run)]}${rule ? `, ${ruleName(rule, ownStep)}` : ""}`;
}
