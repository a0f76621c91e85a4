// The state as the fragment of a URL.
import type { Files } from "./files";
import { isPicture } from "./requests";
import {
  conflict,
  DEFAULTS,
  defaultsFor,
  differences,
  KEYS,
  type Key,
  pick,
  printed,
  SETTINGS,
  type State,
} from "./settings";

export function printLink(state: State, keys: Key[] = KEYS): string {
  const encoded = (key: Key): string => encodeURIComponent(printed(state, key)).replaceAll("%2C", ",");
  return differences(state, defaultsFor(state.data), keys)
    .map((key) => `${key}=${encoded(key)}`)
    .join("&");
}

/** A bad value gets its default, and a notice. `awaited` is the state as linked, if that needs a file which is not open. */
export function parseLink(
  fragment: string,
  files: Files = new Map(),
): { state: State; notices: string[]; awaited?: State } {
  const given: Partial<State> = {};
  const notices: string[] = [];
  const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
  // A plus sign belongs to a number, as in 1e+21, and is never a space.
  for (const [key, text] of new URLSearchParams(fragment.replace(/^#/, "").replaceAll("+", "%2B"))) {
    const setting = Object.hasOwn(SETTINGS, key) ? SETTINGS[key as Key] : undefined;
    const value = setting?.parse(text);
    if (value !== undefined) Object.assign(given, { [key]: value });
    else if (setting)
      notices.push(`The link’s ${key} must be ${setting.expects}, not ${quoted(text)}, so the default is used.`);
    else notices.push(`The link’s ${quoted(key)} is not a setting of this page, and is ignored.`);
  }
  let state = { ...defaultsFor(given.data ?? DEFAULTS.data), ...given };
  if (isPicture(state) && state.loss !== "squares") {
    notices.push("A picture takes the squares loss, so the link’s loss is ignored.");
    state = { ...state, loss: "squares" };
  }
  if (isPicture(state) && state.table !== "" && !files.get(state.table)?.isPhoto) {
    if (state.data !== "stars")
      notices.push(
        `This link was made with a photograph (${quoted(state.table)}), which a link cannot carry. The built-in one is shown; drop yours on the page.`,
      );
    state = { ...state, table: "" };
  }
  const problem = conflict(state);
  if (problem) {
    notices.push(`${problem} The link’s bounds are ignored.`);
    state = { ...state, lower: null, upper: null };
  }
  if (state.data === "file" && (!files.has(state.table) || files.get(state.table)?.isPhoto)) {
    notices.push(
      `This link was made with a data file${state.table && ` (${quoted(state.table)})`}, which a link cannot carry. The simulation is shown; open the file under “Data file” to get the link’s settings.`,
    );
    const simulation = pick(DEFAULTS, ["data", "table", "columns", "lambda", "nonzeros", "scale"]);
    return { state: { ...state, ...simulation }, notices, awaited: state };
  }
  return { state, notices };
}
