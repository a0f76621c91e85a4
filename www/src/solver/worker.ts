// A worker's entry point. A race goes in short rounds, so that a new order gets in between two of them.
import { initSync, Lab } from "../../generated/extragradient.js";
import type { Lane, LaneSetUp, Order, Report, Steering, Task } from "./protocol";
import type { Progress } from "./types";

/** The first round is short, so that curves appear at once. */
const FIRST_ROUND_MS = 8;
const ROUND_MS = 16;
const WARM_UP_MS = 6;

type Race = Steering & { job: number; laneCount: number; running: number; setUp: LaneSetUp[] | undefined };

const warmed = new Set<string>();
let lab: Lab;
let race: Race | undefined;
let isRoundScheduled = false;
// Unlike setTimeout, a message to oneself is not delayed.
const wakeUp = new MessageChannel();

function report(message: Report): void {
  self.postMessage(message);
}

function guarded(job: number, action: () => void): void {
  try {
    action();
  } catch (error) {
    race = undefined;
    // The solver refuses bad input with a plain Error; anything else leaves it in an unknown state.
    const kind = error instanceof Error && error.name === "Error" ? "refused" : "crashed";
    report({ job, kind, message: error instanceof Error ? error.message : String(error) });
  }
}

function runRound(current: Race): void {
  const slice = (current.setUp ? FIRST_ROUND_MS : ROUND_MS) / Math.max(1, current.running);
  const lanes = Array.from(
    { length: current.laneCount },
    (_, lane): Progress => lab.advance(lane, slice, current.workLimit),
  );
  current.running = lanes.filter((lane) => lane.status === null).length;
  const resting = current.paused || current.running === 0;
  report({ job: current.job, kind: "progress", setUp: current.setUp, lanes, resting });
  current.setUp = undefined;
  if (!resting) scheduleRound();
}

function scheduleRound(): void {
  if (!isRoundScheduled) wakeUp.port2.postMessage(null);
  isRoundScheduled = true;
}

/** A browser compiles wasm as it is first used. A trial keeps that off the clock of whichever run comes first. */
function warmUp(lanes: Lane[]): void {
  for (const { problem, racer } of lanes) {
    const kind = `${racer.method} ${typeof racer.rule === "string" ? racer.rule : "fixed"} ${problem.loss}`;
    if (warmed.has(kind)) continue;
    warmed.add(kind);
    lab.addLane(problem, racer);
    lab.advance(0, WARM_UP_MS, 1000);
    lab.clearLanes();
  }
}

function begin(job: number, task: Task): void {
  if (task.kind === "question") {
    report({ job, kind: "answer", value: Reflect.apply(lab[task.name], lab, task.args) });
    return;
  }
  lab.clearLanes();
  warmUp(task.lanes);
  const setUp = task.lanes.map(({ problem, racer }) => ({
    guarantee: lab.addLane(problem, racer),
    facts: lab.facts(problem),
  }));
  race = { job, setUp, laneCount: setUp.length, running: setUp.length, workLimit: task.workLimit, paused: task.paused };
  runRound(race);
}

wakeUp.port1.onmessage = (): void => {
  isRoundScheduled = false;
  const current = race;
  if (current) guarded(current.job, () => runRound(current));
};

self.onmessage = ({ data: order }: MessageEvent<Order>): void => {
  if (order.kind === "module") {
    initSync({ module: order.module });
    lab = new Lab();
  } else if (order.kind === "task") {
    race = undefined;
    report({ job: order.job, kind: "received" });
    guarded(order.job, () => {
      if (order.file) lab.openFile(order.file);
      begin(order.job, order.task);
    });
  } else if (race) {
    Object.assign(race, { workLimit: order.workLimit, paused: order.paused });
    scheduleRound();
  }
};
