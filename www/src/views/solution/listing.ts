// The coefficients as rows, for the page and for CSV.
import type { Coefficients } from "../../solver/types";
import { count, featureName, short } from "../../ui/format";

const MOST_ROWS = 40;

function columns(found: Coefficients): [heading: string, values: number[]][] {
  const all: [string, number[] | null | undefined][] = [
    [`Iteration ${found.iteration}`, found.iterate],
    ["Optimum", found.optimum],
    ["True signal", found.signal],
    [`${found.optimum ? "Optimum" : "Iterate"} in the file’s units`, found.original?.[0]],
  ];
  return all.flatMap(([heading, values]) => (values ? [[heading, values]] : []));
}

function rows(found: Coefficients, indices: number[], name: (index: number) => string): (string | number)[][] {
  const shown = columns(found);
  const intercept = found.original ? [["(intercept)", ...shown.slice(1).map(() => ""), found.original[1]]] : [];
  return [
    ["Feature", ...shown.map(([heading]) => heading)],
    ...intercept,
    ...indices.map((index) => [name(index), ...shown.map(([, values]) => values[index] ?? "")]),
  ];
}

export function coefficientRows(found: Coefficients): (string | number)[][] {
  return rows(found, [...found.iterate.keys()], (index) => found.names[index] ?? `x${index + 1}`);
}

export function coefficientTable(found: Coefficients): { headings: string[]; body: string[][]; remark: string } {
  const size = (index: number): number => Math.abs((found.optimum ?? found.iterate)[index] ?? 0);
  const all = [...found.iterate.keys()];
  const indices = all.length > MOST_ROWS ? all.sort((a, b) => size(b) - size(a)).slice(0, MOST_ROWS) : all;
  const [headings = [], ...body] = rows(found, indices, (index) => featureName(found.names[index], index)).map((row) =>
    row.map((cell) => (typeof cell === "number" ? short(cell, 4) : cell)),
  );
  const remark = all.length > MOST_ROWS ? `The ${MOST_ROWS} largest of ${count(all.length)}. Export has them all.` : "";
  return { headings, body, remark };
}
