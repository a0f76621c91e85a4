// Links that hold a problem, which may have defaults of its own and may need a file.
import type { Files } from "../state/files";
import type { Settings } from "../state/kinds";
import { parseSettings, printSettings } from "../state/link";
import { defaultsOf, type Patch, type State } from "../state/state";
import { PROBLEM_SETTINGS, problemIn } from "./list";
import type { Correction } from "./problem";
import { conflictOfBounds } from "./settings";

/** `awaited` is the state as linked, if that needs a file which is not open. */
export type Linked = { state: State; notices: string[]; awaited?: State };

/** What a link with these data leaves out. */
export function defaultsFor(data: State["data"], settings: Settings): Patch {
  return { ...defaultsOf(settings), ...problemIn({ data }).defaults };
}

export function writeLink(state: State, settings: Settings): string {
  return printSettings(state, defaultsFor(state.data, settings), settings);
}

function correctionOfBounds(state: State): Correction[] {
  const conflict = conflictOfBounds(state);
  return conflict
    ? [{ patch: { lower: null, upper: null }, notice: `${conflict} The link’s bounds are ignored.` }]
    : [];
}

/** A bad value gets its default, and a notice. The state has only these `settings`. */
export function readLink(fragment: string, settings: Settings, files: Files): Linked {
  const { given, notices } = parseSettings(fragment, settings);
  const state = { ...defaultsFor(given.data ?? PROBLEM_SETTINGS.data.initial, settings), ...given, files } as State;
  const linked: Linked = { state, notices };
  const corrections = [...correctionOfBounds(state), ...(problemIn(state).corrections?.(state) ?? [])];
  for (const { patch, notice, awaitsFile } of corrections) {
    if (notice) notices.push(notice);
    if (awaitsFile) linked.awaited = linked.state;
    linked.state = { ...linked.state, ...patch };
  }
  return linked;
}
