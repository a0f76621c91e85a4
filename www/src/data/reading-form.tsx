// Overruling how a file was taken apart.

import type { VNode } from "preact";
import { Field } from "../figure/field";
import type { Reading } from "../solver/types";
import { optionsFrom, Select } from "../ui/elements";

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

type MenuKey = "separator" | "decimalMark" | "encoding" | "sheet";
type Props = { reading: Reading; sheets: string[]; onChange(reading: Reading): void };

/** `sheets` are a workbook's. */
export function ReadingForm({ reading, sheets, onChange }: Props): VNode {
  const change = (patch: Reading): void => onChange({ ...reading, ...patch });
  const field = (label: string, key: keyof Reading, input: VNode): VNode => (
    <Field key={key} id={`reading-${key}`} label={label} beside={input} />
  );
  const menu = (label: string, key: MenuKey, words: Record<string, string> | string[]): VNode => {
    const options = [{ value: "", words: GUESSED }, ...optionsFrom(words)];
    const choose = (value: string): void => change({ [key]: value || undefined });
    return field(
      label,
      key,
      <Select id={`reading-${key}`} options={options} value={reading[key] ?? ""} onChange={choose} />,
    );
  };
  const setRow = (input: HTMLInputElement): void =>
    change({ namesRow: input.value && input.reportValidity() ? input.valueAsNumber : undefined });
  const row = (
    <input
      type="number"
      id="reading-namesRow"
      min={0}
      max={1e7}
      placeholder={GUESSED}
      defaultValue={reading.namesRow ?? ""}
      onChange={(event) => setRow(event.currentTarget)}
    />
  );
  const totals = (
    <input
      type="checkbox"
      id="reading-keepsTotals"
      checked={reading.keepsTotals === true}
      onChange={(event) => change({ keepsTotals: event.currentTarget.checked || undefined })}
    />
  );
  return (
    <details>
      <summary>Read the file another way</summary>
      <div class="reading-fields">
        {field("Names in row (0 for none)", "namesRow", row)}
        {sheets.length > 0
          ? menu("Sheet", "sheet", sheets)
          : [menu("Separator", "separator", SEPARATORS), menu("Encoding", "encoding", ENCODINGS)]}
        {menu("Decimal mark", "decimalMark", MARKS)}
        {field("Keep rows that look like totals", "keepsTotals", totals)}
      </div>
    </details>
  );
}
