// What the view asks of a game.

import type { Layout, Sidebar } from "../../figure/view";
import type { GameSettings, Place } from "../../solver/types";
import type { Slider } from "../../state/kinds";
import type { Patch, State } from "../../state/state";
import type { Formula } from "../../tex";
import type { Square } from "../common/square";

export type GameMeasure = "gap" | "distance" | "residual";

export type Game = {
  name: string;
  introduction: string;
  /** For captions. */
  describe(state: State): string;
  formulas: Formula[];
  layout(state: State): Layout;
  controls(state: State): Sidebar;
  /** Where the slider α·L should reach further than usual. */
  stepRange?: Slider;

  request(state: State): GameSettings;
  /** Null leaves it to the solver. */
  start(state: State): number[] | null;
  /** In evaluations of G. */
  budget(state: State): number;
  /** Tightens the usual tolerance by this factor. */
  tightening?(state: State): number;
  /** What the solver measures, by which a run stops. */
  error: GameMeasure;
  /** What the plot shows, where the user can choose. */
  measure?(state: State): GameMeasure;
  /** The names of its coordinates, if it has few. Its paths are then kept, and found in the frame that draws them. */
  coordinates?: string[];
  /** For a game in two variables, whose G is a field of arrows. */
  field?: {
    window(state: State): Square;
    startingAt(state: State, place: Place): Patch;
    note?(hasPaths: boolean, lipschitz: number): string;
  };
  /** The angle of a linear game, in which each built-in method multiplies the distance by a known factor. */
  angle?(state: State): number;
  /** Whether a step needs no projection. */
  isFree?(state: State): boolean;
  whyNoGuarantee?: string;
  obstacle?(state: State): string | undefined;
};
