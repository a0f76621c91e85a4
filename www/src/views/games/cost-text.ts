// A game's matrix as text: typed, pasted from a spreadsheet, or copied from Python, MATLAB or a link.
import { dsvFormat, tsvFormatRows } from "d3-dsv";
import { splitAtSpaces, withoutNames } from "./cost-names";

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

/** Each of its cells is two numbers with a comma between, perhaps in brackets. */
function pairsIn(text: string): [number, number][] {
  const number = "[-+]?\\d+(?:\\.\\d+)?";
  const pair = new RegExp(`\\(?(${number}) ?, ?(${number})\\)?`, "g");
  const lines = rowsOf(text).filter((line) => /\d/.test(line));
  const isOnlyPairs = (line: string): boolean => {
    const rest = line.replace(/\) ?,/g, ") ").replace(pair, "•");
    return /•[\s;|"]+•/.test(rest) && !/[\d,]/.test(rest);
  };
  const pairs = Array.from(lines.join("\n").matchAll(pair), ([, first, second]): [number, number] => [
    Number(first),
    Number(second),
  ]);
  return lines.every(isOnlyPairs) ? pairs : [];
}

const FOR_PAIRS = "type only the first of each pair, and choose that x gains";

/** What to say of commas that were taken for decimals. Throws where they can hardly be that. */
function doubtOverPairs(text: string): string {
  const [first, ...others] = pairsIn(text);
  if (!first) return "";
  const isConstantSum = others.every(([a, b]) => a + b === first[0] + first[1]);
  const couldBeDecimals = /[\t;]/.test(text) && !/[(.]|,[-+ ]/.test(text);
  if (couldBeDecimals && !isConstantSum) return `If ${first} is a pair of payoffs and not a decimal, ${FOR_PAIRS}.`;
  if (couldBeDecimals)
    throw new Error(
      `“${first}” could be the decimal ${first.join(".")}, so write that, or a pair of payoffs: then ${FOR_PAIRS}`,
    );
  const why = isConstantSum
    ? ""
    : ". Their sums differ, so the game is not zero-sum, and that gives only what x can secure";
  throw new Error(`these are pairs of payoffs: ${FOR_PAIRS}${why}`);
}

function cellsOf(text: string): string[][] {
  const rows = rowsOf(text).map((row) => row.replace(/[,;]\s*$/, ""));
  if (rows.every((row) => row.trim() === "")) throw new Error("the matrix is empty");
  const separator = ["\t", ";", "|", ","].find((mark) =>
    rows.some((row) =>
      row
        .trim()
        .replace(/"[^"]*"/g, "")
        .includes(mark),
    ),
  );
  const split = separator ? dsvFormat(separator).parseRows(rows.join("\n")) : splitAtSpaces(rows);
  if (split.flat().length > 3 * MOST_ENTRIES) throw new Error(TOO_MANY);
  // Tabs that indent or align every row make a column with nothing in it, as do the outer bars of a Markdown table.
  const isUsed = (column: number): boolean =>
    !["\t", "|"].includes(separator ?? "") || split.some((row) => row[column]?.trim());
  return split.map((row) => row.filter((_, column) => isUsed(column)));
}

/** R's stand-ins for names, and the rule under a Markdown table's head. */
function withoutOrnaments(text: string): string {
  const bare = text.replace(/^(\[1\] |> .*|[ |:]*\|[ |:]*-[-| :]*)$/gm, "").replace(/^ *(\[,\d+\] *)+$/gm, "");
  return bare.replace(/^ *\[\d+,\](?= )/gm, "");
}

export type TypedMatrix = { cost: number[][]; rownames: string[]; colnames: string[] };

/** Throws an Error that names the place at fault, counted from 1 among the numbers. */
export function parseMatrix(given: string): TypedMatrix & { doubt: string } {
  if (given.length > LONGEST_TEXT) throw new Error("the matrix is longer than 100,000 characters");
  const text = withoutOrnaments(given.replace(/[−–]/g, "-").replace(/\r\n?/g, "\n").replace("\ufeff", ""));
  const doubt = doubtOverPairs(text);
  const { cells, rownames, colnames } = withoutNames(cellsOf(text));
  if (cells.flat().length > MOST_ENTRIES) throw new Error(TOO_MANY);
  const width = cells[0]?.length ?? 0;
  const cost = cells.map((row, i) => {
    const entries = row.map((cell, j) =>
      entryOf(cell.trim().replace(/^"(.*)"$/, "$1"), `row ${i + 1}, column ${j + 1}`),
    );
    if (row.length === width) return entries;
    throw new Error(`row ${i + 1} has ${row.length} ${row.length === 1 ? "entry" : "entries"}, but row 1 has ${width}`);
  });
  if (colnames.length > 0 && colnames.length !== width)
    throw new Error(`there are ${colnames.length} names for ${width} columns`);
  return { cost, rownames, colnames, doubt };
}

export const parseCost = (text: string): number[][] => parseMatrix(text).cost;

/** As in a link. */
export function printCost(cost: number[][]): string {
  return cost.map((row) => row.join(",")).join(";");
}

/** In aligned columns, to be edited. */
export function layOutCost(cost: number[][], rownames: string[] = [], colnames: string[] = []): string {
  const [hasRows, hasColumns] = [rownames.length === cost.length, colnames.length === cost[0]?.length];
  if (hasRows || hasColumns) {
    const rows = cost.map((row, i) => [...(hasRows ? [rownames[i] ?? ""] : []), ...row.map(String)]);
    return tsvFormatRows([...(hasColumns ? [[...(hasRows ? [""] : []), ...colnames]] : []), ...rows]);
  }
  const width = Math.max(...cost.flat().map((entry) => String(entry).length));
  return cost.map((row) => row.map((entry) => String(entry).padStart(width)).join("  ")).join("\n");
}
