// The book's exercises, by the names that its Markdown gives them. Each is judged by the results that its figure shows.
import { conditions } from "../api";
import type { OwnMethods } from "../methods/own-methods";
import { TEMPLATES } from "../methods/templates";
import type { Trace, Trajectory } from "../solver/types";
import type { State } from "../state/state";
import { count, counted, short } from "../ui/format";
import { bentPath } from "../views/book/bent-path";
import type { Play } from "../views/games/study";
import type { Paths } from "../views/geometry/study";
import type { Findings } from "../views/guarantees/study";
import type { Race } from "../views/race/study";
import type { Solution } from "../views/solution/study";
import { type BookFigure, GAME_STEPS, SMALL, VALLEY, WORST } from "./figures";

export type Verdict = { isRight: boolean; words: string };

/** `judge` is given the data of the first figure's study, once all its runs have ended. */
export type Exercise = BookFigure & { judge(data: never): Verdict; takesCode?: boolean };

const right = (words: string): Verdict => ({ isRight: true, words });
const wrong = (words: string): Verdict => ({ isRight: false, words });

function threeFeatures({ found: { optimum, names } }: Solution): Verdict {
  const left = names.filter((_, j) => optimum?.[j] !== 0);
  if (left.length === 3) return right(`Only ${left[0]}, ${left[1]} and ${left[2]} are left.`);
  return wrong(`This λ leaves ${counted(left.length, "measurement")}.`);
}

/** Near the edge a run is so slow that it is cut off first. On a quadratic its error then still falls, to the last. */
function converges({ status, objective: { y } }: Trajectory): boolean {
  return status === "converged" || (status === "limit" && (y.at(-1) as number) < (y[y.length >> 1] as number));
}

const tracesOf = ({ runs }: Paths): [Trajectory, Trajectory] => runs.map(({ trace }) => trace) as never;

/** As α·L, for gradient descent. */
const EDGE = 2;

function longestStep(paths: Paths): Verdict {
  if (paths.state.step === EDGE) return wrong("With this step it bounces for ever, and gets neither lower nor higher.");
  if (!converges(tracesOf(paths)[0])) return wrong("With this step it does not reach the minimum.");
  if (paths.state.step < EDGE - 0.1) return wrong("It converges, but so does a longer step.");
  return right(`α·L = ${paths.state.step} converges, but only just.`);
}

function landOnZero(paths: Paths): Verdict {
  const [{ path, steps }] = tracesOf(paths);
  if (path.y[1] !== 0) return wrong(`The step lands at x₂ = ${short(path.y[1], 2)}.`);
  const tip = Math.abs(steps[0]?.target[1] ?? 0);
  if (paths.state.penalty > tip + 0.02) return wrong("It lands on the axis, but so it does with a smaller λ.");
  return right(`The arrow ends ${short(tip, 2)} from the axis, and αλ just covers that.`);
}

function momentumHurts(paths: Paths): Verdict {
  const [plain, fista] = tracesOf(paths);
  if (!converges(plain)) return wrong("With this step forward-backward fails too.");
  if (fista.status !== "diverged") return wrong("FISTA has not flown out.");
  return right("Forward-backward converges, and FISTA does not.");
}

function stepOfSix(paths: Paths): Verdict {
  const [trace] = tracesOf(paths);
  if (converges(trace)) return right(`With s·L = ${paths.state.scout}, the step of six converges.`);
  return wrong(trace.status === "stalled" ? "The run stops short of the minimum." : "The run leaves the valley.");
}

function bestStep(state: State): Verdict {
  const { q, best } = bentPath(state);
  const share = (q(0) - q(state.along)) / (q(0) - q(best));
  if (share >= 0.99) return right(`The exact search takes α·L = ${short(best)}, and you gain nearly as much.`);
  return wrong(`A ${state.along < best ? "longer" : "shorter"} step lowers F more.`);
}

function insideC2({ state: { scout, step } }: Findings): Verdict {
  if (!conditions({ scout, step }).includes("C2")) return wrong(`s·L = ${scout} and α·L = ${step} do not satisfy C2.`);
  return step >= 0.8 ? right("These steps satisfy C2.") : wrong("These steps satisfy C2, but α·L is under 0.8.");
}

const SEVEN = 7;
const HARDER = 0.02;

function sevenSteps({ worst, mistakes }: Findings): Verdict {
  const [own, plain] = worst?.runs.map(({ trace }) => trace.points.at(-1)) ?? [];
  if (mistakes?.own1 || !own || !plain)
    return wrong("Its worst case cannot be computed, for the reason under the code.");
  if (own.gradients > SEVEN) return wrong(`Your method takes ${own.gradients} gradients.`);
  if (own.whyUnbounded) return wrong(`Nothing bounds your method: ${own.whyUnbounded}.`);
  const words = `Your worst case is ${short(own.value)}, and that of 1/L is ${short(plain.value)}.`;
  // A gain too small to print is none.
  if (own.value >= 0.995 * plain.attained) return wrong(words);
  return right(own.value < HARDER ? words : `${words} Can you get under ${HARDER}?`);
}

const workOf = ({ status, work }: Trace): number => (status === "converged" ? (work.at(-1) ?? 0) : Infinity);

function outcomeOf(name: string, trace: Trace): string {
  const spent = count(trace.work.at(-1) ?? 0);
  if (trace.status === "limit") return `${name} has not converged after ${spent}`;
  return trace.status === "converged" ? `${name} needs ${spent}` : `${name} does not converge`;
}

function raced(name: string, trace: Trace, rivalName: string, rival: Trace): Verdict {
  const words = `${outcomeOf(name, trace)}, and ${outcomeOf(rivalName, rival)}.`;
  return { isRight: workOf(trace) < workOf(rival), words };
}

function fistaWins({ runs }: Race): Verdict {
  const [fista, extragradient] = runs.map(({ trace }) => trace) as [Trace, Trace];
  return raced("FISTA", fista, "extragradient", extragradient);
}

function beatFista({ runs: [fista, own], mistakes }: Race): Verdict {
  if (!fista || !own || mistakes.own1) return wrong("The code has a mistake, which is named under it.");
  return raced("Your method", own.trace, "FISTA", fista.trace);
}

function tightestSpiral({ state: { gamescout, gamestep }, runs: [run] }: Play): Verdict {
  const factor = run?.stability?.factor ?? 1;
  const words = `Each step multiplies the distance by ${short(factor)}`;
  const best = gamescout / (1 + gamescout ** 2);
  if (Math.abs(gamestep - best) <= 0.05) return right(`${words}.`);
  return wrong(`${words}, and a ${gamestep < best ? "longer" : "shorter"} step does better.`);
}

function startingFrom(code: string): string {
  const methods: OwnMethods = [{ name: "Your method", code }];
  return `editor=own1&code=${encodeURIComponent(JSON.stringify(methods))}`;
}

const DESCENT = `for k in range(iterations):
    step = 1
    x = x - step / L * grad(x)`;
const UP_TO_EDGE = { step: { from: 0.5, to: 2.5, step: 0.01 } };

export const EXERCISES: Record<string, Exercise> = {
  "three-features": {
    link: "view=solution&data=diabetes&scale=sum&lambda=30",
    figures: ["path"],
    sliders: ["lambda"],
    staging: { ranges: { lambda: { from: 1, to: 1000, step: 0.01, log: true } } },
    look: "tall",
    judge: threeFeatures,
  },
  "longest-step": {
    link: `${VALLEY}&delta=0.5&method=forward-backward`,
    figures: ["map"],
    sliders: ["step"],
    staging: { paths: ["forward-backward.own"], ranges: UP_TO_EDGE },
    look: "tall fixed",
    judge: longestStep,
  },
  threshold: {
    link: "view=geometry&method=forward-backward&penalty=0.09&frame=1&x1=-0.6&x2=0.3",
    figures: ["step"],
    sliders: ["penalty"],
    staging: { paths: ["forward-backward.own"], ranges: { penalty: { from: 0, to: 0.5, step: 0.01 } } },
    look: "tall fixed",
    judge: landOnZero,
  },
  "momentum-hurts": {
    link: `${VALLEY}&delta=0.5&method=fista`,
    figures: ["map", "convergence"],
    sliders: ["step"],
    staging: { paths: ["forward-backward.own", "fista.own"], work: 300, ranges: UP_TO_EDGE },
    look: "pair fixed",
    judge: momentumHurts,
  },
  "step-of-six": {
    link: `${VALLEY}&delta=0.6&scout=0.3&step=6`,
    figures: ["map", "convergence"],
    sliders: ["scout"],
    staging: { paths: ["extragradient.own"], work: 300 },
    look: "pair fixed",
    judge: stepOfSix,
  },
  "best-step": {
    link: "view=book&fromx=-1.7&fromy=0.9&along=0.5",
    figures: ["path"],
    sliders: ["along"],
    look: "tallest fixed",
    judge: bestStep,
  },
  "inside-c2": {
    link: `view=guarantees&${SMALL}&lambda=0.008&scout=0.6&step=2&bound=sublinear`,
    figures: ["plane"],
    sliders: ["scout", "step"],
    staging: { ranges: { step: { from: 0.05, to: 2.5, step: 0.01 } } },
    look: "tall",
    judge: insideC2,
  },
  "seven-steps": {
    link: `${WORST}&worstmethod=own1&worstg=zero&iterations=${SEVEN}&rivals=forward-backward.1&${startingFrom(DESCENT)}`,
    figures: ["worst", "function"],
    sliders: [],
    look: "pair",
    takesCode: true,
    judge: sevenSteps,
  },
  "fista-wins": {
    link: `${SMALL}&delta=0.5&lambda=0.02&runs=fista.1,extragradient.exact`,
    figures: ["convergence"],
    sliders: ["delta", "lambda"],
    staging: {
      ranges: { delta: { from: 0.1, to: 0.9, step: 0.01 }, lambda: { from: 0.001, to: 0.03, step: 0.02, log: true } },
    },
    judge: fistaWins,
  },
  "beat-fista": {
    link: `${SMALL}&delta=0.3&lambda=0.008&runs=fista.1&${startingFrom(TEMPLATES.fista.code)}`,
    figures: ["convergence"],
    sliders: [],
    takesCode: true,
    judge: beatFista,
  },
  "fastest-spiral": {
    link: "view=games&gamemethods=extragradient&gamescout=0.8&gamestep=0.1&startx=1.6&starty=0",
    figures: ["map"],
    sliders: ["gamestep"],
    staging: { ranges: { gamestep: GAME_STEPS } },
    look: "tallest fixed",
    judge: tightestSpiral,
  },
};
