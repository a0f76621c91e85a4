// The views, in the order of their tabs. Their ids appear in links.
import { book } from "./book/view";
import { games } from "./games/view";
import { geometry } from "./geometry/view";
import { guarantees } from "./guarantees/view";
import { lineSearch } from "./line-search/view";
import { paper } from "./paper/view";
import { race } from "./race/view";
import { solution } from "./solution/view";

export const VIEWS = { race, paper, "line-search": lineSearch, geometry, guarantees, solution, games, book };
