import { csvFormatRows } from "d3-dsv";

function cellText(cell: string | number): string {
  if (typeof cell === "number") return Number.isNaN(cell) ? "" : String(cell);
  // A spreadsheet would run such text as a formula; the apostrophe keeps it text.
  return /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
}

/** With a byte-order mark, by which Excel knows UTF-8. */
export function toCsv(rows: (string | number)[][]): string {
  return `\ufeff${csvFormatRows(rows.map((row) => row.map(cellText)))}\n`;
}
