// The race's axes, which hold still while a slider moves: they give way only when a curve would not fit.
import type { Axis } from "../../plot/drawing";
import { decades, extent, indexAt, type Range, roundUp } from "../../plot/ranges";
import { isUncertified } from "../../problems/words";
import type { Trace } from "../../solver/types";
import type { State } from "../../state/state";
import { percent, short } from "../../ui/format";
import { last, neededRange, X_AXIS_LABELS } from "../common/traces";
import type { Race } from "./study";

/** The axis serves the live race, and gives pinned curves no more than this many times its length. */
const PINNED_REACH = 2;

/** It changes by a few tenths where it matters, so the axis is linear, and ends not far above the last errors and the `observed` one. */
export function pictureErrorAxis(traces: Trace[], observed: number): Axis {
  const ends = traces.filter(({ status }) => status !== "diverged").map((trace) => last(trace, "distance"));
  const lowest = Math.min(observed, extent(traces.map((trace) => trace.distance)).from);
  const highest = Math.max(Math.min(observed, 3 * lowest), ...ends.filter((end) => end < 1.5), 1e-6);
  const unit = 10 ** Math.floor(Math.log10(highest / 2));
  const stride = unit * ([0.5, 1, 2, 5].find((lead) => (1.1 * highest - 0.9 * lowest) / (lead * unit) <= 6) ?? 5);
  const [first, count] = [Math.floor((0.95 * lowest) / stride), Math.ceil((1.05 * highest) / stride)];
  const ticks = Array.from({ length: count - first + 1 }, (_, index) => (first + index) * stride);
  return {
    label: "picture error",
    from: first * stride,
    to: count * stride,
    ticks: ticks.map((tick) => [tick, percent(tick)]),
  };
}

export class RaceAxes {
  private across = { key: "", to: 1 };
  private up: Range & { key: string } = { key: "", from: 1, to: 1 };

  /** A range may shrink only when the race `isSettled`, and only if most of it is empty. */
  horizontal(state: State, traces: Trace[], pinned: Trace[], isSettled: boolean): Axis {
    const limit = { work: state.budget, iterations: state.budget / 2, time: Number.POSITIVE_INFINITY }[state.x];
    if (this.across.key !== `${state.x} ${limit}`)
      this.across = { key: `${state.x} ${limit}`, to: state.x === "time" ? 50 : limit };
    const endOf = (among: Trace[]): number => Math.max(0, ...among.map((trace) => last(trace, state.x)));
    // A scene is about its pinned race as much as about the live one.
    const mostForPinned = state.staging ? Number.POSITIVE_INFINITY : PINNED_REACH * endOf(traces);
    const longest = Math.max(endOf(traces), Math.min(endOf(pinned), mostForPinned));
    if (longest > this.across.to || (isSettled && longest > 0 && longest < 0.2 * this.across.to))
      this.across.to = Math.min(limit, roundUp(longest));
    const { to } = this.across;
    return {
      label: X_AXIS_LABELS[state.x],
      from: state.logx ? Math.min(state.x === "time" ? 0.01 : 1, to / 10) : 0,
      to,
      log: state.logx,
    };
  }

  vertical({ state, facts, measure: { name } }: Race, traces: Trace[], isSettled: boolean): Axis {
    const measure = state.y;
    const key = [measure, state.theory, state.loss, state.tolerance, facts?.firstObjective].join();
    // With no F*, the tolerance may lie far under anything that can be shown.
    const isOpenEnded = isUncertified(state, facts) && measure !== "step";
    const needed = isOpenEnded ? reachedRange(measure, traces) : neededRange(measure, state.tolerance, facts, traces);
    if (state.theory && measure === "excess") needed.to *= 100;
    const isMostlyEmpty = Math.log(needed.to / needed.from) < 0.75 * Math.log(this.up.to / this.up.from);
    if (this.up.key !== key || (isSettled && isMostlyEmpty)) this.up = { key, ...needed };
    this.up = { key, from: Math.min(this.up.from, needed.from), to: Math.max(this.up.to, needed.to) };
    return {
      label: `${measure === "excess" && !isOpenEnded ? "error " : ""}${name}`,
      from: this.up.from,
      to: this.up.to,
      ...(isOpenEnded && this.up.to < 100 * this.up.from && { ticks: finerTicks(this.up) }),
      log: true,
    };
  }
}

/** At 1 and 3 times each power of ten. */
function finerTicks({ from, to }: Range): [number, string][] {
  const powers = [0, 1, 2, 3].map((step) => 10 ** (Math.floor(Math.log10(from)) + step));
  const ticks = powers.flatMap((power) => [power, 3 * power]).filter((tick) => tick >= from && tick <= to);
  return ticks.map((tick) => [tick, short(tick)]);
}

/** The first steps gain decades that would squash the rest, so it begins after them. */
function reachedRange(measure: State["y"], traces: Trace[]): Range {
  const early = traces
    .filter(({ status }) => status !== "diverged")
    .map((trace) => trace[measure][indexAt(trace.work, 30)] ?? 0);
  const lists = traces.map((trace) => trace[measure]);
  const [top, lowest] = [extent([early], 0).to, extent(lists, 0).from];
  if (!(top >= lowest)) return decades({ from: lowest, to: lowest });
  const from = 1 / roundUp(1.1 / Math.max(lowest, 1e-16 * top));
  return { from, to: roundUp(Math.max(top, 11 * from)) };
}
