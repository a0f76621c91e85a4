// All that the page knows of each method for games. The ids appear in links, and name the colours.
import type { TermId } from "../../glossary/terms";
import type { GameMethod } from "../../solver/types";
import { type Formula, tex } from "../../tex";

/** `free` is the step on the plane, and `projected` the step between mixed strategies. */
export const GAME_METHODS: Record<GameMethod, { name: string; term: TermId; free: Formula[]; projected: Formula[] }> = {
  "forward-backward": {
    name: "Descent-ascent",
    term: "descentAscent",
    free: [tex`z^+ = z - \alpha G(z)`],
    projected: [tex`z^+ = P(z - \alpha G(z))`],
  },
  extragradient: {
    name: "Extragradient",
    term: "gameExtragradient",
    free: [tex`\hat z = z - sG(z)`, tex`z^+ = z - \alpha G(\hat z)`],
    projected: [tex`\hat z = P(z - sG(z))`, tex`z^+ = P(z - \alpha G(\hat z))`],
  },
  optimistic: {
    name: "Optimistic",
    term: "optimistic",
    free: [tex`\hat z = z - sG(\hat z^-)`, tex`z^+ = z - \alpha G(\hat z)`],
    projected: [tex`\hat z = P(z - sG(\hat z^-))`, tex`z^+ = P(z - \alpha G(\hat z))`],
  },
};
