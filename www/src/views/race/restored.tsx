// The row of pictures: what was observed, and each run's restoration at the same work, which a slider rewinds.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { control } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useLive, useOffer, useResults } from "../../figure/model";
import { pngOfCanvas } from "../../plot/files";
import { type Colour, FONT, forText, PALETTES } from "../../plot/palette";
import { describeProblem } from "../../problems/words";
import type { Restoration } from "../../solver/types";
import type { State } from "../../state/state";
import { Scroller } from "../../ui/elements";
import { count, percent } from "../../ui/format";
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

type Picture = { name: string; colour: Colour; greys: Restoration["greys"]; remark: string };

function restorations(state: State, runs: Run[]): Picture[] {
  const work = workOfPictures(state, runs);
  return runs.flatMap(({ name, style, trace: { restorations, status } }): Picture[] => {
    // A run that has ended earlier stays at its last picture.
    const shown = restorations.find((each) => each.work === work) ?? restorations.at(-1);
    if (!shown) return [];
    const hasDiverged = !(shown.error < 10) || (shown === restorations.at(-1) && status === "diverged");
    const remark = hasDiverged ? "diverging" : `work ${count(shown.work)}, error ${percent(shown.error)}`;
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
  const { staging } = state;
  if (!staging)
    return [
      observed,
      ...restorations(state, runs),
      { name: "True", colour: "ink", greys: truth.greys, remark: "which no method sees" },
    ];
  // A scene has room for two, and its question keeps back those that are not given.
  const given = runs.filter(({ id }) => staging.given?.includes(id));
  return staging.isAsking && given.length > 0 ? [observed, ...restorations(state, given)] : restorations(state, runs);
}

function paint(canvas: HTMLCanvasElement, greys: Picture["greys"]): HTMLCanvasElement {
  const side = Math.sqrt(greys.length);
  const image = new ImageData(side, side);
  const pixels = new Uint32Array(image.data.buffer);
  for (let k = 0; k < greys.length; k++) pixels[k] = 0xff000000 | (0x010101 * (greys[k] as number));
  if (canvas.width !== side) Object.assign(canvas, { width: side, height: side });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** For export: on white, five to a row, with their captions. */
function onOneCanvas(pictures: Picture[], problem: string): HTMLCanvasElement {
  const [side, gap, line, across] = [512, 16, 36, Math.min(5, pictures.length)];
  const [wide, high] = [side + gap, side + 2 * line + 2 * gap];
  const canvas = document.createElement("canvas");
  Object.assign(canvas, {
    width: gap + across * wide,
    height: gap + line + high * Math.ceil(pictures.length / across),
  });
  const [context, palette] = [canvas.getContext("2d"), PALETTES.light];
  if (!context) return canvas;
  Object.assign(context, {
    fillStyle: palette.ground,
    textAlign: "center",
    textBaseline: "bottom",
    font: `26px ${FONT}`,
  });
  context.fillRect(0, 0, canvas.width, canvas.height);
  const write = (text: string, colour: Colour, x: number, y: number, room: number): void => {
    context.fillStyle = forText(palette, colour);
    context.fillText(text, x, y, room);
  };
  pictures.forEach(({ name, colour, greys, remark }, index) => {
    const [left, top] = [gap + (index % across) * wide, gap + Math.floor(index / across) * high];
    context.drawImage(paint(document.createElement("canvas"), greys), left, top, side, side);
    write(name, colour, left + side / 2, top + side + line, side);
    write(remark, "muted", left + side / 2, top + side + 2 * line, side);
  });
  write(problem, "muted", canvas.width / 2, canvas.height - gap / 2, canvas.width - gap);
  return canvas;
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

export const Restored = figure(RACE, (race) => {
  const [pictures, problem] = [picturesOf(race), describeProblem(race.state)];
  useOffer({
    name: "The pictures",
    fileName: "pictures",
    formats: { PNG: () => pngOfCanvas(onOneCanvas(pictures, problem)) },
  });
  return (
    <section class="pictures" data-moved-by="at">
      <Scroller name="The pictures">
        {pictures.map((picture) => (
          <Captioned {...picture} problem={problem} />
        ))}
      </Scroller>
    </section>
  );
});
