// A view is a few figures on one shared state, with a sidebar.
import type { FunctionComponent } from "preact";
import type { Senses } from "../glossary/marking";
import type { Key, Patch, State } from "../state/state";
import type { Controls } from "./controls";
import type { Figure } from "./figure";
import type { Study } from "./study";

export type View<OwnSettings = object> = {
  name: string;
  /** Those that it uses besides the problems' and the runs'. Two views may share one. */
  settings: OwnSettings;
  study: Study;
  /** Those that it has in this state, by the names that scenes use. */
  figures(state: State): Record<string, Figure>;
  Layout: FunctionComponent;
  /** What it shows and what to try, in a sentence. */
  introduction(state: State): string;
  /** The `more` ones are folded away. */
  controls(state: State): { main: Controls; more: Controls };
  /** Settings that suit it, which its tab writes into the link: each group only if the user has changed none of it. */
  openings?(state: State): Patch[];
  /** Settings that it changes for itself alone. They go back to what they were when another tab is opened. */
  borrows?: Key[];
  /** What else to set so that it shows the problem of this state; undefined if it cannot. */
  toShowProblem?(state: State): Patch | undefined;
  senses?: Senses;
};
