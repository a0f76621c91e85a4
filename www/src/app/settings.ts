// All the settings of the page: those of its views, of the lesson, and of where it is shown.
import { type Linked, readLink, writeLink } from "../problems/link";
import type { Files } from "../state/files";
import { choice, declared, number, other, text, toggle } from "../state/kinds";
import { quoted } from "../state/link";
import { unpack } from "../state/packed-link";
import type { State } from "../state/state";
import { describeLesson, MOST_SCENES, parseLesson, printLesson, type Scene } from "./lesson-format";
import { controlsFor, figuresIn, isViewSetting } from "./parts";
import { VIEW_SETTINGS } from "./view-settings";

export const SETTINGS = {
  ...VIEW_SETTINGS,
  ...declared({
    lesson: number(0, { label: "Scene", min: 0, max: MOST_SCENES, whole: true }),
    course: choice("own", ["own", "built-in"], { label: "Lesson" }),
    reveal: toggle(false, { label: "Answer shown" }),
    scenes: other<Scene[]>([], {
      label: "Your own lesson",
      expects: "a whole lesson, as this page writes it",
      print: (scenes) => printLesson(scenes),
      parse: parseLesson,
      writing: { describe: describeLesson, pieces: (scenes) => [printLesson(scenes)] },
    }),
    figure: text({ label: "Figure" }),
    sliders: other<string[]>([], {
      label: "Sliders",
      expects: "a list of settings, such as delta,lambda",
      print: (keys) => keys.join(","),
      parse(list) {
        const keys = [...new Set(list.split(",").filter(Boolean))];
        return keys.every(isViewSetting) ? keys : undefined;
      },
    }),
    theme: choice("system", ["system", "light", "dark"], { label: "Colours" }),
    projector: toggle(false, { label: "Projector" }),
    embed: toggle(false, { label: "Embedded" }),
  }),
};

export type Values = { readonly [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]["initial"] };

/** What a link asks of a figure alone, and its view does not have. */
function lacksOf(state: State): string[] {
  const [figures, controls] = [figuresIn(state), controlsFor(state, state.sliders)];
  if (!figures.includes(state.figure))
    return [
      `The link’s figure must be one of ${figures.join(", ")}, not ${quoted(state.figure)}, so the whole view is shown.`,
    ];
  const lacking = state.sliders.filter((key) => !controls.some((control) => control.key === key));
  return lacking.length > 0 ? [`With these settings the view has no control for ${lacking.join(", ")}.`] : [];
}

export function parseLink(link: string, files: Files = new Map()): Linked {
  const { fragment, fault } = unpack(link);
  const linked = readLink(fragment, SETTINGS, files);
  const lacks = linked.state.figure === "" ? [] : lacksOf(linked.state);
  return { ...linked, notices: [...(fault ? [fault] : []), ...linked.notices, ...lacks] };
}

export function printLink(state: State): string {
  return writeLink(state, SETTINGS);
}

export const DEFAULTS: State = parseLink("").state;
