// All that the page knows of each method for games. The ids appear in links, and name the colours.
import type { GameMethod } from "../solver/types";
import { type Formula, tex } from "../tex";

/** `free` is the step on the plane, and `projected` the step between mixed strategies. */
export const GAME_METHODS: Record<GameMethod, { name: string; free: Formula[]; projected: Formula[] }> = {
  "forward-backward": {
    name: "Descent-ascent",
    free: [tex`z^+ = z - \alpha G(z)`],
    projected: [tex`z^+ = P(z - \alpha G(z))`],
  },
  extragradient: {
    name: "Extragradient",
    free: [tex`\hat z = z - sG(z)`, tex`z^+ = z - \alpha G(\hat z)`],
    projected: [tex`\hat z = P(z - sG(z))`, tex`z^+ = P(z - \alpha G(\hat z))`],
  },
  optimistic: {
    name: "Optimistic",
    free: [tex`\hat z = z - sG(\hat z^-)`, tex`z^+ = z - \alpha G(\hat z)`],
    projected: [tex`\hat z = P(z - sG(\hat z^-))`, tex`z^+ = P(z - \alpha G(\hat z))`],
  },
};
