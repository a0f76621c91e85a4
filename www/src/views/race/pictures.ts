// The row of pictures above the race: what was observed, and each run's restoration at the same work.
import { builtInScene, isPredicting } from "../../lessons/course";
import { type Colour, FONT, forText, PALETTES } from "../../plot/palette";
import type { Restoration } from "../../solver/types";
import { DEFAULTS, type State } from "../../state/settings";
import type { Store } from "../../state/store";
import { type Control, numberControl } from "../../ui/controls";
import { h, scroller, setText } from "../../ui/dom";
import { count, describeProblem, percent } from "../../ui/format";
import type { Entry } from "./plan";

type Shown = { name: string; colour: Colour; still: Restoration; remark: string };

/** The last mark that every run has reached, up to the slider's. Undefined once all have ended and the slider is past that. */
export function workOfPictures({ at, budget }: State, runs: Entry[]): number | undefined {
  const lastMark = ({ trace }: Entry): number => trace.restorations.at(-2)?.work ?? 0;
  const going = runs.filter(({ trace, isStale }) => trace.status === null && !isStale);
  if (going.length === 0 && at >= budget) return undefined;
  const limit = Math.min(at, ...going.map(lastMark));
  return markUpTo(limit, runs);
}

function markUpTo(limit: number, runs: Entry[]): number {
  const marks = runs.flatMap(({ trace }) => trace.restorations.slice(0, -1).map(({ work }) => work));
  return Math.max(0, ...marks.filter((work) => work <= limit));
}

/** Logarithmic, as the marks are. Left at its end, it stays there whatever the budget becomes. */
export function rewindControl(store: Store, runs: () => Entry[]): Control {
  return numberControl(store, "at", {
    range: ({ budget }) => ({ from: Math.min(12, budget / 2), to: budget, step: 0.02, log: true }),
    snap: (work) => (work > 0.94 * store.state.budget ? DEFAULTS.at : markUpTo(1.03 * work, runs())),
    isClamped: true,
  });
}

function restorations(state: State, runs: Entry[]): Shown[] {
  const work = workOfPictures(state, runs);
  return runs.flatMap(({ name, style, trace }): Shown[] => {
    // A run that has ended earlier stays at its last picture.
    const still = trace.restorations.find((each) => each.work === work) ?? trace.restorations.at(-1);
    if (!still) return [];
    const hasDiverged = !(still.error < 10) || (still === trace.restorations.at(-1) && trace.status === "diverged");
    return [
      {
        name,
        colour: style.colour,
        still,
        remark: hasDiverged ? "diverging" : `work ${count(still.work)}, error ${percent(still.error)}`,
      },
    ];
  });
}

class Frame {
  readonly canvas = h("canvas", { role: "img" });
  private readonly name = h("b", {});
  private readonly remark = h("span", {});
  readonly element = h("figure", {}, h("div", {}, this.canvas), h("figcaption", {}, this.name, this.remark));
  private painted: Restoration | undefined;

  show({ name, colour, still, remark }: Shown, problem: string): void {
    setText(this.name, name);
    setText(this.remark, remark);
    this.name.style.color = `var(--${colour}-text)`;
    this.canvas.setAttribute("aria-label", `Picture: ${name}, ${remark}, at ${problem}.`);
    if (still === this.painted) return;
    this.painted = still;
    const { greys } = still;
    const side = Math.sqrt(greys.length);
    const image = new ImageData(side, side);
    const pixels = new Uint32Array(image.data.buffer);
    for (let k = 0; k < greys.length; k++) pixels[k] = 0xff000000 | (0x010101 * (greys[k] as number));
    if (this.canvas.width !== side) Object.assign(this.canvas, { width: side, height: side });
    this.canvas.getContext("2d")?.putImageData(image, 0, 0);
  }
}

export class Pictures {
  readonly element = scroller("The pictures", "pictures");
  private readonly frames: Frame[] = [];
  private shown: Shown[] = [];
  private problem = "";

  /** For export: on white, five to a row, with their captions. */
  asOneCanvas(): HTMLCanvasElement | undefined {
    if (this.element.hidden) return undefined;
    const [side, gap, line, across] = [512, 16, 36, Math.min(5, this.shown.length)];
    const [wide, high] = [side + gap, side + 2 * line + 2 * gap];
    const canvas = h("canvas", {
      width: gap + across * wide,
      height: gap + line + high * Math.ceil(this.shown.length / across),
    });
    const [context, palette] = [canvas.getContext("2d"), PALETTES.light];
    if (!context) return undefined;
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
    this.shown.forEach(({ name, colour, remark }, index) => {
      const [left, top] = [gap + (index % across) * wide, gap + Math.floor(index / across) * high];
      context.drawImage((this.frames[index] as Frame).canvas, left, top, side, side);
      write(name, colour, left + side / 2, top + side + line, side);
      write(remark, "muted", left + side / 2, top + side + 2 * line, side);
    });
    write(this.problem, "muted", canvas.width / 2, canvas.height - gap / 2, canvas.width - gap);
    return canvas;
  }

  /** `drawn` is the state of the runs, and `given` the observed picture and the true one. */
  show(state: State, drawn: State, runs: Entry[], given: [Restoration, Restoration] | undefined): void {
    this.element.hidden = !given;
    if (!given) return;
    const observed: Shown = {
      name: "Observed",
      colour: "ink",
      still: given[0],
      remark: `error ${percent(given[0].error)}`,
    };
    const truth: Shown = { name: "True", colour: "ink", still: given[1], remark: "which no method sees" };
    const scene = builtInScene(state);
    const known = runs.filter(({ id }) => scene?.given?.some((run) => run === id));
    // A scene has room for two, and its question keeps back those that are not given.
    const all = !scene
      ? [observed, ...restorations(state, runs), truth]
      : isPredicting(state) && known.length > 0
        ? [observed, ...restorations(state, known)]
        : restorations(state, runs);
    Object.assign(this, { shown: all, problem: describeProblem(drawn) });
    while (this.frames.length > all.length) this.frames.pop()?.element.remove();
    all.forEach((shown, index) => {
      const frame = this.frames[index] ?? new Frame();
      if (!this.frames[index]) this.element.append(frame.element);
      this.frames[index] = frame;
      frame.show(shown, this.problem);
    });
  }
}
