// Choosing where an axis begins and ends.
import type { Axis } from "./drawing";

export type Range = { from: number; to: number };

/** The least and the greatest of the finite values above `floor`; an empty range has from > to. */
export function extent(lists: ArrayLike<number>[], floor = Number.NEGATIVE_INFINITY): Range {
  let [from, to] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const list of lists) {
    for (let i = 0; i < list.length; i++) {
      const value = list[i] as number;
      if (!(value > floor && value < Number.POSITIVE_INFINITY)) continue;
      from = Math.min(from, value);
      to = Math.max(to, value);
    }
  }
  return { from, to };
}

export function padded({ from, to }: Range, share = 0.08): Range {
  if (!(to > from)) return { from: -1, to: 1 };
  return { from: from - share * (to - from), to: to + share * (to - from) };
}

/** Both ends, and the points that cut the way between them into this many `parts`. */
export function evenlySpaced(from: number, to: number, parts: number): number[] {
  return Array.from({ length: parts + 1 }, (_, index) => from + ((to - from) * index) / parts);
}

/** Out to whole powers of ten. */
export function decades({ from, to }: Range): Range {
  if (!(to >= from && from > 0)) return { from: 0.1, to: 10 };
  const low = Math.floor(Math.log10(from) + 1e-9);
  return { from: 10 ** low, to: 10 ** Math.max(low + 1, Math.ceil(Math.log10(to) - 1e-9)) };
}

/** The next of 1, 1.5, 2, 3, 5, 7, 10, … */
export function roundUp(value: number): number {
  if (!(value > 0)) return 1;
  const decade = 10 ** Math.floor(Math.log10(value));
  return decade * ([1, 1.5, 2, 3, 5, 7].find((lead) => lead * decade >= value) ?? 10);
}

/** The index of the last value that is at most `target`, in an ascending list; 0 if there is none. */
export function indexAt(values: number[] | Float64Array, target: number): number {
  const index = values.findLastIndex((value) => value <= target);
  return Math.max(0, index);
}

/** An axis gives way once the curves fill less than this share of it. */
const LEAST_FILL = 0.4;
/** When they outgrow it, it makes this much more room than they need. */
const HEADROOM = 0.25;

/** In a drag an axis holds still, so that the eye sees the curves move and not the scale. */
export function steadied(held: Axis, needed: Axis): Axis {
  const [scaled, unscaled] = needed.log ? [Math.log, Math.exp] : [Number, Number];
  const span = scaled(needed.to) - scaled(needed.from);
  if (held.label !== needed.label || span < LEAST_FILL * (scaled(held.to) - scaled(held.from))) return needed;
  return {
    ...needed,
    from: needed.from < held.from ? unscaled(scaled(needed.from) - HEADROOM * span) : held.from,
    to: needed.to > held.to ? unscaled(scaled(needed.to) + HEADROOM * span) : held.to,
  };
}
