// The kinds of setting. Each knows how to read and write its value as text.
// Links leave defaults out, so a key, a default or an option's id must never change.
import { type Key, keysOf, recordOf } from "./state";

export type Description = { label: string; help?: string };

export type Setting<Value> = Description & {
  initial: Value;
  /** Undefined for text that is no valid value. */
  parse(text: string): Value | undefined;
  print(value: Value): string;
  /** Completes "must be …". */
  expects: string;
  /** For a setting that holds what the user has written, which the browser then keeps. */
  writing?: Writing<Value>;
};

export type Writing<Value> = {
  /** Such as “the function x² + y²”. */
  describe(value: Value): string;
  /** Those that can be added or taken away without any typing, such as the methods of a list. */
  pieces(value: Value): string[];
};

export type Slider = { from: number; to: number; step: number; log?: boolean };
type Range = { min: number; max: number; whole?: boolean; slider?: Slider };
export type NumberSetting<Value = number> = Setting<Value> & Range & { kind: "number" };
export type ChoiceSetting<Value extends string = string> = Setting<Value> & {
  kind: "choice";
  options: Record<Value, string>;
};
export type ToggleSetting = Setting<boolean> & { kind: "toggle" };

/** A setting that knows its key in the link. */
export type Keyed<Kind> = Kind & { key: Key };
export type AnySetting = Keyed<Setting<unknown>>;
export type Settings = Record<string, AnySetting>;

export function declared<Table extends Record<string, Setting<unknown>>>(
  table: Table,
): { [Name in keyof Table]: Table[Name] & { key: Name } } {
  return Object.fromEntries(Object.entries(table).map(([key, setting]) => [key, { ...setting, key }])) as never;
}

type AllOf<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** All that the entries of a list declare. */
export function settingsIn<List extends Record<string, { settings: object }>>(
  list: List,
): AllOf<List[keyof List]["settings"]> {
  return Object.assign({}, ...Object.values(list).map(({ settings }) => settings));
}

/** A number whose slider runs over all its values. */
export function ranging(initial: number, label: string, slider: Slider): NumberSetting {
  return number(initial, { label, min: slider.from, max: slider.to, slider });
}

export function number(initial: number, spec: Description & Range): NumberSetting {
  const { min, max, whole } = spec;
  const parse = (text: string): number | undefined => {
    const value = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
    return value >= min && value <= max && (!whole || Number.isInteger(value)) ? value + 0 : undefined;
  };
  const expects = `${whole ? "a whole number" : "a number"} from ${shortest(min)} to ${shortest(max)}`;
  return { kind: "number", ...spec, initial, parse, print: String, expects };
}

function shortest(value: number): string {
  return Math.abs(value) >= 1e10 ? value.toExponential().replace("+", "") : String(value);
}

/** Left empty by default. */
export function optionalNumber(spec: Description & Range): NumberSetting<number | null> {
  const required = number(0, spec);
  return {
    ...required,
    initial: null,
    parse: (text) => (text === "" ? null : required.parse(text)),
    print: (value) => String(value ?? ""),
  };
}

/** In a list, each option is its own words. */
export function choice<const Value extends string>(
  initial: NoInfer<Value>,
  words: Record<Value, string> | Value[],
  spec: Description,
): ChoiceSetting<Value> {
  const options = Array.isArray(words) ? recordOf(words, String) : words;
  const parse = (text: string): Value | undefined => (Object.hasOwn(options, text) ? (text as Value) : undefined);
  const expects = `one of ${Object.keys(options).join(", ")}`;
  return { kind: "choice", ...spec, initial, options, parse, print: String, expects };
}

/** One of the entries of a list, by its id. */
export function entryOf<Id extends string>(
  initial: NoInfer<Id>,
  list: Record<Id, { name: string }>,
  label: string,
): ChoiceSetting<Id> {
  const names = recordOf(keysOf(list), (id) => list[id].name);
  return choice(initial, names, { label });
}

export function toggle(initial: boolean, spec: Description): ToggleSetting {
  const parse = (text: string): boolean | undefined => (text === "on" || text === "off" ? text === "on" : undefined);
  return { kind: "toggle", ...spec, initial, parse, print: (value) => (value ? "on" : "off"), expects: "on or off" };
}

/** Some of `all`, kept in that order. */
export function subset<Value extends string>(initial: Value[], all: Value[], spec: Description): Setting<Value[]> {
  const parse = (text: string): Value[] | undefined => {
    const named = text.split(",").filter(Boolean);
    return named.every((name) => all.includes(name as Value))
      ? all.filter((value) => named.includes(value))
      : undefined;
  };
  const expects = `a list such as ${initial[0]},${initial[1]}`;
  return { ...spec, initial, parse, print: (values) => values.join(","), expects };
}

export function text(spec: Description, initial = ""): Setting<string> {
  return { ...spec, initial, parse: String, print: String, expects: "text" };
}

/** The text of a function that the user types. */
export function formulaText(label: string, initial: string): Setting<string> {
  const writing: Writing<string> = {
    describe: (typed) => `the function ${label} = ${typed}`,
    pieces: (typed) => [typed],
  };
  return { ...text({ label }, initial), writing };
}

/** One with a format of its own, whose `parse` may also throw. */
export function other<Value>(initial: Value, spec: Omit<Setting<Value>, "initial">): Setting<Value> {
  const parse = (text: string): Value | undefined => {
    try {
      return spec.parse(text);
    } catch {
      return undefined;
    }
  };
  return { ...spec, initial, parse };
}
