import type { Study } from "../../figure/study";
import type { Plan } from "../../solver/jobs";
import type { State } from "../../state/state";

/** For figures so small that they are computed in the frame that draws them. */
export const AT_ONCE: Study<Plan, State> = { plan: () => ({}), read: ({ state }) => state, isLive: true };
