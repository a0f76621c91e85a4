// The figures and controls of a state's view that can be shown without the rest of it: alone, or in a scene.
import type { VNode } from "preact";
import type { AnySetting, NumberSetting, Settings } from "../state/kinds";
import type { State } from "../state/state";
import { VIEWS } from "../views";
import { VIEW_SETTINGS } from "./view-settings";

const USUAL_SLIDERS = 2;

export const isViewSetting = (key: string): boolean => Object.hasOwn(VIEW_SETTINGS, key);

export const viewSetting = (key: string): AnySetting => (VIEW_SETTINGS as Settings)[key] as AnySetting;

/** By name, the largest first. */
export function figuresIn(state: State): string[] {
  const { layout, standalone } = VIEWS[state.view];
  const { large, beside = [], apart = [] } = layout(state);
  return [...large, ...beside, ...apart].filter((name) => name in standalone);
}

/** The name of the figure that has the window to itself, if one has. */
export function figureAlone(state: State): string | undefined {
  return figuresIn(state).includes(state.figure) ? state.figure : undefined;
}

/** Those that the view has, in the order of the keys. */
export function controlsFor(state: State, keys: string[]): VNode[] {
  const { main, more } = VIEWS[state.view].controls(state);
  return keys.flatMap((key) => [...main, ...more].find((control) => control && control.key === key) || []);
}

/** Whether it is a field for the user's own text, which needs more room than a slider. */
export const isTyped = (key: string): boolean => key === "editor" || viewSetting(key).writing !== undefined;

/** What a lecturer is offered to go with a figure: the numbers, the fields for text, and the editor if it is open. */
export function choosableControls(state: State): AnySetting[] {
  const { main, more } = VIEWS[state.view].controls(state);
  const settingsOf = (controls: typeof main): AnySetting[] =>
    controls.flatMap((control) => (control && isViewSetting(control.key) ? viewSetting(control.key) : []));
  const isOffered = (setting: AnySetting): boolean =>
    setting.key === "editor"
      ? state.editor !== "closed"
      : isTyped(setting.key) || (setting as Partial<NumberSetting>).kind === "number";
  const hasSlider = (setting: AnySetting): boolean => (setting as Partial<NumberSetting>).slider !== undefined;
  return [...settingsOf(main).filter(isOffered), ...settingsOf(more).filter(hasSlider)];
}

/** What a figure takes with it until others are chosen. An open editor is what the lecturer is showing. */
export function usualControls(state: State, figure: string): string[] {
  const offered = choosableControls(state).map(({ key }) => key);
  const suited = VIEWS[state.view].standalone[figure]?.sliders ?? [];
  return ["editor" as const, ...suited].filter((key) => offered.includes(key)).slice(0, USUAL_SLIDERS);
}
