// The coefficients of the minimiser that the race is for, with those of a pinned race behind them.
import { plotted } from "../../figure/figure";
import type { Study } from "../../figure/study";
import { asGiven, at, type Style, stems } from "../../plot/drawing";
import { extent, padded } from "../../plot/ranges";
import { inputOf } from "../../problems/requests";
import { describeProblem } from "../../problems/words";
import { type Job, newJob } from "../../solver/jobs";
import type { Coefficients, Overview } from "../../solver/types";
import type { State } from "../../state/state";
import { count } from "../../ui/format";
import { momentOf, REPLAY } from "../common/replay";
import { pinnedState } from "./pinned";

type Jobs = Partial<Record<"live" | "pinned", Job<[Overview, Coefficients]>>>;
type Minimisers = { state: State; live: number[]; pinned: number[] | undefined };

/** The minimiser comes with any moment of any run, so this asks for the cheapest. */
function minimiserJob(state: State): Jobs["live"] {
  const moment = momentOf({ ...state, run: "forward-backward.1", k: REPLAY.k.min, budget: 10 });
  return newJob("coefficients", [moment], { input: inputOf(state) });
}

const MINIMISERS: Study<Jobs, Minimisers> = {
  plan: (state) => ({
    live: minimiserJob(state),
    pinned: state.pin === null ? undefined : minimiserJob(pinnedState(state)),
  }),
  read({ state, results }) {
    const [live, pinned] = [results.live, results.pinned].map((result) => result?.value?.[1].optimum ?? undefined);
    return live && { state, live, pinned };
  },
};

const sizeOf = (x: number[]): string => `${count(x.filter(Boolean).length)} of ${count(x.length)} are not zero`;

export const Support = plotted(MINIMISERS, ({ state, live, pinned }) => {
  const now: Style = { colour: "ink", size: live.length > 200 ? 1.5 : 2.5, text: `now: ${sizeOf(live)}` };
  const before: Style | undefined = pinned && {
    colour: "gold",
    opacity: 0.55,
    size: 1.25,
    text: `pinned: ${sizeOf(pinned)}`,
  };
  const isAsking = state.staging?.isAsking;
  const across = { label: "coefficient’s number", from: 0, to: Math.max(live.length, pinned?.length ?? 0) + 1 };
  return {
    drawing: {
      x: across,
      y: { label: "x*", ...padded(extent([isAsking && pinned ? [] : live, pinned ?? [], [0]])) },
      marks: [
        ...asGiven(pinned && before ? [stems(pinned, before)] : []),
        ...asGiven([{ colour: "muted", size: 1, ...at([across.from, 0], [across.to, 0]) }]),
        stems(live, now),
      ],
      legend: before && (isAsking ? [before] : [before, now]),
      title: before || isAsking ? "The support" : `The support: ${sizeOf(live)}`,
      caption: describeProblem(state),
      description: `The coefficients of the minimiser, at ${describeProblem(state)}. ${isAsking ? "" : sizeOf(live)}`,
    },
  };
});
