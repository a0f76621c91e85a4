// What the page asks of a problem.
import type { Sidebar } from "../figure/view";
import type { Input } from "../solver/jobs";
import type { ProblemSettings } from "../solver/types";
import type { OpenFile } from "../state/files";
import type { Slider } from "../state/kinds";
import type { Key, Patch, State } from "../state/state";

export type MeasureId = "excess" | "gap" | "distance" | "step";

/** One way to tell how far a run has got. */
export type Measure = {
  name: string;
  /** Its heading in a CSV file. */
  column: string;
  print(value: number | undefined): string;
  /** Why the problem does not have it. */
  whyNot?: string;
  /** What a reader should be told under its curves. */
  remark?: string;
};

/** A change to what a link says, and the notice that tells of it. `awaitsFile` undoes it once that file is open. */
export type Correction = { patch: Patch; notice?: string; awaitsFile?: boolean };

export type Problem<OwnSettings = object> = {
  name: string;
  settings: OwnSettings;
  /** Where the defaults of a link with these data differ from the usual ones. */
  defaults?: Patch;
  /** What is set when it is chosen. Without a λ here, one is found that suits its λ_max. */
  start: Patch;
  /** Settings that mean something else for it. They are reset on the way from or to a problem that does not list them. */
  ownKeys?: Key[];
  corrections?(linked: State): Correction[];

  /** Its source, and any other settings in which it differs from the plain LASSO of the state. */
  request(state: State): Pick<ProblemSettings, "source"> & Partial<ProblemSettings>;
  /** The file that the workers need for it. */
  input?(state: State): Input;
  /** The kind of the user's files that `table` names. */
  takes?: OpenFile["kind"];
  /** A file of that kind opens in it, unless the problem that is shown can take it. */
  isFirstChoice?: boolean;
  /** It cannot be chosen from the list, as it exists only once its file is open. */
  needsFile?: boolean;

  /** Its part of the sidebar. `more` is folded away. */
  controls(state: State): Sidebar;
  lambdaRange(state: State, lambdaMax: number): Slider | undefined;

  /** The sentence under its name. */
  about(state: State): string;
  /** What a race on it shows, and what to try. */
  invitation: string;
  /** Its parameters, for labels and exported figures. The words on the `penalty` and on the `rest` go among them. */
  describe(state: State, penalty: string[], rest: string[]): string[];
  /** Where it measures a run in its own way. */
  measures?: Partial<Record<MeasureId, Partial<Measure>>>;

  /** Whether x* is found, and with it F*, the support and the bounds. Otherwise F* is only bracketed. */
  hasMinimiser: boolean;
  /** Whether x stands for a picture, so that each run has restorations to show. */
  hasPictures?: boolean;
  /** Whether δ sets its conditioning. */
  hasDelta?: boolean;
  /** Whether it is measured data, on which the paper's experiment can be repeated. */
  isRealData?: boolean;
};
