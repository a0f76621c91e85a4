// What a figure is a function of. Only the types come from above: each problem and view declares its own settings.
import type { Values } from "../app/settings";
import type { RunId } from "../methods/runs";
import type { Files } from "./files";
import type { Slider } from "./kinds";

export type Key = keyof Values;
export type State = Values & { readonly files: Files; readonly staging?: Staging };
export type Patch = Partial<State>;

/** How a scene wants its figures. They then leave out what the class does not need. */
export type Staging = {
  /** While the class predicts, only what is given stays in sight. */
  isAsking?: boolean;
  /** The ids of the runs that are given, to reason from. */
  given?: string[];
  /** On a landscape: the runs to draw, and what to point out. */
  paths?: RunId[];
  pointsOut?: "scouts" | "overshoot";
  /** The end of a landscape's work axis. On a picture, the question is asked at this work. */
  work?: number;
  /** Where a slider’s usual range would make the values in the text hard to hit. */
  ranges?: Partial<Record<Key, Slider>>;
};
