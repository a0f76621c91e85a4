// A scheduler on pretended workers and a pretended clock. A run takes `cost(task)` milliseconds of its worker.
import { newJob } from "../../www/src/solver/jobs.ts";
import { resultStore } from "../../www/src/solver/result-store.ts";
import { Scheduler } from "../../www/src/solver/scheduler.ts";

export const TICK_MS = 10;
export const LIMIT = 1000;

/** A run's trace names its problem, so a test can tell whose curve it is. */
export const run = (delta, name = "a", limit = LIMIT) =>
  newJob("startRun", [{ delta }, { name }], { workLimit: limit });

/** δ from 0 to 1.5 in hundredths. */
export const DELTA = {
  key: "delta",
  length: 150,
  positionOf: (value) => 100 * value,
  valueAt: (position) => position / 100,
  patch: (delta) => ({ delta }),
};

class FakeWorker {
  assignments = [];
  /** Milliseconds spent on each assignment. */
  spent = new Map();
  reported = new Set();
  files = [];
  isClosed = false;
  isSilent = false;
  isResting = false;
  blockedFor = 0;

  constructor(hear, world) {
    Object.assign(this, { hear, world });
  }

  post({ kind, isResting, assignments, files }) {
    if (kind === "rest") {
      this.isResting = isResting;
      return;
    }
    this.assignments = assignments;
    this.files.push(...files.filter(([, bytes]) => bytes));
  }

  close() {
    this.isClosed = true;
  }

  get active() {
    const isOpen = ({ id, task }) => !this.reported.has(`${id} ${task.workLimit}`);
    return this.isClosed ? [] : this.assignments.filter((each) => each.mode !== "held" && isOpen(each));
  }

  tick() {
    if (this.isClosed || this.isSilent || this.isResting) return;
    this.blockedFor = Math.max(0, this.blockedFor - TICK_MS);
    if (this.blockedFor > 0) return;
    const { active, world } = this;
    for (const { id, task } of active.filter((each) => !this.spent.has(each.id))) {
      this.spent.set(id, 0);
      world.started.push(task);
      this.blockedFor = world.setUp(task);
      if (this.blockedFor > 0) return this.hear({ kind: "updates", updates: [], starting: id });
    }
    const updates = active.flatMap(({ id, task, mode }) => {
      const cost = this.spent.get(id) + TICK_MS / active.length;
      this.spent.set(id, cost);
      const work = Math.min(task.workLimit, (LIMIT * cost) / world.cost(task));
      const isFinished = work === task.workLimit;
      if (isFinished) this.reported.add(`${id} ${task.workLimit}`);
      const value = { delta: task.args[0].delta, work: Float64Array.of(work), status: isFinished ? "limit" : null };
      const outcome = world.refuses(task) ? { error: "refused", isFinished: true } : { value, isFinished };
      return mode === "quiet" && !isFinished ? [] : [{ id, result: { ...outcome, cost }, workLimit: task.workLimit }];
    });
    this.hear({ kind: "updates", updates });
  }
}

export function pretend(
  context,
  { cores = 2, capacity = 1e9, cost = () => 100, setUp = () => 0, refuses = () => false } = {},
) {
  context.mock.timers.enable({ apis: ["setTimeout", "Date"] });
  context.mock.method(performance, "now", () => Date.now());
  const world = { cost, setUp, refuses, workers: [], started: [], recoveries: 0 };
  const connect = (hear) => {
    world.workers.push(new FakeWorker(hear, world));
    return world.workers.at(-1);
  };
  world.scheduler = new Scheduler(connect, cores, resultStore(capacity), () => world.recoveries++);
  world.active = () => world.workers.flatMap((worker) => worker.active.map(({ task }) => task));
  world.pass = (milliseconds) => {
    for (let passed = 0; passed < milliseconds; passed += TICK_MS) {
      context.mock.timers.tick(TICK_MS);
      for (const worker of [...world.workers]) worker.tick();
    }
  };
  return world;
}
