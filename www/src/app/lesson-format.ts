// A lesson, as stored in a file or a link. Every later release must open it; docs/links.md describes it.
import { ALL_RUNS, ruleOf } from "../methods/runs";
import type { NumberSetting, Slider } from "../state/kinds";
import { keysOf, POINTS, type Staging } from "../state/state";
import { counted } from "../ui/format";
import { isViewSetting, viewSetting } from "./parts";

export type Scene = {
  title: string;
  /** The fragment that sets it up. */
  link: string;
  /** By their names in its view: the large one, and at most one more. With none, it shows the whole view. */
  figures: string[];
  /** The keys of the controls that go with them. */
  sliders: string[];
  question: string;
  /** With none, there is nothing to reveal. */
  answer: string;
  staging: Staging;
};

const FORMAT = "extragradient-lesson";
const VERSION = 2;
export const MOST_SCENES = 100;
export const MOST_FIGURES = 2;
export const LONGEST = { title: 100, question: 1000, answer: 1000 };
export const LARGEST_LESSON = 1_000_000;

export const EMPTY_SCENE: Scene = {
  title: "",
  link: "",
  figures: [],
  sliders: [],
  question: "",
  answer: "",
  staging: {},
};

/** What is empty is left out. */
export function printLesson(scenes: Scene[], indent?: number): string {
  const filled = (scene: Scene): object => {
    const keys = keysOf(EMPTY_SCENE).filter((key) => JSON.stringify(scene[key]) !== JSON.stringify(EMPTY_SCENE[key]));
    return Object.fromEntries(keys.map((key) => [key, scene[key]]));
  };
  return JSON.stringify({ format: FORMAT, version: VERSION, scenes: scenes.map(filled) }, null, indent);
}

export function describeLesson(scenes: Scene[]): string {
  const first = scenes[0]?.title || scenes[0]?.question.slice(0, 40);
  return `a lesson of ${counted(scenes.length, "scene")}${first ? ` (“${first}”${scenes.length > 1 ? ", …" : ""})` : ""}`;
}

type Rule = [holds: (value: unknown) => boolean, expects: string];

const isText = (value: unknown): value is string => typeof value === "string";
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isListOf = (value: unknown, holds: (entry: string) => boolean, most: number): boolean =>
  Array.isArray(value) &&
  value.length <= most &&
  new Set(value).size === value.length &&
  value.every((entry) => isText(entry) && holds(entry));

function textUpTo(most: number): Rule {
  return [(value) => isText(value) && value.length <= most, `text of at most ${most} characters`];
}

function isRange([key, range]: [string, unknown]): boolean {
  if (!isViewSetting(key) || !isRecord(range)) return false;
  const [{ min, max, whole }, { from, to, step, log }] = [viewSetting(key) as Partial<NumberSetting>, range as Slider];
  const areNumbers = [from, to, step].every(whole ? Number.isInteger : Number.isFinite);
  const isWithin = min !== undefined && max !== undefined && min <= from && from < to && to <= max;
  return areNumbers && isWithin && !log && step > 0 && step <= to - from;
}

const isPath = (id: string): boolean => ALL_RUNS.some((run) => run === id && ruleOf(run) && ruleOf(run) !== "exact");

const STAGING_RULES: Record<Exclude<keyof Staging, "isAsking">, Rule> = {
  showsResult: [(value) => typeof value === "boolean", "true or false"],
  given: [(value) => isListOf(value, () => true, 100), "a list of runs"],
  paths: [(value) => isListOf(value, isPath, 6), "a list of at most 6 runs, none with the exact search"],
  pointsOut: [(value) => POINTS.some((point) => point === value), `one of ${POINTS.join(", ")}`],
  work: [(value) => typeof value === "number" && value >= 1 && value <= 2e7, "a number from 1 to 20 million"],
  ranges: [(value) => isRecord(value) && Object.entries(value).every(isRange), "a from, to and step for each slider"],
};

const SCENE_RULES: Record<keyof Scene, Rule> = {
  title: textUpTo(LONGEST.title),
  link: [isText, "text"],
  figures: [(value) => isListOf(value, () => true, MOST_FIGURES), `a list of at most ${MOST_FIGURES} names`],
  sliders: [(value) => isListOf(value, isViewSetting, 20), "a list of settings, such as delta and lambda"],
  question: textUpTo(LONGEST.question),
  answer: textUpTo(LONGEST.answer),
  staging: [isRecord, "an object"],
};

function check(fields: object, rules: Record<string, Rule>, number: number): void {
  for (const [key, value] of Object.entries(fields)) {
    if (!Object.hasOwn(rules, key))
      throw new Error(`scene ${number} has “${key.slice(0, 40)}”, which is none of ${Object.keys(rules).join(", ")}`);
    const [holds, expects] = rules[key] as Rule;
    if (!holds(value)) throw new Error(`in scene ${number}, “${key}” must be ${expects}`);
  }
}

function sceneOf(stored: unknown, index: number): Scene {
  if (!isRecord(stored)) throw new Error(`scene ${index + 1} is not an object`);
  check(stored, SCENE_RULES, index + 1);
  const scene = { ...EMPTY_SCENE, ...stored };
  check(scene.staging, STAGING_RULES, index + 1);
  return scene;
}

/** In version 1 a scene was a whole view with a caption. */
function sceneOfVersion1(stored: unknown, index: number): Scene {
  const { caption, link } = isRecord(stored) ? stored : ({} as Record<string, unknown>);
  if (isText(caption) && caption.length <= LONGEST.question && isText(link))
    return { ...EMPTY_SCENE, link, question: caption };
  throw new Error(`scene ${index + 1} needs a link, and a caption of at most ${LONGEST.question} characters`);
}

/** Throws an Error that says what is wrong. */
export function parseLesson(text: string): Scene[] {
  let stored: { format?: unknown; version?: unknown; scenes?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch {
    throw new Error("it is not JSON, or is cut short");
  }
  if (stored?.format !== FORMAT) throw new Error("it is not a lesson saved by this page");
  if (stored.version !== 1 && stored.version !== VERSION)
    throw new Error(`it has format version ${stored.version}, and this page reads versions 1 and ${VERSION}`);
  if (!Array.isArray(stored.scenes) || stored.scenes.length > MOST_SCENES)
    throw new Error(`it needs a list of at most ${MOST_SCENES} scenes`);
  return stored.scenes.map(stored.version === 1 ? sceneOfVersion1 : sceneOf);
}
