// The row of pictures: what was observed, and each run's restoration at the same work, which a slider rewinds.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { control } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useLive, useOffer, useResults } from "../../figure/model";
import { CornerMenu } from "../../figure/placing";
import { appearance } from "../../plot/appearance";
import { describeProblem } from "../../problems/words";
import type { State } from "../../state/state";
import { Scroller } from "../../ui/elements";
import { count, percent } from "../../ui/format";
import { type Size, useSize } from "../../ui/hooks";
import { type Picture, paint, sheetOfPictures } from "./picture-sheet";
import { SETTINGS } from "./settings";
import { RACE, type Race, type Run } from "./study";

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

function restorations(state: State, runs: Run[]): Picture[] {
  const work = workOfPictures(state, runs);
  return runs.flatMap(({ name, style, trace: { restorations, status } }): Picture[] => {
    // A run that has ended earlier stays at its last picture.
    const shown = restorations.find((each) => each.work === work) ?? restorations.at(-1);
    if (!shown) return [];
    const hasDiverged = !(shown.error < 10) || (shown === restorations.at(-1) && status === "diverged");
    const error = `error\u00a0${percent(shown.error)}`;
    if (state.staging?.pointsOut === "picture" && !hasDiverged)
      return [{ name: "Restored", colour: "ink", greys: shown.greys, remark: error }];
    const remark = hasDiverged ? "diverging" : `work ${count(shown.work)}, ${error}`;
    return [{ name, colour: style.colour, greys: shown.greys, remark }];
  });
}

function picturesOf({ state, runs, results }: Race): Picture[] {
  if (!results.given?.value) return [];
  const [seen, truth] = results.given.value;
  const observed: Picture = {
    name: "Observed",
    colour: "ink",
    greys: seen.greys,
    remark: `error ${percent(seen.error)}`,
  };
  const { isAsking, given = [], work, pointsOut } = state.staging ?? {};
  // A question that is asked at some work shows every run up to there.
  if (isAsking && !work)
    return [
      observed,
      ...restorations(
        state,
        runs.filter(({ id }) => given.includes(id)),
      ),
    ];
  if (pointsOut === "restorations") return restorations(state, runs);
  const original: Picture = { name: "True", colour: "ink", greys: truth.greys, remark: "which no method sees" };
  return [observed, ...restorations(state, runs), original];
}

function Captioned({ name, colour, greys, remark, problem }: Picture & { problem: string }): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => void paint(canvas.current as HTMLCanvasElement, greys), [greys]);
  return (
    <figure>
      <canvas ref={canvas} role="img" aria-label={`Picture: ${name}, ${remark}, at ${problem}.`} />
      <figcaption>
        <b style={{ color: `var(--${colour}-text)` }}>{name}</b>
        <span>{remark}</span>
      </figcaption>
    </figure>
  );
}

/** In ems: the two lines under a picture with the gap to the next row, and the width that those lines need. */
const CAPTION = { height: 3, width: 9 };

/** The rows that let the pictures be largest in a box of their own, as variables for the style sheet. */
function fitted(count: number, { width, height }: Size, em: number): string {
  const grids = Array.from({ length: count }, (_, index) => {
    const [across, rows] = [index + 1, Math.ceil(count / (index + 1))];
    return { across, side: Math.min(width / across - 0.4 * em, height / rows - CAPTION.height * em) };
  });
  const { across, side } = grids.toSorted((a, b) => b.side - a.side)[0] ?? { across: 1, side: 0 };
  const cell = Math.min(width / across - 0.4 * em, Math.max(side, CAPTION.width * em));
  return `--across: ${across}; --side: ${Math.max(0, Math.floor(side))}px; --cell: ${Math.floor(cell)}px`;
}

export const Restored = figure(RACE, (race) => {
  const [pictures, problem] = [picturesOf(race), describeProblem(race.state)];
  const box = useRef<HTMLElement>(null);
  const size = useSize(box);
  useOffer({
    name: "The pictures",
    fileName: "pictures",
    sheet: ({ hasParameters }) => sheetOfPictures(pictures, hasParameters ? problem : ""),
  });
  return (
    <section
      ref={box}
      class="pictures"
      data-moved-by="at"
      style={fitted(pictures.length, size, appearance.value.fontSize)}
    >
      <CornerMenu />
      <Scroller name="The pictures">
        {pictures.map((picture) => (
          <Captioned {...picture} problem={problem} />
        ))}
      </Scroller>
    </section>
  );
});
