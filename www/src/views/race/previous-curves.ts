// The curves of before the last change, which stay faintly until the new ones pass them.
import type { Mark } from "../../plot/figure";
import { indexAt } from "../../plot/ranges";
import type { Column, Trace } from "../../solver/types";
import type { RunId } from "../../state/runs";
import { curve, last } from "./traces";

export class PreviousCurves {
  private readonly traces = new Map<RunId, Trace>();

  /** In a drag each race gets only a little way, so the one that got furthest is kept. */
  remember(run: RunId, trace: Trace): void {
    const held = this.traces.get(run);
    if (!held || trace.status !== null || last(trace, "work") >= last(held, "work")) this.traces.set(run, trace);
  }

  ahead(run: RunId, current: Trace, across: Column, up: Column): Mark[] {
    const previous = this.traces.get(run);
    if (!previous || current.status !== null) return [];
    const from = indexAt(previous[across], last(current, across));
    return [
      {
        ...curve(run, previous, across, up),
        x: previous[across].slice(from),
        y: previous[up].slice(from),
        opacity: 0.22,
        isBackground: true,
      },
    ];
  }
}
