// Overruling how a file was taken apart.
import type { Reading } from "../solver/types";
import { h } from "../ui/dom";

const GUESSED = "as guessed";
const SEPARATORS = { comma: "commas", semicolon: "semicolons", tab: "tabs", bar: "bars", spaces: "spaces" };
const MARKS = { point: "point: 1,234.5", comma: "comma: 1.234,5" };
const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16",
  "windows-1252": "Western European",
  macintosh: "Mac Roman",
  "windows-1250": "Central European",
  "windows-1251": "Cyrillic",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  shift_jis: "Japanese",
  gbk: "Chinese, simplified",
  big5: "Chinese, traditional",
  "euc-kr": "Korean",
};

/** Keeps `reading` up to date, and calls `onChange` after each change. `sheets` are a workbook's. */
export function readingFields(reading: Reading, sheets: string[], onChange: () => void): HTMLElement[] {
  const field = (label: string, input: HTMLElement, change: () => Reading): HTMLElement => {
    input.id = `reading-${label.replaceAll(" ", "-")}`;
    input.addEventListener("change", () => {
      Object.assign(reading, change());
      onChange();
    });
    return h("div", { class: "control-head" }, h("label", { for: input.id }, label), input);
  };
  const menu = (
    label: string,
    key: "separator" | "decimalMark" | "encoding" | "sheet",
    options: [string, string][],
  ): HTMLElement => {
    const select = h(
      "select",
      {},
      ...[["", GUESSED], ...options].map(([value, words]) => h("option", { value }, words)),
    );
    select.value = reading[key] ?? "";
    return field(label, select, () => ({ [key]: select.value || undefined }));
  };
  const row = h("input", { type: "number", min: 0, max: 1e7, step: 1, placeholder: GUESSED, value: reading.namesRow });
  const totals = h("input", { type: "checkbox", checked: reading.keepsTotals });
  const ofText = (): HTMLElement[] => [
    menu("Separator", "separator", Object.entries(SEPARATORS)),
    menu("Encoding", "encoding", Object.entries(ENCODINGS)),
  ];
  return [
    field("Names in row (0 for none)", row, () => ({
      namesRow: row.value && row.reportValidity() ? row.valueAsNumber : undefined,
    })),
    ...(sheets.length > 0
      ? [
          menu(
            "Sheet",
            "sheet",
            sheets.map((name) => [name, name]),
          ),
        ]
      : ofText()),
    menu("Decimal mark", "decimalMark", Object.entries(MARKS)),
    field("Keep rows that look like totals", totals, () => ({ keepsTotals: totals.checked || undefined })),
  ];
}
