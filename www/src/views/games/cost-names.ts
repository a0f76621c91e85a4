// The names of a pasted matrix's rows and columns, as a spreadsheet, pandas or R writes them.

const LONGEST_NAME = 30;

export type Named = { cells: string[][]; rownames: string[]; colnames: string[] };

export function tidyName(name: string): string {
  const plain = name
    .trim()
    .replace(/^"(.*)"$/, "$1")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
  return [...plain].slice(0, LONGEST_NAME).join("");
}

/** A word for a missing value is a mistake among the numbers, and so is a slip such as 1x. */
export function isName(cell: string): boolean {
  const name = tidyName(cell);
  return /\p{L}/u.test(name) && !/^[-+]?(nan?|inf(inity)?|null|none|[\d.,/]+(e[-+]?\d+|\p{L})?)$/iu.test(name);
}

/** As pandas' default labels do, or a bid of 10, 20, 30. */
function ascend(cells: string[]): boolean {
  const values = cells.map((cell) => Number(tidyName(cell) || Number.NaN));
  return values.every((value, index) => value > (values[index - 1] ?? Number.NEGATIVE_INFINITY));
}

export function withoutNames(rows: string[][]): Named {
  const [first = [], ...rest] = rows;
  // pandas prints the name of its index on a line of its own.
  const body = rest.length > 1 && rest[0]?.length === 1 && isName(rest[0][0] ?? "") ? rest.slice(1) : rest;
  const [width, leading] = [body[0]?.length ?? 0, body.map((row) => row[0] ?? "")];
  const isShort = first.length === width - 1;
  const hasCorner = width > 1 && (isShort || (first.length === width && first[0]?.trim().replace('""', "") === ""));
  const headings = isShort ? first : first.slice(1);
  const areLabels = (cells: string[]): boolean => cells.some(isName) || ascend(cells);
  // A first row that merely lacks an entry must not pass for labels.
  const areCounted = [headings, leading].every((cells) => cells.every((cell, index) => Number(cell) === index));
  const isLabelled = isShort
    ? headings.every(isName) || leading.every(isName) || areCounted
    : areLabels(headings) && areLabels(leading);
  const isNamedAllRound = width > 1 && first.length === width && headings.every(isName) && leading.every(isName);
  if ((hasCorner && isLabelled) || isNamedAllRound)
    return {
      cells: body.map((row) => row.slice(1)),
      rownames: leading.map(tidyName),
      colnames: headings.map(tidyName),
    };
  if (body.length > 0 && first.every(isName)) return { cells: body, rownames: [], colnames: first.map(tidyName) };
  if (rows.every((row) => row.length > 1 && isName(row[0] ?? "")))
    return {
      cells: rows.map((row) => row.slice(1)),
      rownames: rows.map((row) => tidyName(row[0] ?? "")),
      colnames: [],
    };
  return { cells: rows, rownames: [], colnames: [] };
}

/** Cells that only spaces part. A name may hold spaces too, and is then quoted, set off by wider ones, or before the numbers. */
export function splitAtSpaces(lines: string[]): string[][] {
  const words = lines.map((line) => line.match(/"[^"]*"|\S+/g) ?? []);
  const withName = (row: string[], end: number): string[] =>
    end > 1 ? [row.slice(0, end).join(" "), ...row.slice(end)] : row;
  // pandas leaves the corner blank, and two spaces between names.
  const [head = "", wide = []] = [lines[0], lines[0]?.trim().split(/\s{2,}/)];
  const isPrinted = head.startsWith(" ") && wide.length > 1 && wide.every(isName);
  // R leaves as little as one, and then each word of the head is a name.
  const hasWordForEach = words.slice(1).every((row) => row.filter((word) => !isName(word)).length === words[0]?.length);
  if (isPrinted && !hasWordForEach)
    return [wide, ...words.slice(1).map((row) => withName(row, row.length - wide.length))];
  return words.map((row) => {
    const end = row.findLastIndex(isName) + 1;
    return end < row.length && row.slice(0, end).every(isName) ? withName(row, end) : row;
  });
}
