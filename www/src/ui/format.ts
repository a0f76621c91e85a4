// Numbers and settings in words.
import type { Status } from "../solver/types";
import { heldNonzeros, isPicture, isTable } from "../state/requests";
import { type Key, printed, SETTINGS, type State } from "../state/settings";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** By hand, because loading `Intl` would hold up the first curves. */
export function count(value: number): string {
  return value.toFixed(0).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** A dash for a missing value; never "NaN". */
export function short(value: number | null | undefined, digits = 3): string {
  if (value === null || value === undefined || Number.isNaN(value)) return "–";
  if (value < 0) return `−${short(-value, digits)}`;
  if (value === Number.POSITIVE_INFINITY) return "∞";
  if (value === 0 || (value >= 1e-3 && value < 1e6))
    return value >= 1000 ? count(value) : String(rounded(value, digits));
  const [lead, power] = value.toExponential(Math.max(1, digits - 2)).split("e");
  const raised = [...String(Number(power))].map((digit) => SUPERSCRIPTS[Number(digit)] ?? "⁻").join("");
  return `${lead} × 10${raised}`;
}

export function percent(share: number | undefined): string {
  return share !== undefined && Number.isFinite(share) ? `${short(100 * share)}%` : "–";
}

export function duration(milliseconds: number): string {
  return milliseconds >= 1000
    ? `${(milliseconds / 1000).toFixed(2)} s`
    : `${milliseconds.toFixed(milliseconds < 1 ? 2 : milliseconds < 100 ? 1 : 0)} ms`;
}

export const STATUS_WORDS: Record<Status, string> = {
  converged: "converged",
  limit: "budget used up",
  stalled: "stalled",
  diverged: "diverged",
};

/** Such as "δ = 0.3". */
export function equation(state: State, key: Key): string {
  const value = state[key];
  if (key === "table" && isPicture(state)) return state.table || "the built-in photograph";
  const symbol = SETTINGS[key].label.split(",")[0] ?? key;
  const name = symbol.length > 3 ? symbol.charAt(0).toLowerCase() + symbol.slice(1) : symbol;
  return `${name} = ${typeof value === "number" ? (Number.isInteger(value) ? value : rounded(value, 3)) : printed(state, key) || "none"}`;
}

/** The problem in one line, for labels and exported figures. */
export function describeProblem(state: State): string {
  const keys: Key[] = isPicture(state)
    ? [state.data === "holes" ? "missing" : "blur", "lambda", "seed"]
    : isTable(state)
      ? ["lambda", "scale", "centre", "standardise"]
      : ["delta", "lambda", "scale", "seed"];
  if (heldNonzeros(state) !== null) keys.splice(keys.indexOf("lambda") + 1, 0, "nonzeros");
  if (state.loss !== "squares") keys.push("loss");
  if (state.ridge > 0) keys.push("ridge");
  keys.push(...(["lower", "upper"] as const).filter((key) => state[key] !== null));
  const source =
    state.data === "simulated"
      ? []
      : [state.data === "file" ? `own data (${state.table})` : SETTINGS.data.options[state.data].toLowerCase()];
  if (state.table && isPicture(state) && state.data !== "stars") source.push(state.table);
  const size = isPicture(state)
    ? [SETTINGS.side.options[state.side]]
    : isTable(state)
      ? []
      : [`${state.samples} × ${state.features}`];
  return [...source, ...keys.map((key) => equation(state, key)), ...size].join(", ");
}

export function describeFunction(state: State, key: "f" | "payoff"): string {
  const { g, radius } = state;
  const nonsmooth = {
    none: "",
    l1: `, with ℓ₁, ${equation(state, "penalty")}`,
    box: `, in a box of radius ${radius}`,
    disc: `, in a disc of radius ${radius}`,
  };
  return `${SETTINGS[key].label} = ${state[key]}${nonsmooth[g]}`;
}

export function featureName(name: string | null | undefined, coordinate: number): string {
  return name ?? `x${[...String(coordinate + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("")}`;
}

export function sentence(text: string): string {
  // A capital λ would be another symbol.
  return `${text.replace(/^[a-z]/, (letter) => letter.toUpperCase())}${/[.!?]$/.test(text) ? "" : "."}`;
}
