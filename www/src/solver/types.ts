// The shapes that cross to and from the two wasm modules are generated from their Rust. These are the page's own names.
import type * as reader from "../../generated/reader.js";
import type * as solver from "../../generated/solver.js";

export type { ColumnPreview, Preview, ReadAs, Reading, Selection } from "../../generated/reader.js";
export type * from "../../generated/solver.js";

export type Place = [number, number];

/** The keys of those fields of a shape that hold this type. */
type FieldsOf<Shape, Value> = { [Key in keyof Shape]: Shape[Key] extends Value ? Key : never }[keyof Shape];
export type Column = FieldsOf<solver.Trace, Float64Array>;
export type CheckName = FieldsOf<solver.Audit, solver.Check>;

export type Choice = Required<Pick<reader.Choice, "response" | "leftOut">> & { reading: reader.Reading };
/** What a worker needs to load a table. As JSON, it is the table's name for the solver. `file` tells one file from the next. */
export type TableSource = { file: number | "diabetes"; choice: Choice; preparation: reader.Preparation };

/** What a worker can be asked: of a file, read as the choice says, and of the solver. */
export type Calls = {
  preview(choice: Pick<Choice, "reading">): ReturnType<reader.ParsedFile["preview"]>;
  selection(choice: Choice): ReturnType<reader.ParsedFile["selection"]>;
} & Omit<solver.Studies, "free" | typeof Symbol.dispose | "loadTable" | "loadPhoto" | "prepareReplay">;

/** What a call returns, or for a run its value. */
export type Answer<Name extends keyof Calls> =
  ReturnType<Calls[Name]> extends { value(): infer Value } ? Value : ReturnType<Calls[Name]>;
