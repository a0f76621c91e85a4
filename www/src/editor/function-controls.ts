// The controls of a typed function: its text, its g and its window.

import { explained } from "../glossary/marking";
import { functionOf } from "../state/requests";
import { SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import { type Control, controlFor, grouped } from "../ui/controls";
import { button, h } from "../ui/dom";
import { mistakeInFunction } from "./function-checks";
import { mistakeLine } from "./mistake-line";

type TextKey = "f" | "payoff";
export type Example = [name: string, settings: Partial<State>];

/** A pause in typing this long has the function read. */
const PAUSE_MS = 300;
const MOST_ROWS = 6;

/** Text with a mistake stays in the field, and the last good function stays on the plots. */
function functionField(store: Store, key: TextKey, examples: Example[]): Control {
  const field = h("textarea", {
    rows: 1,
    id: `control-${key}`,
    class: "function-field",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
    autocomplete: "off",
    "aria-describedby": "mistake-in-function",
  });
  const mistake = mistakeLine("mistake-in-function", ({ column }) => {
    field.setSelectionRange(column - 1, column - 1);
    field.focus();
  });
  let [agreed, timer]: [string | undefined, number] = [undefined, 0];
  const fit = (): void => {
    field.rows = 1;
    while (field.rows < MOST_ROWS && field.scrollHeight > field.clientHeight + 2) field.rows++;
  };
  const tell = (words: string, afterword?: string): void => {
    field.setAttribute("aria-invalid", String(words !== ""));
    mistake.show(words, afterword);
  };
  const read = (): void => {
    clearTimeout(timer);
    timer = 0;
    const words = mistakeInFunction(store.state, field.value);
    tell(words, mistakeInFunction(store.state, store.state[key]) ? "" : "The last good function stays.");
    if (words) return;
    agreed = field.value;
    store.type(key, { [key]: field.value });
  };
  field.addEventListener("change", read);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    read();
  });
  field.addEventListener("input", () => {
    fit();
    mistake.outdate();
    clearTimeout(timer);
    timer = window.setTimeout(read, PAUSE_MS);
  });
  const take = (settings: Partial<State>): void => {
    agreed = undefined;
    store.set(settings);
  };
  const offers = examples.map(([name, settings]) => button(name, () => take(settings), { class: "quiet" }));
  const label = h("label", { for: field.id }, explained(`${SETTINGS[key].label} =`));
  const head = h("div", { class: "control-head examples" }, label, ...offers);
  let setUp = "";
  const show = (state: State): void => {
    const now = JSON.stringify(functionOf(state, ""));
    if (state[key] !== agreed) {
      clearTimeout(timer);
      [agreed, field.value] = [state[key], state[key]];
      tell(mistakeInFunction(state, state[key]));
      fit();
    } else if (now !== setUp && field.getAttribute("aria-invalid") === "true") read();
    setUp = now;
  };
  return { element: h("div", { class: "control" }, head, field, mistake.element), show };
}

export function functionControls(
  store: Store,
  key: TextKey,
  applies: (state: State) => boolean,
  examples: Example[],
): { text: Control; g: Control; window: Control } {
  const field = functionField(store, key, examples);
  const whileInSight = { ...field, show: (state: State) => applies(state) && field.show(state) };
  const numbers = (["midx", "midy", "reach"] as const).map((each) => controlFor(store, each));
  return {
    text: grouped("", [whileInSight], applies),
    g: grouped("stack", [controlFor(store, "g"), controlFor(store, "radius")], applies),
    window: grouped("window", numbers, applies),
  };
}
