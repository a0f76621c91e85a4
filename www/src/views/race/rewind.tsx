// Going back through a race on a picture, whose restorations are kept at marks of work.
import type { VNode } from "preact";
import { control } from "../../figure/controls";
import { useLive, useResults } from "../../figure/model";
import type { State } from "../../state/state";
import { SETTINGS } from "./settings";
import { RACE, type Run } from "./study";

export function rewoundWork({ at, staging }: State): number {
  return (staging?.isAsking && staging.work) || at;
}

function markUpTo(limit: number, runs: Run[]): number {
  const marks = runs.flatMap(({ trace }) => trace.restorations.slice(0, -1).map(({ work }) => work));
  return Math.max(0, ...marks.filter((work) => work <= limit));
}

/** The last mark that every run has reached, up to the slider's. Undefined once all have ended and the slider is past that. */
export function workOfPictures(state: State, runs: Run[]): number | undefined {
  const lastMark = ({ trace }: Run): number => trace.restorations.at(-2)?.work ?? 0;
  const going = runs.filter(({ trace, isStale }) => trace.status === null && !isStale);
  if (going.length === 0 && rewoundWork(state) >= state.budget) return undefined;
  return markUpTo(Math.min(rewoundWork(state), ...going.map(lastMark)), runs);
}

/** Logarithmic, as the marks are. Left at its end, it stays there whatever the budget becomes. */
export function Rewind(): VNode {
  const [budget, runs] = [useLive((state) => state.budget), useResults(RACE)?.runs ?? []];
  return control(SETTINGS.at, {
    range: { from: Math.min(12, budget / 2), to: budget, step: 0.02, log: true },
    snap: (work) => (work > 0.94 * budget ? SETTINGS.at.initial : markUpTo(1.03 * work, runs)),
    isClamped: true,
  });
}
