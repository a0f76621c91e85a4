// Axes that hold still in a drag, so that the eye sees the curves move and not the scale.
import type { Axis } from "./drawing";

/** An axis gives way once the curves fill less than this share of it. */
const LEAST_FILL = 0.4;
/** When they outgrow it, it makes this much more room than they need. */
const HEADROOM = 0.25;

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
