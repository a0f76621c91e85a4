// Messages between the page and a worker.
import type { Facts, ProblemSettings, Progress, Questions, Racer, Result } from "./types";

export type Lane = { problem: ProblemSettings; racer: Racer };
export type Steering = { workLimit: number; paused: boolean };
export type Task =
  { kind: "question"; name: keyof Questions; args: unknown[] } | ({ kind: "race"; lanes: Lane[] } & Steering);

export type Order =
  | { kind: "module"; module: WebAssembly.Module }
  | { kind: "task"; job: number; task: Task; file: Uint8Array | undefined }
  | ({ kind: "steer" } & Steering);

export type LaneSetUp = { facts: Facts; guarantee: Result<string> };
export type Outcome =
  | { kind: "answer"; value: unknown }
  | { kind: "progress"; setUp: LaneSetUp[] | undefined; lanes: Progress[]; resting: boolean };

export type Report = { job: number } & (
  | Outcome
  | { kind: "received" }
  | { kind: "refused" | "crashed"; message: string }
);
