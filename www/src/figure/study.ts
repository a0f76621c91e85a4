// A study is what figures are drawn from: the jobs for a state, and what their results mean.
import type { Snapshot } from "../follow/follower";
import type { Plan } from "../solver/jobs";
import type { State } from "../state/state";

export type CsvRows = (string | number)[][];

export type Study<Jobs extends Plan = Plan, Data = unknown> = {
  /** The state as it takes effect: a choice that does not apply is replaced by the nearest that does. */
  inEffect?(state: State): State;
  plan(state: State): Jobs;
  /** Why there is nothing to draw, apart from the solver's errors. */
  obstacle?(shown: Snapshot<Jobs>): string | undefined;
  /** Is called once for all the figures of the study, also before the first results. While it gives nothing, none is drawn. */
  read(shown: Snapshot<Jobs>): Data | undefined;
  /** Its numbers, for export, by the name of their file. */
  tables?(data: Data): Record<string, () => CsvRows>;
  /** Most of it is computed in the frame that draws it, so it does not wait for its jobs. */
  isLive?: boolean;
  /** Its jobs wait until the cores are free, and it does not follow a drag. */
  isBackground?: boolean;
  /** The states in which those jobs do not wait after all. */
  isNeededAtOnce?(state: State): boolean;
  /** Work on other cores would count in its times, so none is done ahead. */
  isTimed?(state: State): boolean;
  /** Its jobs leave a core to the drawing. */
  sparesCore?(state: State): boolean;
  /** Curves that merely grow are drawn at most this often, in milliseconds. */
  growthMs?: number;
};
