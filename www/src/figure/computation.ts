// One study, following one state. Its signals change once in a frame at most, so its figures are drawn no more often.
import { batch, computed, signal } from "@preact/signals";
import { BRIEF_MS, type Drag, Follower, type Snapshot } from "../follow/follower";
import type { Plan } from "../solver/jobs";
import type { Scheduler } from "../solver/scheduler";
import { isIdentical, type State } from "../state/state";
import { isOpening } from "../ui/opening";
import type { Study } from "./study";

/** Drawing growing curves in every frame would slow the runs on a machine with few cores. */
const GROWTH_MS = 40;
const GROWTH_WITH_REDUCED_MOTION_MS = 700;

function withoutResults(state: State): Snapshot {
  return { state, plan: {}, key: "", results: {}, hasBegun: false, isFinished: false };
}

export class Computation<Data = unknown> {
  readonly follower: Follower;
  /** It carries the state that it was computed for, which in a drag may lag behind the controls. */
  readonly shown;
  /** Whether what is shown is not yet that of the latest settings. */
  readonly isPending = signal(true);
  readonly isFinished = signal(false);
  /** Whether the solver has nothing yet, for these settings or any near them. */
  readonly isSettingUp = signal(false);
  readonly isPaused = signal(false);
  readonly obstacle = computed(() => this.study.obstacle?.(this.shown.value));
  /** Undefined while there is an obstacle. */
  readonly data = computed(() => (this.obstacle.value ? undefined : this.study.read(this.shown.value)));

  private wanted: State;
  /** The data of the last frame that had results. */
  private drawnData: State["data"] | undefined;
  private isDragged = false;
  private frame = 0;
  private timer = 0;

  constructor(
    readonly study: Study<Plan, Data>,
    private readonly scheduler: Scheduler,
    state: State,
  ) {
    const plan = (each: State): Plan => study.plan(this.inEffect(each));
    this.follower = new Follower(scheduler, plan, (isGrowth) => this.publishSoon(isGrowth));
    this.wanted = this.inEffect(state);
    this.shown = signal(withoutResults(this.wanted));
  }

  follow(state: State, drag: Drag | undefined): void {
    const { isBackground, isNeededAtOnce, isLive, sparesCore } = this.study;
    // The first frame of a drag is by far its dearest.
    if (drag && !this.isDragged) this.scheduler.lendCore();
    this.isDragged = drag !== undefined;
    this.wanted = this.inEffect(state);
    this.follower.follow(this.wanted, isBackground ? undefined : drag, {
      priority: isBackground && !isNeededAtOnce?.(state) ? "later" : "now",
      sparesCore: isBackground || sparesCore?.(state),
      isLive,
      waitsForFrame: this.waitsForFrame(drag),
      isOpening: isOpening.peek() && this.drawnData === undefined,
    });
    this.publishSoon(false);
  }

  release(): void {
    this.follower.release();
    cancelAnimationFrame(this.frame);
    clearTimeout(this.timer);
  }

  /** A frame takes twice as long while the runs have every core. So they pause for one that the user is waiting for. */
  private waitsForFrame(drag: Drag | undefined): boolean {
    if (this.study.isBackground) return drag !== undefined;
    if (document.hidden) return false;
    // Cheap results are shown whole, and a drag has its own rules. But the first frame of a kind of problem is by far the dearest.
    return this.wanted.data !== this.drawnData || (!drag && this.follower.lastCost >= BRIEF_MS);
  }

  private inEffect(state: State): State {
    return this.study.inEffect?.(state) ?? state;
  }

  private publishSoon(isGrowth: boolean): void {
    if (!isGrowth) {
      this.frame ||= requestAnimationFrame(() => this.publish());
      return;
    }
    if (this.timer) return;
    const isReduced = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const afterPause = (): void => {
      this.timer = 0;
      this.publishSoon(false);
    };
    this.timer = setTimeout(afterPause, isReduced ? GROWTH_WITH_REDUCED_MOTION_MS : (this.study.growthMs ?? GROWTH_MS));
  }

  /** Hands over what there is, without waiting for the next frame. */
  publish(): void {
    const { follower, wanted } = this;
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (follower.shown && follower.shown.key !== this.shown.peek().key) this.scheduler.lendCore();
    batch(() => {
      if (follower.shown) this.shown.value = follower.shown;
      else if (!isIdentical(this.shown.peek().state, wanted)) this.shown.value = withoutResults(wanted);
      this.isPending.value = follower.isPending;
      this.isFinished.value = follower.isFinished;
      this.isSettingUp.value = follower.isSettingUp;
      this.isPaused.value = follower.isPaused;
    });
    const isNewKind = follower.shown !== undefined && follower.shown.state.data !== this.drawnData;
    this.drawnData = follower.shown?.state.data ?? this.drawnData;
    if (!this.study.isBackground && (isNewKind || !follower.isPending)) setTimeout(() => follower.goOn());
  }
}
