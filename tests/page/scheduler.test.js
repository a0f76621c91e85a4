import assert from "node:assert/strict";
import { test } from "node:test";
import { newJob } from "../../www/src/solver/jobs.ts";
import { resultStore, sizeOf } from "../../www/src/solver/result-store.ts";
import { SILENCE_MS, UNWANTED_MS } from "../../www/src/solver/supervisor.ts";
import { RACE } from "../../www/src/views/race/study.ts";
import { LIMIT, pretend, run } from "./fake-workers.js";
import { stateOf } from "./solver.js";

const [VIEW, OTHER] = [{}, {}];
const now = (...jobs) => ({ jobs, priority: "now" });
const deltas = (tasks) => tasks.map((task) => task.args[0].delta);
const workOf = (scheduler, job) => scheduler.resultOf(job)?.value?.work.at(-1);

test("the store keeps within its size, and lets go of what was used longest ago", () => {
  const result = { value: new Float64Array(1000) };
  const store = resultStore(Math.round(3.5 * (sizeOf(result) + sizeOf("a"))));
  for (const key of "abc") store.set(key, result);
  store.get("a");
  store.peek("b");
  store.set("d", result);
  store.set("d", result);
  store.set("e", { value: new Float64Array(4000) });
  assert.deepEqual(
    [..."abcde"].filter((key) => store.peek(key)),
    ["a", "c", "d"],
  );
  assert.ok(store.calculatedSize > 3 * 8000 && store.calculatedSize <= store.maxSize);
});

test("a finished run is never computed again, and an unfinished one that is dropped is not stored", (t) => {
  const { scheduler, pass, started } = pretend(t);
  for (const [jobs, wait] of [
    [[run(0.1, "a"), run(0.1, "b")], 200],
    [[run(0.2)], 30],
    [[run(0.1, "a"), run(0.1, "c")], 200],
  ]) {
    scheduler.demand(VIEW, now(...jobs));
    pass(wait);
  }
  assert.deepEqual(
    started.map(({ args: [problem, runSettings] }) => problem.delta + runSettings.name),
    ["0.1a", "0.1b", "0.2a", "0.1c"],
  );
  assert.equal(scheduler.resultOf(run(0.2)), undefined);
});

test("a setting changes the keys of just the runs that it concerns", () => {
  const changed = (before, change) => {
    const link = `runs=forward-backward.1,fista.own,fista.backtracking,extragradient.exact&${before}`;
    const [old, next] = [link, `${link}&${change}`].map((each) => RACE.plan(stateOf(each)));
    return Object.keys(next).filter(
      (name) => next[name]?.task.name === "startRun" && next[name].key !== old[name]?.key,
    );
  };
  assert.deepEqual(changed("", "scout=0.5"), ["extragradient.exact"]);
  assert.deepEqual(changed("", "step=2"), ["fista.own"]);
  assert.deepEqual(changed("", "guess=3&factor=2"), ["fista.backtracking"]);
  assert.deepEqual(changed("", "runs=forward-backward.1,fista.1&y=gap&theory=on&x=iterations"), ["fista.1"]);
  assert.equal(changed("", "lambda=0.1").length, 4);
  assert.equal(changed("", "delta=1").length, 4);
  // Against time, runs are compared only with those that were timed beside them.
  assert.equal(changed("", "x=time").length, 4);
  assert.equal(changed("x=time", "scout=0.5").length, 4);
});

test("a result in demand is there even if the store cannot hold it", (t) => {
  const { scheduler, pass, started } = pretend(t, { capacity: 10 });
  scheduler.demand(VIEW, now(run(0.1)));
  pass(500);
  assert.deepEqual([workOf(scheduler, run(0.1)), started.length, scheduler.store.calculatedSize], [LIMIT, 1, 0]);
});

test("runs spread over the cores, less one where that is asked", (t) => {
  const { scheduler, workers } = pretend(t, { cores: 3 });
  const loads = (delta, sparesCore) => {
    scheduler.demand(VIEW, { ...now(...[..."abcde"].map((name) => run(delta, name))), sparesCore });
    return workers.map((worker) => worker.active.length);
  };
  assert.deepEqual(
    [loads(0.1, false), loads(0.2, true)],
    [
      [2, 2, 1],
      [3, 2, 0],
    ],
  );
});

test("work ahead stands still from the moment that real work comes, and is taken over if that wants it", (t) => {
  const { scheduler, pass, active, started } = pretend(t);
  scheduler.demand(OTHER, { jobs: [run(0.5)], priority: "ahead", worker: 1 });
  pass(50);
  scheduler.demand(VIEW, now(run(0.1)));
  assert.deepEqual(deltas(active()), [0.1]);
  pass(100);
  assert.deepEqual(deltas(active()), [0.5]);
  scheduler.demand(VIEW, now(run(0.5)));
  pass(10);
  assert.deepEqual([workOf(scheduler, run(0.5)), deltas(started)], [0.6 * LIMIT, [0.5, 0.1]]);
});

test("a paused run stands still, and one given more work goes on from where it is", (t) => {
  const { scheduler, pass, started } = pretend(t);
  scheduler.demand(VIEW, { ...now(run(0.1)), isPaused: true });
  pass(300);
  assert.equal(workOf(scheduler, run(0.1)), 0.1 * LIMIT);
  scheduler.demand(VIEW, now(run(0.1)));
  pass(300);
  const longer = run(0.1, "a", 2 * LIMIT);
  scheduler.demand(VIEW, now(longer));
  assert.deepEqual([workOf(scheduler, longer), scheduler.resultOf(longer).value.status], [LIMIT, null]);
  pass(100);
  assert.deepEqual([workOf(scheduler, longer), workOf(scheduler, run(0.1)), started.length], [2 * LIMIT, LIMIT, 1]);
});

test("a report under the old work limit does not end the longer run", (t) => {
  const { scheduler, pass, workers } = pretend(t);
  scheduler.demand(VIEW, now(run(0.1)));
  pass(50);
  const [longer, [{ id }]] = [run(0.1, "a", 2 * LIMIT), workers[0].assignments];
  scheduler.demand(VIEW, now(longer));
  const result = { value: { status: "limit" }, isFinished: true, cost: 100 };
  workers[0].hear({ kind: "updates", updates: [{ id, result, workLimit: LIMIT }] });
  assert.equal(scheduler.resultOf(longer).isFinished, false);
});

test("new work goes round a worker in a long set-up, which is ended only once nobody wants that", (t) => {
  const world = pretend(t, { setUp: ({ args: [problem] }) => (problem.delta === 0.1 ? 60_000 : 0) });
  const { scheduler, pass, workers } = world;
  scheduler.demand(OTHER, now(run(0.1)));
  pass(3 * SILENCE_MS);
  scheduler.demand(VIEW, now(run(0.2, "a"), run(0.2, "b")));
  pass(200);
  assert.deepEqual([workOf(scheduler, run(0.2, "a")), workers[0].isClosed], [LIMIT, false]);
  scheduler.demand(OTHER, undefined);
  pass(UNWANTED_MS);
  assert.deepEqual([workers.map((worker) => worker.isClosed), world.recoveries], [[true, false], 0]);
});

test("on one core, a dialog's question does not wait behind a view's", (t) => {
  const { scheduler, workers } = pretend(t, { cores: 1 });
  scheduler.demand(VIEW, now(newJob("lineSearch", [1]), newJob("condition", [1])));
  scheduler.demand(OTHER, now(newJob("lambdaMax", [1])));
  assert.deepEqual(
    workers.map((worker) => worker.active.length),
    [2, 1],
  );
});

test("a silent worker is replaced however many orders it gets, and the work is done", (t) => {
  const world = pretend(t);
  const { scheduler, pass, workers } = world;
  scheduler.demand(VIEW, now(run(0)));
  workers[0].isSilent = true;
  for (let move = 1; move <= 6; move++) {
    scheduler.demand(VIEW, now(run(move)));
    pass(SILENCE_MS / 4);
  }
  assert.deepEqual([workOf(scheduler, run(6)), world.recoveries], [LIMIT, 1]);
});

test("a job that crashes twice fails with the cause, and can be tried again", (t) => {
  const { scheduler, pass, workers } = pretend(t);
  scheduler.demand(VIEW, now(run(0.1)));
  for (const _ of [1, 2]) workers.at(-1).hear({ kind: "crashed", message: "out of memory" });
  assert.match(scheduler.resultOf(run(0.1)).error, /stopped twice.*out of memory/);
  scheduler.demand(VIEW, undefined);
  scheduler.demand(VIEW, now(run(0.1)));
  pass(100);
  assert.equal(workOf(scheduler, run(0.1)), LIMIT);
});

test("a worker is sent a file once", (t) => {
  const { scheduler, pass, workers } = pretend(t);
  const files = new Map([["mine", { id: 1, bytes: new Uint8Array(5), choice: {} }]]);
  for (const lambda of [1, 2, 3]) {
    const plan = RACE.plan({ ...stateOf(""), data: "file", table: "mine", lambda, budget: LIMIT, files });
    scheduler.demand(VIEW, now(plan["fista.1"]));
    pass(200);
    scheduler.demand(VIEW, undefined);
  }
  assert.deepEqual(
    workers.map((worker) => worker.files.length),
    [1],
  );
});

for (const [cores, resting] of [
  [1, [true, false]],
  [2, [false, true]],
  [4, [false, false, false, true]],
  [8, [false, false, false, false]],
]) {
  test(`with ${cores} cores, a frame borrows one only from a worker that needs it, and gives it back`, (t) => {
    const { scheduler, workers, pass } = pretend(t, { cores });
    scheduler.demand(VIEW, now(...[..."abcd"].map((name) => run(0.1, name))));
    scheduler.lendCore();
    assert.deepEqual(
      scheduler.workers.map((_, index) => workers[index]?.isResting === true),
      resting,
    );
    pass(500);
    assert.ok(scheduler.isIdle);
  });
}
