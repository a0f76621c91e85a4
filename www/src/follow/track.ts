// The states along one slider, with all other settings held, and which of them are finished.
import { type Job, jobsOf, keyOf, type Plan } from "../solver/jobs";
import { failureOf, type Result } from "../solver/protocol";
import type { Patch, State } from "../state/state";
import type { SliderScale } from "./scale";

/** Its jobs are worked out when it is first looked at, since doing so for all would hold up a frame. */
export type Stop = { position: number; patch: Patch; jobs?: Job[] };
/** An unfinished stop, the `width` to the nearest one that is covered, and the cost of the nearest that is finished. */
export type Gap = { stop: Stop; width: number; cost: number | undefined };

/** Stops this near the hand are looked at. */
const SEARCH_RADIUS = 30;

export class Track {
  /** By position. */
  readonly stops: Stop[];
  /** Whether the slider changes any job. */
  readonly matters: boolean;

  constructor(
    readonly scale: SliderScale,
    private readonly state: State,
    private readonly plan: (state: State) => Plan,
    private readonly resultOf: (job: Job) => Result | undefined,
  ) {
    this.stops = Array.from({ length: scale.length + 1 }, (_, position) => ({
      position,
      patch: scale.patch(scale.valueAt(position)),
    }));
    const [first, last] = endKeys(scale, state, plan);
    this.matters = first !== last;
  }

  /** Tracks with the same name have the same stops. */
  static nameOf(scale: SliderScale, state: State, plan: (state: State) => Plan): string {
    return [scale.key, scale.length, ...endKeys(scale, state, plan)].join();
  }

  positionOf(state: State): number {
    return this.scale.positionOf(state[this.scale.key] as number);
  }

  /** Whether the state differs from the track's in nothing but the slider. */
  contains(state: State): boolean {
    const patch = this.scale.patch(state[this.scale.key] as number);
    return keyOf(this.plan({ ...this.state, ...patch })) === keyOf(this.plan(state));
  }

  /** Looks at the state's stop. A typed value may lie between the stops, and gets one of its own. */
  include(state: State): void {
    const { key } = this.scale;
    if (!this.contains(state)) return;
    let stop = this.stops.find(({ patch }) => patch[key] === state[key]);
    if (!stop) {
      const position = this.positionOf(state);
      stop = { position, patch: this.scale.patch(state[key] as number) };
      this.stops.splice(this.stops.findLastIndex((other) => other.position <= position) + 1, 0, stop);
    }
    this.jobsAt(stop);
  }

  jobsAt(stop: Stop): Job[] {
    stop.jobs ??= jobsOf(this.plan({ ...this.state, ...stop.patch }));
    return stop.jobs;
  }

  /** What its results took to compute; undefined unless it has been looked at and they are all there. */
  costAt(stop: Stop): number | undefined {
    if (!stop.jobs) return undefined;
    let cost = 0;
    for (const job of stop.jobs) {
      const result = this.resultOf(job);
      if (!result?.isFinished || (failureOf(result) !== undefined && !job.isSecondary)) return undefined;
      cost += result.cost;
    }
    return cost;
  }

  nearestFinished(position: number, isAllowed: (position: number) => boolean): Stop | undefined {
    const distance = (stop: Stop): number => Math.abs(stop.position - position);
    return this.stops
      .filter((stop) => isAllowed(stop.position))
      .sort((a, b) => distance(a) - distance(b))
      .find((stop) => {
        if (distance(stop) <= SEARCH_RADIUS) this.jobsAt(stop);
        return this.costAt(stop) !== undefined;
      });
  }

  /** A stop is covered if it is finished or `underWay`. */
  gaps(underWay: (Stop | undefined)[] = []): Gap[] {
    const costs = this.stops.map((stop) => this.costAt(stop));
    const gaps = this.stops.map((stop): Gap & { from: number } => ({
      stop,
      width: Infinity,
      cost: undefined,
      from: Infinity,
    }));
    for (const entries of [[...gaps.entries()], [...gaps.entries()].reverse()]) {
      let [covered, finished, finishedCost]: [number, number, number?] = [Infinity, Infinity];
      for (const [index, gap] of entries) {
        const { position } = gap.stop;
        if (costs[index] !== undefined) [finished, finishedCost] = [position, costs[index]];
        if (costs[index] !== undefined || underWay.includes(gap.stop)) covered = position;
        gap.width = Math.min(gap.width, Math.abs(position - covered));
        if (Math.abs(position - finished) < gap.from)
          Object.assign(gap, { from: Math.abs(position - finished), cost: finishedCost });
      }
    }
    return gaps.filter(({ width }) => width > 0);
  }
}

function endKeys(scale: SliderScale, state: State, plan: (state: State) => Plan): string[] {
  return [0, scale.length].map((end) => keyOf(plan({ ...state, ...scale.patch(scale.valueAt(end)) })));
}
