// The tables and photographs opened on this visit.
// The state names one by its label, so that Back and a pinned race find the right one.
import type { Choice } from "../solver/types";

/** The `bytes` of a photograph are its greys, 256 each way. */
export type OpenFile = {
  id: number;
  name: string;
  bytes: Uint8Array;
  choice: Choice;
  hasTwoLevels: boolean;
  kind: "table" | "photograph";
  /** The work that a race on it can do in some seconds, where that is less than usual. */
  budget?: number;
};
export type Files = Map<string, OpenFile>;

const MOST_FILES = 6;

function isSame(a: OpenFile, b: OpenFile): boolean {
  const hasSameBytes =
    a.bytes === b.bytes || (a.bytes.length === b.bytes.length && a.bytes.every((byte, at) => byte === b.bytes[at]));
  return JSON.stringify(a.choice) === JSON.stringify(b.choice) && hasSameBytes;
}

/** Returns the file's label: the `wanted` one, by which a link knows it, if that is free. */
export function keepFile(files: Files, file: OpenFile, wanted?: string): string {
  const { response, leftOut } = file.choice;
  const plain =
    file.kind === "photograph"
      ? file.name
      : `${response} in ${file.name}${leftOut.length > 0 ? `, ${leftOut.length} left out` : ""}`;
  let label = wanted ?? plain;
  for (let copy = 2; !isSame(files.get(label) ?? file, file); copy++) label = `${plain} (${copy})`;
  files.delete(label);
  files.set(label, file);
  for (const old of [...files.keys()].slice(0, -MOST_FILES)) files.delete(old);
  return label;
}
