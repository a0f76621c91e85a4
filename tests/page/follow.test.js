// What is shown in a drag, and what is computed ahead of one.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SETTINGS } from "../../www/src/app/settings.ts";
import { Follower, READABLE_MS, SHORT_SET_UP_MS, STAND_IN_MS } from "../../www/src/follow/follower.ts";
import { scaleOf } from "../../www/src/follow/scale.ts";
import { LULL_MS, WorkAhead } from "../../www/src/follow/work-ahead.ts";
import { DELTA, LIMIT, pretend, run } from "./fake-workers.js";

const DRAG = { scale: DELTA };
const plan = ({ delta, seed = 1 }) => ({ a: run(delta, `a${seed}`), b: run(delta, `b${seed}`) });

/** A page whose race at δ = 0.3 has finished. Each of its two runs takes `cost`. */
function page(t, options) {
  const world = pretend(t, options);
  const follower = new Follower(world.scheduler, plan, () => {
    const { state, results } = follower.shown ?? {};
    for (const result of Object.values(results ?? {})) assert.equal(result?.value?.delta ?? state.delta, state.delta);
  });
  const ahead = new WorkAhead(world.scheduler);
  follower.follow({ delta: 0.3 });
  while (!follower.isFinished) world.pass(10);
  world.started.length = 0;
  return Object.assign(world, {
    follower,
    ahead,
    aim(isAttended = true, state = { delta: 0.3 }) {
      ahead.setAim({
        state,
        cost: follower.lastCost,
        tracks: [{ track: follower.trackAlong(DELTA, state), isAttended }],
      });
    },
    computed: () => [...new Set(world.started.map(({ args: [problem] }) => problem.delta))],
    /** Drags from 0.3 to 1 in 2.1 s, and returns what was shown at each move. */
    sweep(seed) {
      return Array.from({ length: 70 }, (_, move) => {
        const delta = (31 + move) / 100;
        follower.follow({ delta, seed }, DRAG);
        world.pass(30);
        return { delta, shown: follower.shown };
      });
    },
  });
}

test("a slider's stops are the values that its element gives", () => {
  const [delta, lambda] = ["delta", "lambda"].map((key) => scaleOf(key, SETTINGS[key].slider));
  assert.deepEqual([delta.length, delta.valueAt(57), delta.valueAt(150)], [150, 0.57, 1.5]);
  assert.deepEqual(
    [lambda.length, lambda.valueAt(0), lambda.valueAt(172), lambda.valueAt(300)],
    [300, 3.16e-5, 0.00166, 0.0316],
  );
  const iteration = scaleOf("k", { from: 0, to: 9999, step: 1 });
  assert.ok(
    iteration.length <= 700 && Number.isInteger(iteration.valueAt(7)) && iteration.valueAt(iteration.length) <= 9999,
  );
});

test("work ahead goes from coarse to fine, leaves the first worker free, and has an end", (t) => {
  const { aim, pass, computed, active, workers, started } = page(t, { cost: () => 50 });
  aim();
  pass(LULL_MS + 50);
  assert.deepEqual([workers[0].active.length, workers[1].active.length], [0, 2]);
  pass(60_000);
  const widestGap = (count) =>
    Math.max(
      ...[0, 0.3, ...computed().slice(0, count), 1.5].sort().map((delta, index, all) => delta - (all[index - 1] ?? 0)),
    );
  assert.ok(widestGap(8) < 0.21 && widestGap(18) < 0.11 && widestGap(150) < 0.011);
  assert.deepEqual([started.length, active()], [2 * 150, []]);
});

test("it ends when its time is spent, and sooner on a slider that nobody is at", (t) => {
  const { aim, pass, computed, active } = page(t, { cost: () => 500 });
  aim(false);
  pass(60_000);
  assert.equal(computed().length, 4);
  aim(true);
  pass(60_000);
  assert.deepEqual([computed().length, active()], [25, []]);
});

test("it does not start on races that take long", (t) => {
  const { aim, pass, computed } = page(t, { cost: () => 4000 });
  aim();
  pass(20_000);
  assert.deepEqual(computed(), []);
});

test("it ends even if a cheap race has endless neighbours", (t) => {
  const { aim, pass, active } = page(t, { cost: ({ args: [problem] }) => (problem.delta === 0.3 ? 50 : 1e9) });
  aim();
  pass(20_000);
  assert.equal(active().length, 2);
  pass(12_000);
  assert.deepEqual(active(), []);
});

test("every slider in which the curves lag is named, and no other", (t) => {
  const { follower } = page(t);
  follower.follow({ delta: 0.3, seed: 2, zoom: 3 }, DRAG);
  assert.deepEqual(
    ["delta", "seed", "zoom"].filter((key) => follower.lags(key)),
    ["delta", "seed"],
  );
  follower.follow({ delta: 0.3, seed: 2, zoom: 3 });
  assert.deepEqual(
    ["delta", "seed", "zoom"].filter((key) => follower.lags(key)),
    ["seed"],
  );
});

test("it spends its time where races are cheap, and does not fill the store", (t) => {
  const { aim, pass, computed, scheduler } = page(t, {
    capacity: 60_000,
    cost: ({ args: [problem] }) => (problem.delta < 0.3 ? 2500 : 50),
  });
  aim();
  pass(60_000);
  assert.ok(
    computed()
      .slice(0, 8)
      .filter((delta) => delta < 0.3).length <= 1,
  );
  assert.ok(computed().length > 10 && computed().length < 40);
  assert.ok(computed().every((delta) => scheduler.resultOf(run(delta, "a1"))));
});

test("without an aim it rests at once, and it stops at a race that is refused", (t) => {
  const { aim, ahead, pass, active, computed } = page(t, { refuses: ({ args: [problem] }) => problem.delta > 0.8 });
  aim();
  pass(LULL_MS + 50);
  ahead.setAim(undefined);
  assert.deepEqual(active(), []);
  pass(5000);
  assert.equal(computed().length, 1);
  aim();
  pass(60_000);
  assert.equal(computed().filter((delta) => delta > 0.8).length, 1);
});

test("after work ahead a drag shows finished races near the hand, and the exact one when it stops", (t) => {
  const { aim, ahead, pass, sweep, follower } = page(t, { cost: () => 150 });
  aim();
  pass(8000);
  ahead.setAim(undefined);
  for (const { delta, shown } of sweep()) assert.ok(shown.isFinished && Math.abs(shown.state.delta - delta) <= 0.05);
  follower.follow({ delta: 1.013 }, DRAG);
  for (let waited = 0; follower.isPending; waited += 10) {
    assert.ok(follower.shown.isFinished && follower.isStandingIn && waited < 400);
    pass(10);
  }
  assert.deepEqual([follower.shown.state.delta, follower.shown.isFinished], [1.013, true]);
});

for (const [cost, leastWork] of [
  [100, LIMIT],
  [1000, 0.25 * LIMIT],
  [10_000, 0.05 * LIMIT],
]) {
  test(`with nothing ready, races of ${cost} ms get far enough to be seen, several times in a drag`, (t) => {
    const pictures = [
      ...new Set(
        page(t, { cost: () => cost })
          .sweep(2)
          .map(({ shown }) => shown),
      ),
    ].slice(1);
    assert.ok(new Set(pictures.map(({ key }) => key)).size >= (cost > 1000 ? 3 : 7));
    for (const { state, results } of pictures) assert.ok(state.seed === 2 && results.a.value.work[0] >= leastWork);
  });
}

test("in a drag the curves never run ahead of the hand, and never turn back", (t) => {
  const costs = [() => 150, () => 1500, ({ args: [problem] }) => 20 + 900 * (1.5 - problem.delta)];
  const world = page(t, { cost: (task) => costs[task.args[1].name.slice(1) % costs.length](task) });
  const { follower, ahead, aim, pass } = world;
  let seed = 0;
  for (const waited of [0, 700, 3000, 9000])
    for (const pace of [10, 30, 120])
      for (const [from, to] of [
        [30, 110],
        [120, 20],
      ]) {
        seed++;
        follower.follow({ delta: from / 100, seed });
        while (!follower.isFinished) pass(10);
        aim(true, { delta: from / 100, seed });
        pass(waited);
        ahead.setAim(undefined);
        const direction = Math.sign(to - from);
        let reached = from / 100;
        for (let hand = from + direction; hand !== to + direction; hand += direction) {
          follower.follow({ delta: hand / 100, seed }, DRAG);
          pass(pace);
          const { delta } = follower.shown.state;
          assert.ok(
            direction * (delta - reached) >= 0 && direction * (hand / 100 - delta) >= 0,
            `${reached}, then ${delta} at ${hand}`,
          );
          reached = delta;
        }
        assert.notEqual(reached, from / 100);
        follower.follow({ delta: to / 100, seed });
      }
});

test("a neighbour stands in after the release too, but not for ever", (t) => {
  const { follower, pass } = page(t, { cost: () => 3000 });
  follower.follow({ delta: 0.32 }, DRAG);
  pass(50);
  follower.follow({ delta: 0.32 });
  pass(STAND_IN_MS - 100);
  assert.deepEqual([follower.shown.state.delta, follower.isPending, follower.isSettingUp], [0.3, true, false]);
  pass(200);
  assert.deepEqual([follower.shown.state.delta, follower.shown.isFinished], [0.32, false]);
});

test("a key press shows its own curves as soon as they begin, and going back is instant", (t) => {
  const { follower, pass, started } = page(t, { cost: () => 1000 });
  follower.follow({ delta: 0.31 }, DRAG);
  follower.follow({ delta: 0.31 });
  pass(10);
  assert.deepEqual([follower.shown.state.delta, follower.shown.isFinished], [0.31, false]);
  follower.follow({ delta: 0.3 });
  assert.deepEqual([follower.shown.state.delta, follower.isFinished, started.length], [0.3, true, 2]);
});

test("a hand that stops does not wait for the set-up of a value that it has left", (t) => {
  const { follower, pass, active } = page(t, { setUp: ({ args: [problem] }) => (problem.delta === 0.8 ? 60_000 : 0) });
  for (const delta of [0.8, 1.2]) follower.follow({ delta }, DRAG);
  pass(READABLE_MS + 600);
  assert.deepEqual([follower.shown.state.delta, follower.isFinished, active()], [1.2, true, []]);
});

test("whatever the hand does, it ends on the exact race, and no curve goes by another's name", (t) => {
  const { follower, pass, aim } = page(t, {
    capacity: 30_000,
    cost: ({ args: [problem] }) => 20 + 600 * problem.delta,
  });
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  let state = { delta: 0.3 };
  for (let round = 0; round < 60; round++) {
    for (let move = 0; move < 12; move++) {
      const position = Math.min(150, Math.max(0, Math.round(100 * state.delta + 30 * (random() - 0.5))));
      state = random() < 0.1 ? { ...state, seed: round % 3 } : { ...state, delta: position / 100 };
      follower.follow(state, random() < 0.8 ? DRAG : undefined);
      if (random() < 0.2) aim(true, state);
      pass(200 * random() ** 3);
    }
    follower.follow(state, round % 2 ? DRAG : undefined);
    pass(3000);
    assert.deepEqual([follower.shown.state, follower.isFinished], [state, true]);
  }
});

test("a run that waits for a frame takes its first turn, and no more until it is told", (t) => {
  const { scheduler, pass, started } = pretend(t);
  const follower = new Follower(
    scheduler,
    ({ delta }) => ({ a: run(delta) }),
    () => {},
  );
  const work = () => follower.shown.results.a.value.work.at(-1);
  follower.follow({ delta: 0.1 }, undefined, { priority: "now", waitsForFrame: true });
  pass(300);
  assert.deepEqual([work(), follower.isPaused], [0.1 * LIMIT, false]);
  follower.goOn();
  pass(300);
  assert.deepEqual([work(), started.length], [LIMIT, 1]);
});

const OPENING = { priority: "now", waitsForFrame: true, isOpening: true };
const loadsOf = ({ workers }) => workers.map(({ assignments }) => assignments.length);

test("while the page opens, the runs begin on one of two cores, and after the first frame they have both", (t) => {
  const world = pretend(t);
  const follower = new Follower(world.scheduler, plan, () => {});
  follower.follow({ delta: 0.3 }, undefined, OPENING);
  world.pass(30);
  assert.ok(follower.shown.hasBegun && !follower.isFinished);
  assert.deepEqual(loadsOf(world), [2]);
  follower.goOn();
  assert.deepEqual(loadsOf(world), [1, 1]);
  world.pass(120);
  assert.ok(follower.isFinished);
});

test("a long set-up does not keep the second core waiting for that frame", (t) => {
  const world = pretend(t, { setUp: () => 5000 });
  new Follower(world.scheduler, plan, () => {}).follow({ delta: 0.3 }, undefined, OPENING);
  world.pass(SHORT_SET_UP_MS + 10);
  assert.deepEqual(loadsOf(world), [1, 1]);
  world.pass(1000);
  assert.ok(world.workers.every(({ isClosed }) => !isClosed));
});
