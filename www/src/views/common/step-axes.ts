// The axes of the (s·L, α·L) plane, for Guarantees and Games.
import { RUN_SETTINGS } from "../../methods/runs";
import type { Drawing } from "../../plot/drawing";
import type { Place, PlaneWindow } from "../../solver/types";
import { hundredths, rounded } from "../../ui/format";

const { scout, step } = RUN_SETTINGS;

export const WINDOW: PlaneWindow = { largestScout: scout.max, smallestStep: step.min, largestStep: step.max };

export const STEP_AXES: Pick<Drawing, "x" | "y"> = {
  x: { label: "scout step s·L", from: 0, to: scout.max },
  y: {
    label: "step α·L",
    from: step.min,
    to: step.max,
    log: true,
    ticks: [0.1, 0.2, 0.5, 1, 2, 5, 10].map((tick) => [tick, String(tick)]),
  },
};

/** s·L and α·L at a place, in short numbers. */
export function stepsAt([across, up]: Place): Place {
  return [Math.max(scout.min, hundredths(across)), rounded(up, 2)];
}
