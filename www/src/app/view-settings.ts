// The settings that the page's parts declare. They are what a scene sets.
import { CODE_SETTINGS } from "../methods/own-methods";
import { RUN_SETTINGS } from "../methods/runs";
import { writeLink } from "../problems/link";
import { PROBLEM_SETTINGS } from "../problems/list";
import { declared, entryOf, settingsIn } from "../state/kinds";
import { keysOf, type Patch, pick, type State } from "../state/state";
import { VIEWS } from "../views";

export const VIEW_SETTINGS = {
  ...declared({ view: entryOf("race", VIEWS, "View") }),
  ...PROBLEM_SETTINGS,
  ...RUN_SETTINGS,
  ...CODE_SETTINGS,
  ...settingsIn(VIEWS),
};

export const viewSettingsIn = (state: State): Patch => pick(state, keysOf(VIEW_SETTINGS));

export const viewLink = (state: State): string => writeLink(state, VIEW_SETTINGS);
