import type { State } from "../state/settings";
import { gamesView } from "./games/view";
import { geometryView } from "./geometry/view";
import { guaranteesView } from "./guarantees/view";
import { lineSearchView } from "./line-search/view";
import { paperView } from "./paper/view";
import { raceView } from "./race/view";
import { solutionView } from "./solution/view";
import type { View, ViewContext } from "./view";

export const VIEWS: Record<State["view"], (context: ViewContext) => View> = {
  race: raceView,
  paper: paperView,
  "line-search": lineSearchView,
  geometry: geometryView,
  guarantees: guaranteesView,
  solution: solutionView,
  games: gamesView,
};
