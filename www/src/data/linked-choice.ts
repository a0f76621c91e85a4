// The choice of columns as a link carries it, so that the same file can be read the same way again.
import type { Choice, Preview } from "../solver/types";
import type { State } from "../state/state";

export function blankChoice(): Choice {
  return { response: null, leftOut: [], reading: {} };
}

/** The response is in the table's label, so a plain choice needs no text. */
export function printColumns({ leftOut, reading }: Choice): string {
  const text = JSON.stringify({ leftOut: leftOut.length > 0 ? leftOut : undefined, ...reading });
  return text === "{}" ? "" : text;
}

/** Without the response. The reader refuses a reading that it does not understand. */
export function parseColumns(text: string): Choice {
  try {
    const { leftOut, ...reading } = JSON.parse(text);
    const isPair = (kind: unknown): boolean => Array.isArray(kind) && kind.length === 2;
    if (!(reading.kinds ?? []).every(isPair)) return blankChoice();
    return { response: null, leftOut: Array.isArray(leftOut) ? leftOut : [], reading };
  } catch {
    return blankChoice();
  }
}

/** A label reads "mpg in mtcars.csv", and perhaps goes on. */
export function namesFile({ table }: State, name: string): boolean {
  return [",", " ("].some((next) => table.includes(` in ${name}${next}`)) || table.endsWith(` in ${name}`);
}

export function responseIn({ table }: State, preview: Preview): string | undefined {
  const named = preview.columns.filter(({ name, canRespond }) => canRespond && table.startsWith(`${name} in `));
  return named.sort((a, b) => b.name.length - a.name.length)[0]?.name;
}
