// The solver's words on a mistake, under the text that has it.
import { button, type Child, h, replace } from "../ui/dom";
import { sentence } from "../ui/format";
import type { TextPlace } from "./code-box";

const PLACE = /^(?:line (\d+), )?column (\d+)/;

export function placeIn(words: string): TextPlace | undefined {
  const found = PLACE.exec(words);
  return found ? { line: Number(found[1] ?? 1), column: Number(found[2]) } : undefined;
}

/** With what stands in backticks set as code. */
export function withCode(words: string): Child[] {
  return words.split(/`(.+?)`/).map((part, index) => (index % 2 === 1 ? h("code", {}, part) : part));
}

type MistakeLine = {
  element: HTMLElement;
  /** It takes "" for no mistake. */
  show(words: string, afterword?: string): void;
  /** The text has changed since. Tab then skips the button, which may vanish as the text is left and take the focus with it. */
  outdate(): void;
};

/** A mistake's place is a button that goes there. */
export function mistakeLine(id: string, goTo: (place: TextPlace) => void): MistakeLine {
  const element = h("p", { class: "help error mistake", id, "aria-live": "polite" });
  let shown = "";
  const show = (words: string, afterword = ""): void => {
    const text = words && `${sentence(words)} ${afterword}`.trim();
    element.querySelector("button")?.removeAttribute("tabindex");
    if (text === shown) return;
    shown = text;
    const [place, length] = [placeIn(words), PLACE.exec(words)?.[0].length ?? 0];
    const link = place && button(text.slice(0, length), () => goTo(place), { class: "link" });
    replace(element, link, ...withCode(text.slice(length)));
  };
  return { element, show, outdate: () => element.querySelector("button")?.setAttribute("tabindex", "-1") };
}
