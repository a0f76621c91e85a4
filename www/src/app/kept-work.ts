// What the user has written, kept in the browser between visits: lessons, methods, functions and games.
// An edit takes the place only of what it was made from, so no link and no other tab can overwrite anything.
import type { AnySetting } from "../state/kinds";
import { type Patch, printed, type State } from "../state/state";
import { DEFAULTS, parseLink, SETTINGS } from "./settings";
import { viewLink, viewSettingsIn } from "./view-settings";

/** With the version of the format. The rest of an item's name is random. */
const PREFIX = "extragradient kept 1 ";
const LONGEST_WORDS = 160;

/** `text` is the value of the setting `key`, as in a link, and `link` the view in which it was written. */
type Item = { key: string; text: string; link: string; savedAt: number };

export type Kept = { name: string; setting: AnySetting; value: unknown; link: string; savedAt: number };

const WRITTEN = (Object.values(SETTINGS) as AnySetting[]).filter(({ writing }) => writing);

function read(name: string): Kept | undefined {
  try {
    const { key, text, link, savedAt }: Item = JSON.parse(localStorage.getItem(name) ?? "");
    const setting = WRITTEN.find((each) => each.key === key);
    const value = typeof text === "string" ? setting?.parse(text) : undefined;
    const isWhole = value !== undefined && typeof link === "string" && Number.isFinite(savedAt);
    return setting && isWhole ? { name, setting, value, link, savedAt } : undefined;
  } catch {
    return undefined;
  }
}

/** The latest first. There is none where storage is refused. */
export function allKept(): Kept[] {
  try {
    const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
    return names.flatMap((name) => read(name) ?? []).sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

export function latestOfEachKind(): Kept[] {
  return allKept().filter(({ setting }, index, all) => all.findIndex((other) => other.setting === setting) === index);
}

export function describeKept({ setting, value }: Kept): string {
  const words = setting.writing?.describe(value) ?? "";
  return words.length > LONGEST_WORDS ? `${words.slice(0, LONGEST_WORDS)}…` : words;
}

/** Returns the function that puts it back. */
export function forget({ name }: Kept): () => void {
  const item = localStorage.getItem(name) ?? "";
  localStorage.removeItem(name);
  return () => localStorage.setItem(name, item);
}

/** The settings that bring these back, in the view of the first that has one. */
export function restoring(kept: Kept[], state: State): Patch {
  const link = kept.find(({ link }) => link !== "")?.link;
  const view = link === undefined ? {} : viewSettingsIn(parseLink(link, state.files).state);
  return Object.assign(view, ...kept.map(({ setting, value }) => ({ [setting.key]: value })));
}

function keepSetting(setting: AnySetting, before: Patch, after: State): void {
  const piecesOf = (value: unknown): string[] => setting.writing?.pieces(value) ?? [];
  const isWithin = (state: Patch, { value }: Kept): boolean => {
    const pieces = piecesOf(state[setting.key]);
    return piecesOf(value).every((piece) => pieces.includes(piece));
  };
  const outdated = allKept().filter(
    (kept) => kept.setting === setting && (isWithin(before, kept) || isWithin(after, kept)),
  );
  const link = setting.key in viewSettingsIn(after) ? viewLink(after) : "";
  const item: Item = { key: setting.key, text: printed(after, setting), link, savedAt: Date.now() };
  // If there is no room for the new text, the old one stays.
  localStorage.setItem(outdated[0]?.name ?? PREFIX + Math.random().toString(36).slice(2), JSON.stringify(item));
  outdated.slice(1).forEach(forget);
}

/** Keeps what an edit has changed. Returns the words for it if the browser will not. */
export function keepEdit(before: State, after: State): string | undefined {
  const isNew = (setting: AnySetting): boolean =>
    [before, DEFAULTS].every((other) => printed(after, setting) !== printed(other, setting));
  try {
    for (const setting of WRITTEN.filter(isNew)) keepSetting(setting, before, after);
    return undefined;
  } catch (error) {
    const cause =
      (error as Error).name === "QuotaExceededError"
        ? "The browser’s storage is full"
        : "The browser does not let this page store anything";
    return `${cause}, so your work is not kept when you close the tab. Under Share, copy the link or save the page.`;
  }
}
