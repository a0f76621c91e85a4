// The curves of before the last change, which stay faintly until the new ones pass them.
import type { Mark } from "../../plot/drawing";
import { indexAt } from "../../plot/ranges";
import type { Trace } from "../../solver/types";
import { last } from "../common/traces";
import type { Race } from "./study";

export class PreviousCurves {
  private readonly traces = new Map<string, Trace>();
  private drawn: Race | undefined;

  /** The parts of them that this race has not reached yet. */
  aheadOf(race: Race): Mark[] {
    this.remember(race);
    const { x, y } = race.state;
    return race.runs.flatMap(({ id, style, trace }) => {
      const previous = this.traces.get(id);
      if (!previous || trace.status !== null) return [];
      const from = indexAt(previous[x], last(trace, x));
      return [{ ...style, x: previous[x].slice(from), y: previous[y].slice(from), opacity: 0.22, isBackground: true }];
    });
  }

  /** In a drag each race gets only a little way, so the one that got furthest is kept. Those of other data are forgotten. */
  private remember(race: Race): void {
    const { drawn, traces } = this;
    this.drawn = race;
    if (!drawn || drawn.key === race.key) return;
    for (const { id, trace } of drawn.runs) {
      const held = traces.get(id);
      if (!held || trace.status !== null || last(trace, "work") >= last(held, "work")) traces.set(id, trace);
    }
    if (drawn.state.data !== race.state.data || drawn.state.table !== race.state.table) traces.clear();
  }
}
