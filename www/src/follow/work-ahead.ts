// Computes, while nothing else is to be done, the states that a drag would need: coarse to fine, near to far.
import { sizeOf } from "../solver/result-store";
import type { Scheduler } from "../solver/scheduler";
import type { State } from "../state/state";
import type { Stop, Track } from "./track";

/** The track that the user is at or heading for is filled in finely, and the others coarsely. */
const EFFORTS = {
  attended: { weight: 16, finestGap: 1, milliseconds: 25_000 },
  other: { weight: 1, finestGap: 8, milliseconds: 4000 },
};
/** A wider gap between finished stops counts as this wide, so that the work spreads outwards and learns its costs. */
const WIDEST_GAP = 20;
/** An arrow key reaches the next stop, so that counts as lying in a gap this wide. */
const NEXT_STOP_GAP = 6;
/** No state is computed ahead whose neighbour took longer, and one that takes longer itself is given up. */
const DEAREST_MS = 6000;
/** Cheaper states are not preferred to these. */
const CHEAP_MS = 40;
/** The share of the store that one track may fill. */
const STORE_SHARE = 0.5;
/** After a change, the next is likely to follow at once. */
export const LULL_MS = 120;

/** `cost` is what the present state took to compute. */
export type Aim = { state: State; cost: number; tracks: { track: Track; isAttended: boolean }[] };
/** The owner of one worker's demand. */
type Slot = { worker: number; task?: { track: Track; stop: Stop }; deadline?: number };

export class WorkAhead {
  private aim: Aim | undefined;
  private readonly slots: Slot[];
  private readonly spent = new WeakMap<Track, { milliseconds: number; bytes: number }>();
  private readonly givenUp = new WeakSet<Stop>();
  private lull = 0;

  constructor(private readonly scheduler: Scheduler) {
    // The first worker stays free, with its caches, for the next move.
    this.slots = scheduler.workers.slice(1).map((_, index) => ({ worker: index + 1 }));
    scheduler.subscribe(() => this.advance());
  }

  /** Without an aim it rests. */
  setAim(aim: Aim | undefined): void {
    const attended = (given: Aim | undefined): Track | undefined =>
      given?.tracks.find((each) => each.isAttended)?.track;
    const hasTurned = attended(aim) !== undefined && attended(aim) !== attended(this.aim);
    this.aim = aim;
    for (const slot of this.slots) {
      const aimed = aim?.tracks.find(({ track }) => track === slot.task?.track);
      if (!aimed || (hasTurned && !aimed.isAttended)) this.assign(slot, undefined);
    }
    this.pauseFor(LULL_MS);
  }

  private pauseFor(milliseconds: number): void {
    clearTimeout(this.lull);
    this.lull = setTimeout(() => {
      this.lull = 0;
      this.advance();
    }, milliseconds);
  }

  private assign(slot: Slot, task: Slot["task"]): void {
    clearTimeout(slot.deadline);
    Object.assign(slot, { task, deadline: task && setTimeout(() => this.giveUp(slot, task), DEAREST_MS) });
    this.scheduler.demand(slot, task && { jobs: task.track.jobsAt(task.stop), priority: "ahead", worker: slot.worker });
  }

  private giveUp(slot: Slot, { track, stop }: NonNullable<Slot["task"]>): void {
    this.givenUp.add(stop);
    this.spentOn(track).milliseconds += DEAREST_MS;
    this.assign(slot, undefined);
    this.advance();
  }

  private spentOn(track: Track): { milliseconds: number; bytes: number } {
    const spent = this.spent.get(track) ?? { milliseconds: 0, bytes: 0 };
    this.spent.set(track, spent);
    return spent;
  }

  private advance(): void {
    for (const slot of this.slots) {
      this.collect(slot);
      if (slot.task || this.lull || !this.scheduler.isIdle) continue;
      this.assign(slot, this.mostUseful());
      // It was in the store already. There may be hundreds like it, so the page gets a turn in between.
      if (this.collect(slot, false)) this.pauseFor(0);
    }
  }

  /** Frees the slot if its task is finished, and says so. */
  private collect(slot: Slot, wasComputed = true): boolean {
    if (!slot.task) return false;
    const { track, stop } = slot.task;
    const results = track.jobsAt(stop).map((job) => this.scheduler.resultOf(job));
    if (!results.every((result) => result?.isFinished)) return false;
    const [spent, cost] = [this.spentOn(track), track.costAt(stop)];
    // Past a state that fails, others are likely to.
    spent.milliseconds += cost === undefined ? Number.POSITIVE_INFINITY : wasComputed ? cost : 0;
    spent.bytes += sizeOf(results);
    this.assign(slot, undefined);
    return true;
  }

  private mostUseful(): Slot["task"] {
    let best: { score: number; task: Slot["task"] } = { score: 0, task: undefined };
    if (!this.aim) return undefined;
    const underWay = this.slots.map((slot) => slot.task?.stop);
    for (const { track, isAttended } of this.aim.tracks) {
      const [effort, spent] = [isAttended ? EFFORTS.attended : EFFORTS.other, this.spentOn(track)];
      if (spent.milliseconds >= effort.milliseconds || spent.bytes >= STORE_SHARE * this.scheduler.store.maxSize)
        continue;
      track.include(this.aim.state);
      const here = track.positionOf(this.aim.state);
      for (const { stop, width: gap, cost = this.aim.cost } of track.gaps(underWay)) {
        const distance = Math.abs(stop.position - here);
        const width = isAttended && distance <= 1 ? NEXT_STOP_GAP : Math.min(gap, WIDEST_GAP);
        if (width < effort.finestGap || cost > DEAREST_MS || this.givenUp.has(stop)) continue;
        // Filling a gap brings the hand nearer to a finished state over its whole width, hence the square.
        const score =
          (effort.weight * width ** 2) / Math.max(cost, CHEAP_MS) / (1 + (4 * distance) / track.scale.length);
        if (score > best.score) best = { score, task: { track, stop } };
      }
    }
    return best.task;
  }
}
