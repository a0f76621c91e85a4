// A view is a few figures on one shared state, with a sidebar.
import type { Senses } from "../glossary/marking";
import type { Key, Patch, State } from "../state/state";
import type { Controls } from "./controls";
import type { Figure } from "./figure";
import type { Study } from "./study";

/** The names of figures: in the large column, in the column beside it, and under both. Those `apart` are shown only when chosen. */
export type Layout = { large: string[]; beside?: string[]; below?: string[]; apart?: string[] };

/** The `more` ones are folded away. */
export type Sidebar = { main: Controls; more: Controls };

export type View<OwnSettings = object> = {
  name: string;
  /** Those that it uses besides the problems' and the runs'. Two views may share one. */
  settings: OwnSettings;
  study: Study;
  /** By the names that its layout and the scenes use. */
  figures: Record<string, Figure>;
  /** Those that can be shown without the rest of the view, each with the sliders that suit it, the best first. */
  standalone: Record<string, { title: string; sliders: Key[] }>;
  layout(state: State): Layout;
  /** The runs that it draws, of which a scene can give some away with its question. */
  runs?(state: State): { id: string; name: string }[];
  /** What it shows and what to try, in a sentence. */
  introduction(state: State): string;
  controls(state: State): Sidebar;
  /** Settings that suit it, which its tab writes into the link: each group only if the user has changed none of it. */
  openings?(state: State): Patch[];
  /** Settings that it changes for itself alone. They go back to what they were when another tab is opened. */
  borrows?: Key[];
  /** What else to set so that it shows the problem of this state; undefined if it cannot. */
  toShowProblem?(state: State): Patch | undefined;
  senses?: Senses;
  /** Unless some of its figures are chosen, the book stands in place of its layout and its sidebar. */
  isArticle?: boolean;
};
