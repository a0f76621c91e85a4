// Enter, Tab and Backspace in a text area of Python.

const INDENT = "    ";

/** Through the browser's own editing where it can, which keeps its Undo. */
function replaceRange(area: HTMLTextAreaElement, from: number, to: number, text: string): void {
  area.setSelectionRange(from, to);
  if (document.execCommand(text ? "insertText" : "delete", false, text)) return;
  area.setRangeText(text, from, to, "end");
  area.dispatchEvent(new Event("input"));
}

function lineStart({ value, selectionStart }: HTMLTextAreaElement): number {
  return value.slice(0, selectionStart).lastIndexOf("\n") + 1;
}

function isAfterIndent(area: HTMLTextAreaElement): boolean {
  const { value, selectionStart, selectionEnd } = area;
  return selectionStart === selectionEnd && /^( {4})+$/.test(value.slice(lineStart(area), selectionStart));
}

function breakLine(area: HTMLTextAreaElement): void {
  const before = area.value.slice(lineStart(area), area.selectionStart);
  const opensBlock = /^[^#]*:\s*(#.*)?$/.test(before);
  replaceRange(
    area,
    area.selectionStart,
    area.selectionEnd,
    `\n${/^[ \t]*/.exec(before)?.[0]}${opensBlock ? INDENT : ""}`,
  );
}

/** Moves the selected lines by one level. */
function shiftLines(area: HTMLTextAreaElement, isOutwards: boolean): void {
  const { value, selectionStart, selectionEnd } = area;
  const [from, lineEnd] = [lineStart(area), `${value}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1))];
  const lines = value.slice(from, lineEnd);
  const shifted = isOutwards ? lines.replace(/^( {1,4}|\t)/gm, "") : lines.replace(/^/gm, INDENT);
  if (shifted === lines) return;
  replaceRange(area, from, lineEnd, shifted);
  const caret = Math.max(from, selectionStart + shifted.length - lines.length);
  if (selectionStart === selectionEnd) area.setSelectionRange(caret, caret);
  else area.setSelectionRange(from, from + shifted.length);
}

/** Tab passes through the area until the user has clicked or pressed another key there, and again after Escape. */
export function indentLikePython(area: HTMLTextAreaElement): void {
  let tabIndents = false;
  area.addEventListener("click", () => {
    tabIndents = !area.readOnly;
  });
  area.addEventListener("blur", () => {
    tabIndents = false;
  });
  area.addEventListener("keydown", (event) => {
    const { key, shiftKey, ctrlKey, altKey, metaKey, isComposing } = event;
    if (area.readOnly || isComposing || key === "Shift") return;
    // The page would drop the focus, and with it the place in the order of tabs.
    if (key === "Escape" && tabIndents) event.stopPropagation();
    if (key !== "Tab") tabIndents = key !== "Escape";
    const dedents = key === "Backspace" && isAfterIndent(area);
    if (ctrlKey || altKey || metaKey || !(key === "Enter" || dedents || (key === "Tab" && tabIndents))) return;
    event.preventDefault();
    if (key === "Enter") breakLine(area);
    else shiftLines(area, shiftKey || dedents);
  });
}
