// A game's matrix as text: typed, pasted from a spreadsheet, or copied from Python, MATLAB or a link.

/** It travels in the link. */
const MOST_ENTRIES = 2500;
const TOO_MANY = "a typed matrix has at most 2,500 entries";
const LONGEST_TEXT = 100_000;
const LARGEST_ENTRY = 1e40;
const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

function rowsOf(text: string): string[] {
  const assigned = text.replace(/^\s*\w+ *=/, "");
  const inner = /^\s*(?:\w+\.)?(?:array|matrix|tensor)\(\s*(\[.*\])/s.exec(assigned)?.[1] ?? assigned;
  const spaced = inner.replace(/\s+/g, " ").trim().replace(/ ?;$/, "");
  // Each row in brackets of its own, which may wrap over lines.
  if (/\] ?,? ?\[|^\[ ?\[/.test(spaced))
    return spaced.split(/\] ?,? ?\[/).map((row) => row.replace(/^\[ ?\[?|\] ?,? ?\]?$/g, ""));
  const hasBrackets = spaced.startsWith("[");
  const lines = (hasBrackets ? inner.trim().replace(/^\[|\];?$/g, "") : inner)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "");
  // Within one line or within brackets a semicolon ends a row, as in MATLAB. Otherwise it parts cells, as in a CSV file.
  return hasBrackets || lines.length === 1
    ? lines.flatMap((line) => line.split(";")).filter((row) => row.trim())
    : lines;
}

function entryOf(cell: string, place: string): number {
  const shown = `“${cell.length > 20 ? `${cell.slice(0, 20)}…` : cell}”`;
  if (cell === "") throw new Error(`${place} is empty`);
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell))
    throw new Error(`${place} is ${shown}, whose comma may mark decimals or thousands`);
  if (/^0\d\d(\.\d*)?$/.test(cell)) throw new Error(`${place} is ${shown}; please leave out any marks for thousands`);
  const parts = cell.replace(",", ".").split("/");
  if (parts.length > 2 || !parts.every((part) => NUMBER.test(part)) || Number(parts[1]) === 0)
    throw new Error(`${place} is ${shown}, which is not a number`);
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  if (!(Math.abs(value) <= LARGEST_ENTRY)) throw new Error(`${place} is ${shown}, but must be at most 1e40 in size`);
  return value + 0;
}

/** Throws an Error that names the place at fault, counted from 1. */
export function parseCost(text: string): number[][] {
  if (text.length > LONGEST_TEXT) throw new Error("the matrix is longer than 100,000 characters");
  const rows = rowsOf(text.replace(/[−–]/g, "-")).map((row) => row.replace(/[,;]\s*$/, ""));
  const separator = ["\t", ";", ","].find((mark) => rows.some((row) => row.trim().includes(mark)));
  const split = rows.map((row) => (separator ? row.split(separator) : row.trim().split(/\s+/)));
  // Tabs that indent or align every row make a column with nothing in it.
  const isUsed = (column: number): boolean => separator !== "\t" || split.some((row) => row[column]?.trim());
  if (split.flat().length > 2 * MOST_ENTRIES) throw new Error(TOO_MANY);
  const cells = split.map((row) => row.filter((_, column) => isUsed(column)));
  const width = cells[0]?.length ?? 0;
  if (rows.every((row) => row.trim() === "")) throw new Error("the matrix is empty");
  if (cells.flat().length > MOST_ENTRIES) throw new Error(TOO_MANY);
  if (cells.length > 1 && cells[0]?.slice(1).every((cell) => /^\s*"?\p{L}/u.test(cell)) && width > 1)
    throw new Error("row 1 looks like labels; please leave out those of the rows and the columns");
  return cells.map((row, i) => {
    const entries = row.map((cell, j) =>
      entryOf(cell.trim().replace(/^"(.*)"$/, "$1"), `row ${i + 1}, column ${j + 1}`),
    );
    if (row.length === width) return entries;
    throw new Error(`row ${i + 1} has ${row.length} ${row.length === 1 ? "entry" : "entries"}, but row 1 has ${width}`);
  });
}

/** As in a link. */
export function printCost(cost: number[][]): string {
  return cost.map((row) => row.join(",")).join(";");
}

/** In aligned columns, to be edited. */
export function layOutCost(cost: number[][]): string {
  const width = Math.max(...cost.flat().map((entry) => String(entry).length));
  return cost.map((row) => row.map((entry) => String(entry).padStart(width)).join("  ")).join("\n");
}
