// What a figure is a function of, and how states are compared. Only the types come from above: each problem and view
// declares its own settings.

import { LRUCache } from "lru-cache";
import type { Values } from "../app/settings";
import type { RunId } from "../methods/runs";
import type { Files } from "./files";
import type { AnySetting, Settings, Slider } from "./kinds";

export type Key = keyof Values;
export type State = Values & { readonly files: Files; readonly staging?: Staging };
export type Patch = Partial<State>;

/**
 * What a scene can have its figures point out. With `restorations`, the other pictures make room for those. With
 * `picture`, a restoration is not named by its method.
 */
export const POINTS = ["scouts", "overshoot", "average", "restorations", "picture"] as const;

/** How a scene wants its figures. They then leave out what the class does not need. */
export type Staging = {
  /** While the class predicts, only what is given stays in sight. */
  isAsking?: boolean;
  /** The scene keeps back only the words of its answer, so its figures are never asking. */
  showsResult?: boolean;
  /** The ids of the runs that are given, to reason from. */
  given?: string[];
  /** On a landscape: the runs to draw. */
  paths?: RunId[];
  pointsOut?: (typeof POINTS)[number];
  /** The end of a landscape's work axis. On a picture, the question is asked at this work. */
  work?: number;
  /** Where a slider’s usual range would make the values in the text hard to hit. */
  ranges?: Partial<Record<Key, Slider>>;
};

export function keysOf<Name extends string>(record: Partial<Record<Name, unknown>>): Name[] {
  return Object.keys(record) as Name[];
}

export function recordOf<Name extends string, Value>(
  names: readonly Name[],
  valueFor: (name: Name) => Value,
): Record<Name, Value> {
  return Object.fromEntries(names.map((name) => [name, valueFor(name)])) as Record<Name, Value>;
}

/** The chosen ones of `all`, in its order, once one has been ticked or unticked. */
export function withTick<Value>(all: Value[], chosen: Value[], ticked: Value, isOn: boolean): Value[] {
  return all.filter((value) => (value === ticked ? isOn : chosen.includes(value)));
}

export function defaultsOf(settings: Settings): Patch {
  return Object.fromEntries(Object.values(settings).map(({ key, initial }) => [key, initial]));
}

export function pick(state: Patch, keys: Key[]): Patch {
  return Object.fromEntries(keys.map((key) => [key, state[key]]));
}

export function printed(state: Patch, setting: AnySetting): string {
  return setting.print(state[setting.key]);
}

export function differences(a: Patch, b: Patch, settings: Settings): AnySetting[] {
  const differs = (setting: AnySetting): boolean =>
    a[setting.key] !== b[setting.key] && printed(a, setting) !== printed(b, setting);
  return Object.values(settings).filter(differs);
}

/** Whether they hold the very same values. Lists with equal entries may still count as different. */
export function isIdentical(a: State, b: State): boolean {
  return keysOf({ ...a, ...b }).every((key) => a[key] === b[key]);
}

/** `compute`, with its latest few results kept by their argument. */
export function remembered<Argument, Value extends object | string>(
  count: number,
  compute: (given: Argument) => Value,
): (given: Argument) => Value {
  const kept = new LRUCache<string, Value, Argument>({
    max: count,
    memoMethod: (_key, _old, { context }) => compute(context),
  });
  return (given) => kept.memo(JSON.stringify(given), { context: given } as never);
}
