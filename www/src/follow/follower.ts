// What a figure computes and shows as its settings move. All that it shows carries the state that it was computed for.
import { LRUCache } from "lru-cache";
import { type Job, jobsOf, keyOf, type Plan, progressOf, type Results } from "../solver/jobs";
import { failureOf, isQuestion } from "../solver/protocol";
import type { Demand, Scheduler } from "../solver/scheduler";
import type { Facts } from "../solver/types";
import { isIdentical, type Key, type State } from "../state/state";
import { Gesture, REST_MS } from "./gesture";
import type { SliderScale } from "./scale";
import { Track } from "./track";

/** With nothing finished nearby, a race in a drag gets this long before it is shown and the next one starts. */
export const READABLE_MS = 250;
/** It gets twice as long if a run has not yet used this share of its work. */
const READABLE_PROGRESS = 0.08;
/** A finished race nearby stands in for this long. If the exact one takes longer, it is shown as it grows. */
export const STAND_IN_MS = 900;
/** Results as cheap as this are worth waiting for, that long at most, to show them whole. */
export const BRIEF_MS = 150;
/** While the page opens, runs leave it a core. But a set-up that takes longer than this is better made on all at once. */
export const SHORT_SET_UP_MS = 400;
/** This share of a slider's length is nearby. */
const NEARBY = 0.05;
/** Tracks know which of their stops are finished, so the latest few are kept. */
const MOST_TRACKS = 6;

type Request<Jobs> = { state: State; plan: Jobs; key: string };

export type Snapshot<Jobs extends Plan = Plan> = Request<Jobs> & {
  results: Results<Jobs>;
  facts?: Facts;
  error?: string;
  /** Whether there is something to draw for every job that is not secondary. */
  hasBegun: boolean;
  isFinished: boolean;
};

/** A drag of a point may have no slider. */
export type Drag = { scale: SliderScale | undefined };

type Options = Pick<Demand, "priority" | "sparesCore"> & {
  /** The jobs pause once they have something to show, until `goOn`. */
  waitsForFrame?: boolean;
  /** These are the first results of a page that is still being built, which needs a core. */
  isOpening?: boolean;
  /** With nothing finished nearby, the state is shown at once, and its results follow. */
  isLive?: boolean;
};

export class Follower<Jobs extends Plan = Plan> {
  /** The same object for as long as nothing in it changes. */
  shown: Snapshot<Jobs> | undefined;
  /** Whether what is shown is a finished neighbour of what is wanted. */
  isStandingIn = false;
  /** Whether the solver has nothing yet, for these settings or any near them. */
  isSettingUp = false;
  private wanted: Request<Jobs> | undefined;
  private working: { request: Request<Jobs>; since: number; begunAt?: number; isUrgent: boolean } | undefined;
  private options: Options & Pick<Demand, "isPaused"> = { priority: "now" };
  /** The drag that led to the wanted state, which may have ended. */
  private drag: Gesture | undefined;
  private timer = 0;
  private setUpTimer = 0;
  private readonly tracks = new LRUCache<string, Track>({ max: MOST_TRACKS });
  private readonly unsubscribe: () => void;

  /** `onChange` is told whether the change is only that unfinished results have grown. */
  constructor(
    private readonly scheduler: Scheduler,
    private readonly plan: (state: State) => Jobs,
    private readonly onChange: (isGrowth: boolean) => void,
  ) {
    this.unsubscribe = scheduler.subscribe(() => this.decide());
  }

  /** Whether what is shown is not yet that of the latest settings. */
  get isPending(): boolean {
    return this.wanted !== undefined && this.shown?.key !== this.wanted.key;
  }

  get isFinished(): boolean {
    return !this.isPending && (this.shown?.isFinished ?? true);
  }

  /** What the last finished results took to compute, if they are still shown. */
  get lastCost(): number {
    if (!this.shown?.isFinished) return Number.POSITIVE_INFINITY;
    return Object.values(this.shown.results).reduce((sum: number, result) => sum + (result?.cost ?? 0), 0);
  }

  get isPaused(): boolean {
    return this.options.isPaused === true && !this.isFinished;
  }

  /** Whether the results that are shown differ from those that are wanted by this setting, or it is being dragged. */
  lags(key: Key): boolean {
    const { shown, wanted, drag } = this;
    if (!shown || !wanted) return false;
    // All through the drag, so that words about it do not flicker when the curves catch up.
    if (drag?.isHeld && key === drag.track?.scale.key) return true;
    return keyOf(this.plan({ ...shown.state, [key]: wanted.state[key] })) !== shown.key;
  }

  follow(state: State, drag?: Drag, options: Options = { priority: "now" }): void {
    const [before, wanted] = [this.wanted, this.requestFor(state)];
    const hasMoved = wanted.key !== before?.key;
    if (drag) {
      const gesture = this.drag?.isHeld ? this.drag : new Gesture();
      gesture.track = drag.scale && this.trackAlong(drag.scale, state);
      if (before && gesture !== this.drag) gesture.track?.include(before.state);
      gesture.reached ??= gesture.track?.positionOf((before ?? wanted).state);
      if (hasMoved) gesture.moveTo(state);
      this.drag = gesture;
    } else if (hasMoved || !this.drag?.hasLasted) this.drag = undefined;
    else this.drag.isHeld = false;
    this.wanted = wanted;
    const changesWait = options.waitsForFrame !== this.options.waitsForFrame;
    this.options = { ...options, isPaused: this.options.isPaused && !hasMoved };
    this.decide();
    if (changesWait) this.demand();
  }

  pause(isPaused: boolean): void {
    this.options.isPaused = isPaused;
    this.demand();
    this.onChange(false);
  }

  /** Ends a wait for a frame. */
  goOn(): void {
    if (!this.options.waitsForFrame) return;
    this.options.waitsForFrame = false;
    this.demand();
  }

  /** Stops the work until the next `follow`. What is shown stays. */
  suspend(): void {
    clearTimeout(this.timer);
    this.wanted = undefined;
    this.working = undefined;
    this.scheduler.demand(this, undefined);
  }

  /** Stops the work for good. */
  release(): void {
    this.unsubscribe();
    this.suspend();
  }

  /** Undefined if the slider changes nothing that is computed. */
  trackAlong(scale: SliderScale, state: State): Track | undefined {
    const name = Track.nameOf(scale, state, this.plan);
    const track = this.tracks.get(name) ?? new Track(scale, state, this.plan, (job) => this.scheduler.resultOf(job));
    this.tracks.set(name, track);
    return track.matters ? track : undefined;
  }

  private requestFor(state: State): Request<Jobs> {
    const plan = this.plan(state);
    return { state, plan, key: keyOf(plan) };
  }

  private snapshot({ state, plan, key }: Request<Jobs>): Snapshot<Jobs> {
    const resultOf = (job: Job | undefined): ReturnType<Scheduler["resultOf"]> => job && this.scheduler.resultOf(job);
    const results = Object.fromEntries(Object.entries(plan).map(([name, job]) => [name, resultOf(job)]));
    const primary = jobsOf(plan)
      .filter((job) => !job.isSecondary)
      .map(resultOf);
    const error = primary.map(failureOf).find((failure) => failure !== undefined);
    const facts = Object.values(results).find((result) => result?.facts)?.facts;
    return {
      state,
      plan,
      key,
      results: results as Results<Jobs>,
      facts,
      error,
      hasBegun: error !== undefined || primary.every((result) => result !== undefined),
      isFinished: error !== undefined || jobsOf(plan).every((job) => resultOf(job)?.isFinished),
    };
  }

  private demand(): void {
    if (!this.working) return;
    const { request, since, isUrgent } = this.working;
    const [{ priority, waitsForFrame, isOpening }, jobs] = [this.options, jobsOf(request.plan)];
    const sparesCore = this.options.sparesCore || !isUrgent;
    const hasRuns = jobs.some(({ task }) => !isQuestion(task));
    const sparesCoreAtFirst = waitsForFrame && isOpening && hasRuns && performance.now() - since < SHORT_SET_UP_MS;
    clearTimeout(this.setUpTimer);
    if (sparesCoreAtFirst) this.setUpTimer = setTimeout(() => this.demand(), SHORT_SET_UP_MS);
    const isPaused = this.options.isPaused || waitsForFrame;
    this.scheduler.demand(this, { priority, sparesCore, sparesCoreAtFirst, isPaused, jobs });
  }

  /** Along the dragged slider, as a share of its length; infinite for a state that differs in more. */
  private distanceTo(snapshot: Snapshot<Jobs> | undefined): number {
    const [track, position] = [this.drag?.track, this.positionOf(snapshot)];
    if (!track || !this.wanted || position === undefined) return Number.POSITIVE_INFINITY;
    return Math.abs(position - track.positionOf(this.wanted.state)) / track.scale.length;
  }

  /** Undefined unless it lies on the dragged slider's track. */
  private positionOf(snapshot: Snapshot<Jobs> | undefined): number | undefined {
    const track = this.drag?.track;
    return snapshot && track?.contains(snapshot.state) ? track.positionOf(snapshot.state) : undefined;
  }

  private nearestFinished(wanted: State): Snapshot<Jobs> | undefined {
    const { drag } = this;
    const stop = drag?.track?.nearestFinished(drag.track.positionOf(wanted), (position) => drag.allows(position));
    return stop && this.snapshot(this.requestFor({ ...wanted, ...stop.patch }));
  }

  /**
   * Starts on the wanted state, or on one ahead of a moving hand; but a drag first gets something out of the one under
   * way. Returns that one, if it is fit to be shown.
   */
  private moveOn(wanted: Snapshot<Jobs>, hasNeighbour: boolean): Snapshot<Jobs> | undefined {
    const [now, { working, drag }] = [performance.now(), this];
    const current = working && this.snapshot(working.request);
    if (working && current?.hasBegun) working.begunAt ??= now;
    const position = this.positionOf(current);
    const isAllowed = position === undefined || drag?.allows(position);
    const isAwaited = !isAllowed && drag?.isHeadingFor(position);
    const isSound = current?.hasBegun && current.error === undefined && isAllowed;
    const isReadable = current?.isFinished || (this.hasHadItsTime(hasNeighbour) && !isAwaited);
    const fit = isSound && drag && (isReadable || current.key === this.shown?.key) ? current : undefined;
    const isSlowToStart = working?.begunAt === undefined && now - (working?.since ?? 0) >= READABLE_MS;
    const isPassedBy = !isAllowed && !isAwaited && !hasNeighbour;
    const isNeedless = isPassedBy || (drag?.isResting && (hasNeighbour || isSlowToStart));
    if (working && drag?.isHeld && !isReadable && !isNeedless) return fit;
    if (current?.isFinished) drag?.track?.include(current.state);
    if (current?.key === wanted.key && !current.isFinished) return fit;

    const ahead = drag?.stopAhead(hasNeighbour ? STAND_IN_MS : READABLE_MS);
    const request = ahead ? this.requestFor({ ...wanted.state, ...ahead.patch }) : wanted;
    if (request.key === current?.key) return fit;
    // While finished races follow the hand, drawing them smoothly matters more than the next one.
    this.working = { request, since: now, isUrgent: !(ahead && hasNeighbour) };
    this.demand();
    return fit;
  }

  private hasHadItsTime(hasNeighbour: boolean): boolean {
    const { working } = this;
    if (working?.begunAt === undefined) return false;
    const isFarEnough = (job: Job): boolean => progressOf(job, this.scheduler.resultOf(job)) >= READABLE_PROGRESS;
    const readable = jobsOf(working.request.plan).every(isFarEnough) ? READABLE_MS : 2 * READABLE_MS;
    return performance.now() - working.begunAt >= (hasNeighbour ? STAND_IN_MS : readable);
  }

  private decide(): void {
    if (!this.wanted) return;
    const before = { shown: this.shown, isSettingUp: this.isSettingUp, isStandingIn: this.isStandingIn };
    const stored = this.snapshot(this.wanted);
    const nearest = stored.isFinished ? undefined : this.nearestFinished(stored.state);
    const hasNeighbour = stored.isFinished || this.distanceTo(nearest) <= NEARBY;
    const left = this.moveOn(stored, hasNeighbour);
    // Making the demand may have brought results, from a run under a lower work limit.
    const exact = this.snapshot(this.wanted);

    const isBrief = this.lastCost < BRIEF_MS && performance.now() - (this.working?.since ?? 0) < BRIEF_MS;
    const isWorthWaiting = this.drag?.isHeld || hasNeighbour || isBrief;
    const isDue = this.working?.request.key === exact.key && (!isWorthWaiting || this.hasHadItsTime(hasNeighbour));
    const isShownAtOnce = this.options.isLive && !hasNeighbour;
    const showsExact =
      exact.isFinished || isShownAtOnce || (exact.hasBegun && (isDue || this.shown?.key === exact.key));
    const others = hasNeighbour ? [nearest] : [left, nearest, this.shown];
    const closest = others.filter(Boolean).sort((a, b) => this.distanceTo(a) - this.distanceTo(b) || 0)[0];
    this.show(showsExact ? exact : closest);
    this.isStandingIn = !showsExact && hasNeighbour;
    this.isSettingUp = !showsExact && !hasNeighbour && this.working?.begunAt === undefined && !left;

    clearTimeout(this.timer);
    if (showsExact ? this.working?.request.key !== exact.key : this.drag || isBrief)
      this.timer = setTimeout(() => this.decide(), REST_MS / 2);
    const isSameRequest = before.shown?.state === this.shown?.state && before.isSettingUp === this.isSettingUp;
    if (before.shown !== this.shown || !isSameRequest || before.isStandingIn !== this.isStandingIn)
      this.onChange(isSameRequest && !this.shown?.isFinished);
  }

  private show(snapshot: Snapshot<Jobs> | undefined): void {
    const { shown } = this;
    if (!snapshot) return;
    const hasSameResults = Object.keys(snapshot.plan).every((name) => shown?.results[name] === snapshot.results[name]);
    if (shown?.key === snapshot.key && hasSameResults && isIdentical(shown.state, snapshot.state)) return;
    this.shown = snapshot;
    if (this.drag) this.drag.reached = this.positionOf(snapshot) ?? this.drag.reached;
  }
}
