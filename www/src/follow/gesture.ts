// One drag: the slider that it moves, how far the curves have followed, and where the hand will be in a moment.
import type { State } from "../state/state";
import type { Stop, Track } from "./track";

/** A hand that has not moved for this long has stopped. */
export const REST_MS = 80;
/** Its speed is its mean over this long. */
const RECENT_MS = 200;

export class Gesture {
  /** A drag of a point may have none. */
  track: Track | undefined;
  isHeld = true;
  /** A key press begins and ends a drag within one task, and is none. */
  hasLasted = false;
  /** The position of the curves that are shown, or that of the hand when it came down. */
  reached: number | undefined;
  private readonly since = performance.now();
  private recent: { at: number; position: number }[] = [];

  constructor() {
    setTimeout(() => {
      this.hasLasted = true;
    });
  }

  get isResting(): boolean {
    return performance.now() - (this.recent.at(-1)?.at ?? this.since) >= REST_MS;
  }

  /** Curves may only move towards the hand, and not past it. So they never run ahead of it, or turn back by themselves. */
  allows(position: number): boolean {
    const hand = this.recent.at(-1)?.position ?? this.reached ?? position;
    return (position - (this.reached ?? hand)) * (hand - position) >= 0;
  }

  isHeadingFor(position: number): boolean {
    const [first, last] = [this.recent[0], this.recent.at(-1)];
    if (!first || !last || this.isResting) return false;
    return (position - last.position) * (last.position - first.position) > 0;
  }

  moveTo(state: State): void {
    const at = performance.now();
    const position = this.track?.positionOf(state) ?? 0;
    this.recent = [...this.recent.filter((move) => at - move.at <= RECENT_MS), { at, position }];
  }

  /**
   * For a moving hand, the stop that is best computed next, if that takes at most `longest` milliseconds: one that it
   * will have reached by then, in as wide a gap as can be.
   */
  stopAhead(longest: number): Stop | undefined {
    const [first, last] = [this.recent[0], this.recent.at(-1)];
    if (!this.track || !this.isHeld || this.isResting || !first || !last || last.at - first.at < REST_MS)
      return undefined;
    const speed = (last.position - first.position) / (last.at - first.at);
    let best: { score: number; stop?: Stop } = { score: 0 };
    for (const { stop, width, cost = longest } of this.track.gaps()) {
      const travel = speed * Math.min(cost, longest);
      const miss = Math.abs(stop.position - (last.position + travel));
      const score = Math.min(width, 1 + Math.abs(travel)) / (1 + Math.abs(travel) + miss);
      if (miss <= 1 + Math.abs(travel) / 2 && score > best.score) best = { score, stop };
    }
    return best.stop;
  }
}
