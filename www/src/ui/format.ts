// Numbers and settings in words.
import type { Ending, Status } from "../solver/types";
import type { AnySetting } from "../state/kinds";
import { type Patch, printed } from "../state/state";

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

export type Outcome = { status: Status | null; ending?: Ending | null };

const ENDING_WORDS: Record<Ending, string> = { break: "stopped by break", "end-of-range": "its loop ended" };

/** Code that ends its own run stands still from then on, which the solver counts as a stall. */
export function statusWords({ status, ending }: Outcome): string {
  if (ending && status === "stalled") return ENDING_WORDS[ending];
  return status ? STATUS_WORDS[status] : "running";
}

/** Such as "δ = 0.3". */
export function equation(state: Patch, setting: AnySetting): string {
  const value = state[setting.key];
  const [symbol = ""] = setting.label.split(",");
  const name = symbol.length > 3 ? symbol.charAt(0).toLowerCase() + symbol.slice(1) : symbol;
  if (typeof value !== "number") return `${name} = ${printed(state, setting) || "none"}`;
  return `${name} = ${Number.isInteger(value) ? value : rounded(value, 3)}`;
}

export function equations(state: Patch, ...settings: AnySetting[]): string[] {
  return settings.map((setting) => equation(state, setting));
}

export function hundredths(value: number): number {
  // Adding 0 turns −0 into 0.
  return Math.round(100 * value) / 100 + 0;
}

export function featureName(name: string | null | undefined, coordinate: number): string {
  return name ?? `x${[...String(coordinate + 1)].map((digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]).join("")}`;
}

export function sentence(text: string): string {
  // A capital λ would be another symbol.
  return `${text.replace(/^[a-z]/, (letter) => letter.toUpperCase())}${/[.!?]$/.test(text) ? "" : "."}`;
}

export function clipped(name: string, length: number): string {
  return name.length > length ? `${name.slice(0, length - 1)}…` : name;
}
