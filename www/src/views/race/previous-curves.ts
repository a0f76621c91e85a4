// The curves of before the last change, which stay faintly until the new ones pass them.
import type { Mark } from "../../plot/figure";
import { indexAt } from "../../plot/ranges";
import type { Column, Trace } from "../../solver/types";
import type { State } from "../../state/settings";
import type { Entry } from "./plan";
import { last } from "./traces";

export class PreviousCurves {
  private readonly traces = new Map<Entry["id"], Trace>();

  private subject = "";

  /** Those of other data are forgotten. */
  keepOnlyFor({ data, table }: State): void {
    if (this.subject !== `${data} ${table}`) this.traces.clear();
    this.subject = `${data} ${table}`;
  }

  /** In a drag each race gets only a little way, so the one that got furthest is kept. */
  remember({ id, trace }: Entry): void {
    const held = this.traces.get(id);
    if (!held || trace.status !== null || last(trace, "work") >= last(held, "work")) this.traces.set(id, trace);
  }

  ahead({ id, style, trace: current }: Entry, across: Column, up: Column): Mark[] {
    const previous = this.traces.get(id);
    if (!previous || current.status !== null) return [];
    const from = indexAt(previous[across], last(current, across));
    return [
      {
        ...style,
        x: previous[across].slice(from),
        y: previous[up].slice(from),
        opacity: 0.22,
        isBackground: true,
      },
    ];
  }
}
