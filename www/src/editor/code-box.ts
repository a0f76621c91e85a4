// A plain text area over a coloured copy of its text, with line numbers. Screen readers and phones see the text area alone.
import { LONGEST_CODE } from "../state/own-methods";
import { type Child, h, replace, setText } from "../ui/dom";
import { indentLikePython } from "./indenting";

/** Both count from 1, the column in characters. */
export type TextPlace = { line: number; column: number };

const KINDS: [className: string, pattern: RegExp][] = [
  ["comment", /^#/],
  ["keyword", /^(for|in|if|elif|else|while|break|continue|pass|and|or|not|import|as|True|False)$/],
  ["given", /^(grad|prox|exact|f|g|L|lam|alpha|s|iterations)$/],
];

function offsetOf(text: string, { line, column }: TextPlace): number {
  const lines = text.split("\n");
  const above = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return Math.min(text.length, above + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length);
}

function coloured(text: string, markAt: number | undefined): Child[] {
  if (text.length > LONGEST_CODE) return [text];
  // The space keeps a last empty line, and can be marked.
  return Array.from(`${text} `.matchAll(/#.*|[\p{L}\d_]+|.|\s/gu), ({ 0: token, index }) => {
    if (markAt !== undefined && markAt >= index && markAt < index + token.length)
      return token === "\n" ? h("span", {}, h("mark", {}, " "), token) : h("mark", {}, token);
    const kind = KINDS.find(([, pattern]) => pattern.test(token))?.[0];
    return kind ? h("span", { class: kind }, token) : token;
  });
}

export class CodeBox {
  readonly element: HTMLElement;
  readonly area = h("textarea", {
    rows: 1,
    cols: 1,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    autocorrect: "off",
    autocomplete: "off",
  });
  private readonly numbers = h("pre", { class: "line-numbers", "aria-hidden": "true" });
  private readonly copy = h("pre", { "aria-hidden": "true" });
  private painted = "";

  constructor() {
    this.element = h("div", { class: "code-box" }, this.numbers, h("div", {}, this.copy, this.area));
    indentLikePython(this.area);
    this.area.addEventListener("input", () => this.paint());
    // The box scrolls the two together.
    this.area.addEventListener("scroll", () => this.area.scrollTo(0, 0));
  }

  paint(mistake?: TextPlace): void {
    const text = this.area.value;
    const key = JSON.stringify([text, mistake]);
    if (key === this.painted) return;
    this.painted = key;
    setText(this.numbers, Array.from(text.split("\n"), (_, index) => index + 1).join("\n"));
    replace(this.copy, ...coloured(text, mistake && offsetOf(text, mistake)));
    this.copy.normalize();
  }

  goTo(place: TextPlace): void {
    const offset = offsetOf(this.area.value, place);
    this.area.setSelectionRange(offset, offset);
    this.area.focus();
  }
}
