// All the settings of the page: those that its parts declare, and those of the lesson and of the room.

import { CODE_SETTINGS } from "../methods/own-methods";
import { RUN_SETTINGS } from "../methods/runs";
import { type Linked, readLink, writeLink } from "../problems/link";
import { PROBLEM_SETTINGS } from "../problems/list";
import type { Files } from "../state/files";
import { declared, entryOf, number, other, settingsIn, toggle } from "../state/kinds";
import type { State } from "../state/state";
import { VIEWS } from "../views";
import { MOST_SCENES, type OwnScene, parseLesson, printLesson } from "./lesson-format";

/** What a scene sets. */
export const VIEW_SETTINGS = {
  ...declared({ view: entryOf("race", VIEWS, "View") }),
  ...PROBLEM_SETTINGS,
  ...RUN_SETTINGS,
  ...CODE_SETTINGS,
  ...settingsIn(VIEWS),
};

export const SETTINGS = {
  ...VIEW_SETTINGS,
  ...declared({
    lesson: number(0, { label: "Scene", min: 0, max: MOST_SCENES, whole: true }),
    reveal: toggle(false, { label: "Answer shown" }),
    scenes: other<OwnScene[]>([], {
      label: "Your own lesson",
      expects: "a whole lesson, as this page writes it",
      print: (scenes) => printLesson(scenes),
      parse: parseLesson,
    }),
    projector: toggle(false, { label: "Projector" }),
    embed: toggle(false, { label: "Embedded" }),
  }),
};

export type Values = { readonly [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]["initial"] };

export function parseLink(fragment: string, files: Files = new Map()): Linked {
  return readLink(fragment, SETTINGS, files);
}

export function printLink(state: State): string {
  return writeLink(state, SETTINGS);
}

export const DEFAULTS: State = parseLink("").state;
