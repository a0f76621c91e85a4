// Four methods on a few problems, each with the best of several steps.
import type { Study } from "../../figure/study";
import { RULES, RUN_SETTINGS, type Rule, type RunId, runSettingsOf } from "../../methods/runs";
import { TEMPLATES } from "../../methods/templates";
import { PROBLEM_SETTINGS } from "../../problems/list";
import { inputOf, problemOf } from "../../problems/requests";
import { type Job, newJob } from "../../solver/jobs";
import type { Result } from "../../solver/protocol";
import type { GameRunSettings, GameSettings, GameTrace, Trace } from "../../solver/types";
import { defaultsOf, type Patch, remembered, type State } from "../../state/state";

export const ENTRANTS = ["forward-backward", "fista", "fista-restart", "extragradient"] as const;
type Entrant = (typeof ENTRANTS)[number];

/** Of work. A run that has not converged by then is out. */
export const BUDGET = 30_000;

/** One run of an entrant. `step` says what sets it apart from the entrant's others. */
type Attempt = { step: string; job: Job<Trace | GameTrace> };
type Problem = { name: string; attempts(entrant: Entrant, seed: number): Attempt[] };

const STEP_RULES: Rule[] = ["1", "backtracking", "exact"];
const SMALL: Patch = { samples: 60, features: 120 };

export const LASSOS: Record<string, Patch> = {
  "Mild valley": { ...SMALL, delta: 0.1, nonzeros: 20 },
  "Narrow valley, small support": { ...SMALL, delta: 0.9, nonzeros: 5 },
  "Narrow valley, large support": { ...SMALL, delta: 0.9, nonzeros: 40 },
  Diabetes: { data: "diabetes", scale: "sum", lambda: 10 },
};

function lasso([name, settings]: [string, Patch]): Problem {
  function attempts(entrant: Entrant, seed: number): Attempt[] {
    const state = {
      ...defaultsOf({ ...PROBLEM_SETTINGS, ...RUN_SETTINGS }),
      ...settings,
      seed,
      files: new Map(),
    } as State;
    const options = { input: inputOf(state), workLimit: BUDGET, isOnlyEnd: true };
    return STEP_RULES.map((rule) => {
      const run = runSettingsOf(state, `${entrant}.${rule}` as RunId);
      return { step: RULES[rule].name, job: newJob("startRun", [problemOf(state), run], options) };
    });
  }
  return { name, attempts };
}

const GAME_STEPS = [0.1, 0.5, 0.9];
/** In a game, one evaluation of both players' slopes counts as a gradient does. */
const WORK_OF_EVALUATION = 2;

/** Momentum is not built in for games, so its usual lines are run as a user's would be. */
const IN_GAMES: Record<Entrant, GameRunSettings["method"]> = {
  "forward-backward": { builtIn: "forward-backward" },
  fista: { code: TEMPLATES.fista.code },
  "fista-restart": { code: TEMPLATES["fista-restart"].code },
  extragradient: { builtIn: "extragradient" },
};

function game(name: string, settings: GameSettings, start: number[]): Problem {
  const shared = { scout: RUN_SETTINGS.scout.initial, start, tolerance: 1e-6, budget: BUDGET / WORK_OF_EVALUATION };
  const attempts = (entrant: Entrant): Attempt[] =>
    GAME_STEPS.map((step) => ({
      step: `${step}/L`,
      job: newJob("startGame", [settings, { ...shared, method: IN_GAMES[entrant], step }], { isOnlyEnd: true }),
    }));
  return { name, attempts };
}

const PROBLEMS: Problem[] = [
  ...Object.entries(LASSOS).map(lasso),
  game("The game xy", { plane: 90 }, [0.8, 0.6]),
  game("Rock, paper, scissors", "rock-paper-scissors", [0.6, 0.2, 0.2, 0.1, 0.45, 0.45]),
];

/** With the attempts of each entrant, in their order. */
type Row = { problem: string; attempts: Attempt[][] };

/** They are read again whenever a result comes in. */
const rowsWithSeed = remembered(5, (seed: number): Row[] =>
  PROBLEMS.map(({ name, attempts }) => ({
    problem: name,
    attempts: ENTRANTS.map((entrant) => attempts(entrant, seed)),
  })),
);

/** The best attempt that converged, or "none" if none did. */
export type Finish = { work: number; step: string } | "none" | "running";
/** The `winners` are known once the whole row is. */
export type Standing = { problem: string; finishes: Finish[]; winners: Entrant[] };

function workOf(trace: Trace | GameTrace): number {
  return "evaluations" in trace ? WORK_OF_EVALUATION * trace.evaluations : (trace.work.at(-1) ?? 0);
}

type Results = Partial<Record<string, Result<Trace | GameTrace>>>;

function finishOf(attempts: Attempt[], results: Results): Finish {
  if (!attempts.every(({ job }) => results[job.key]?.isFinished)) return "running";
  const converged = attempts.flatMap(({ step, job }) => {
    const trace = results[job.key]?.value;
    return trace?.status === "converged" ? [{ work: workOf(trace), step }] : [];
  });
  return converged.sort((a, b) => a.work - b.work)[0] ?? "none";
}

function standingIn({ problem, attempts }: Row, results: Results): Standing {
  const finishes = attempts.map((ofEntrant) => finishOf(ofEntrant, results));
  const works = finishes.map((finish) => (typeof finish === "string" ? Number.POSITIVE_INFINITY : finish.work));
  const least = Math.min(...works);
  const isDecided = !finishes.includes("running") && Number.isFinite(least);
  return { problem, finishes, winners: ENTRANTS.filter((_, index) => isDecided && works[index] === least) };
}

export const CONTEST: Study<Record<string, Attempt["job"]>, Standing[]> = {
  plan({ seed }) {
    const attempts = rowsWithSeed(seed).flatMap((row) => row.attempts.flat());
    return Object.fromEntries(attempts.map(({ job }) => [job.key, job]));
  },
  read: ({ state, results }) => rowsWithSeed(state.seed).map((row) => standingIn(row, results)),
  isLive: true,
};
