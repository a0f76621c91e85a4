// The axes of the (s·L, α·L) plane, for Guarantees and Games.

import type { HandleSpec } from "../../figure/handle";
import { RUN_SETTINGS } from "../../methods/runs";
import type { Drawing } from "../../plot/drawing";
import type { Place, PlaneWindow } from "../../solver/types";
import type { Key } from "../../state/state";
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

/** The point that sets s·L and α·L, to short numbers. While they are tied, it sets only α·L. */
export function stepsHandle(scoutKey: Key, stepKey: Key, isTied = false): HandleSpec {
  return {
    name: "The steps",
    place: (state) => [state[scoutKey], state[stepKey]] as Place,
    patch: ([across, up]) => ({
      [stepKey]: rounded(up, 2),
      ...(!isTied && { [scoutKey]: Math.max(scout.min, hundredths(across)) }),
    }),
  };
}
