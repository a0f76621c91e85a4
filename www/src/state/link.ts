// Settings as the fragment of a URL.
import type { AnySetting, Settings } from "./kinds";
import { differences, type Patch, printed } from "./state";

export function quoted(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** Those that are at their defaults are left out. */
export function printSettings(state: Patch, defaults: Patch, settings: Settings): string {
  const encoded = (setting: AnySetting): string => encodeURIComponent(printed(state, setting)).replaceAll("%2C", ",");
  return differences(state, defaults, settings)
    .map((setting) => `${setting.key}=${encoded(setting)}`)
    .join("&");
}

/** Whether it opens more brackets than it closes, outside JSON's strings. */
function isUnclosed(text: string): boolean {
  const outsideStrings = text.replace(/"(\\.|[^"\\])*"?/g, "");
  return outsideStrings.split(/[[{(]/).length > outsideStrings.split(/[\]})]/).length;
}

/** A bad value is left out, with a notice. */
export function parseSettings(fragment: string, settings: Settings): { given: Patch; notices: string[] } {
  const given: Patch = {};
  const notices: string[] = [];
  // A plus sign belongs to a number, as in 1e+21, and is never a space.
  const pairs = [...new URLSearchParams(fragment.replace(/^#/, "").replaceAll("+", "%2B"))];
  for (const [key, text] of pairs) {
    const setting = Object.hasOwn(settings, key) ? settings[key] : undefined;
    const value = setting?.parse(text);
    if (value !== undefined) Object.assign(given, { [key]: value });
    else if (setting && key === pairs.at(-1)?.[0] && isUnclosed(text))
      notices.push(`This link was cut short on its way here, in its ${key}, so that is left out. Copy all of it.`);
    else if (setting)
      notices.push(`The link’s ${key} must be ${setting.expects}, not ${quoted(text)}, so the default is used.`);
    else notices.push(`The link’s ${quoted(key)} is not a setting of this page, and is ignored.`);
  }
  return { given, notices };
}
