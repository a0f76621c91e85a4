// A worker's entry point. Tasks take short turns, so that a new order gets in between two of them.
import { initSync as initReader } from "../../generated/reader.js";
import { initSync as initSolver, listenToProgress } from "../../generated/solver.js";
import { type Execution, Executor } from "./executor";
import { type Assignment, isQuestion, type Order, type Report, type Update } from "./protocol";

const TURN_MS = 3;
/** A run's first turn is short, so that every curve appears at once. */
const FIRST_TURN_MS = 1;
const STREAM_MS = 30;
const PROGRESS_MS = 100;
/** A worker with nothing to stream still shows that it is alive. */
const HEARTBEAT_MS = 500;

type Slot = Assignment & {
  execution?: Execution;
  error?: string;
  isFinished: boolean;
  hasNews: boolean;
  cost: number;
  lastTurn: number;
};

let executor: Executor;
let hasReader = false;
let isResting = false;
let slots: Slot[] = [];
let turnCount = 0;
let reportedAt = 0;
let isTurnScheduled = false;
// Unlike setTimeout, a message to oneself is not delayed.
const wakeUp = new MessageChannel();

function post(report: Report): void {
  self.postMessage(report);
}

function report(starting?: number): void {
  const updates: Update[] = [];
  for (const slot of slots) {
    const { id, task, execution, error, isFinished, cost } = slot;
    if (!slot.hasNews || !(isFinished || (slot.mode !== "quiet" && !isQuestion(task)))) continue;
    slot.hasNews = false;
    const outcome = error === undefined ? { value: execution?.value(), facts: execution?.facts } : { error };
    updates.push({ id, result: { ...outcome, isFinished, cost }, workLimit: task.workLimit });
  }
  post({ kind: "updates", updates, starting });
  reportedAt = performance.now();
}

function reportProgress(share: number): void {
  if (performance.now() - reportedAt < PROGRESS_MS) return;
  post({ kind: "progress", share });
  reportedAt = performance.now();
}

/** Every run starts before any goes on. Questions are answered one by one, as they share one replay. */
function nextSlot(): Slot | undefined {
  const isHeld = (slot: Slot): boolean =>
    slot.mode === "held" || (slot.pausesOnceBegun === true && slot.execution !== undefined);
  const open = slots.filter((slot) => !isHeld(slot) && !slot.isFinished);
  return (
    open.find((slot) => !isQuestion(slot.task) && !slot.execution) ??
    open.find((slot) => isQuestion(slot.task)) ??
    open.sort((a, b) => a.lastTurn - b.lastTurn)[0]
  );
}

function takeTurn(): void {
  const slot = nextSlot();
  if (!slot || isResting) return;
  const isFirst = !slot.execution;
  if (isFirst) report(slot.id);
  if (slot.task.table !== undefined && !hasReader) return;
  const started = performance.now();
  try {
    slot.execution ??= executor.start(slot.task);
    slot.isFinished = slot.execution.advance(isFirst ? FIRST_TURN_MS : TURN_MS, slot.task.workLimit);
  } catch (error) {
    // The solver refuses bad input with a plain Error; anything else leaves it in an unknown state.
    if (!(error instanceof Error && error.name === "Error")) {
      post({ kind: "crashed", message: error instanceof Error ? error.message : String(error) });
      return;
    }
    Object.assign(slot, { error: error.message, isFinished: true });
  }
  const now = performance.now();
  Object.assign(slot, { hasNews: true, cost: slot.cost + now - started, lastTurn: ++turnCount });
  if (isFirst || slot.isFinished || now - reportedAt >= (slot.mode === "quiet" ? HEARTBEAT_MS : STREAM_MS)) report();
  scheduleTurn();
}

function scheduleTurn(): void {
  if (!isTurnScheduled) wakeUp.port2.postMessage(null);
  isTurnScheduled = true;
}

function assign(assignments: Assignment[]): void {
  for (const slot of slots) if (!assignments.some(({ id }) => id === slot.id)) slot.execution?.free?.();
  slots = assignments.map((assignment) => {
    const old = slots.find(({ id }) => id === assignment.id);
    const isExtended = old && old.task.workLimit !== assignment.task.workLimit;
    const kept = old ?? { isFinished: false, hasNews: false, cost: 0, lastTurn: 0 };
    return { ...kept, ...assignment, ...(isExtended && { isFinished: false, hasNews: false }) };
  });
}

wakeUp.port1.onmessage = (): void => {
  isTurnScheduled = false;
  takeTurn();
};

self.onmessage = ({ data: order }: MessageEvent<Order>): void => {
  if (order.kind === "assign") {
    const known = executor.files;
    executor.files = new Map(order.files.map(([file, bytes]) => [file, bytes ?? known.get(file) ?? new Uint8Array()]));
    assign(order.assignments);
  } else if (order.kind === "rest") {
    isResting = order.isResting;
  } else if (order.kind === "solver") {
    initSolver({ module: order.module });
    executor = new Executor();
    listenToProgress(reportProgress);
  } else {
    initReader({ module: order.module });
    hasReader = true;
  }
  scheduleTurn();
};
