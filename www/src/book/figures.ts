// The book's figures, by the names that its Markdown gives them. Each is a choice from a view, as a scene is.
import type { Key, Staging } from "../state/state";

export type BookFigure = {
  /** The fragment that sets it up. */
  link: string;
  /** By their names in its view. */
  figures: string[];
  /** At most two. */
  sliders: Key[];
  staging?: Staging;
  /** Classes for `book.css`, which give its frame a shape before there is anything in it. */
  look?: string;
};

export const VALLEY = "view=geometry&penalty=0&x1=-0.84&x2=0.12";
export const SMALL = "samples=60&features=120";
export const WORST = "view=guarantees&panel=worst";

const DELTAS = { from: 0.1, to: 0.9, step: 0.01 };
export const GAME_STEPS = { from: 0.05, to: 1.2, step: 0.01 };
const RIVALS = "runs=forward-backward.1,forward-backward.exact,fista.1,extragradient.exact";

export const FIGURES: Record<string, BookFigure> = {
  "blurred-sky": {
    link: "data=stars&runs=&blur=1.5&y=distance",
    figures: ["restored"],
    sliders: ["blur"],
    look: "skies",
  },
  row: { link: "view=book", figures: ["row"], sliders: [] },
  "row-restored": { link: "view=book", figures: ["restored"], sliders: ["rowlambda"] },
  ridge: { link: "view=book&point=0.8&price=1", figures: ["ridge"], sliders: ["price"], look: "pair" },
  "restored-sky": {
    link: "data=stars&runs=fista.1&blur=1.5&budget=1200&y=distance",
    figures: ["restored"],
    sliders: ["lambda"],
    staging: { pointsOut: "picture", ranges: { lambda: { from: 2e-6, to: 2e-2, step: 0.25, log: true } } },
    look: "skies three",
  },
  parabola: { link: "view=book", figures: ["parabola"], sliders: ["stride"] },
  "parabola-and-penalty": { link: "view=book&point=1.6&price=0.9", figures: ["prox"], sliders: ["price"] },
  fan: { link: "view=book", figures: ["fan"], sliders: ["slope", "price"] },
  valley: {
    link: `${VALLEY}&delta=0.65&method=forward-backward`,
    figures: ["map", "convergence"],
    sliders: ["delta"],
    staging: { paths: ["forward-backward.own"], work: 400, ranges: { delta: { from: 0.1, to: 1, step: 0.01 } } },
    look: "pair",
  },
  momentum: {
    link: `${VALLEY}&delta=0.85&method=fista`,
    figures: ["map", "convergence"],
    sliders: ["delta"],
    staging: {
      paths: ["forward-backward.own", "fista.own", "fista-restart.own"],
      pointsOut: "overshoot",
      work: 700,
      ranges: { delta: { from: 0.5, to: 1, step: 0.01 } },
    },
    look: "pair",
  },
  "scout-step": {
    link: "view=geometry&delta=0.6&penalty=0&scout=0.8&step=3&x1=-0.84&x2=0.04",
    figures: ["step"],
    sliders: ["scout", "step"],
    staging: {
      paths: ["extragradient.own"],
      ranges: { scout: { from: 0.1, to: 1, step: 0.01 }, step: { from: 1, to: 6, step: 0.05 } },
    },
    look: "tall",
  },
  "long-step": {
    link: `${VALLEY}&delta=0.6&step=5`,
    figures: ["map", "convergence"],
    sliders: ["step"],
    staging: { paths: ["forward-backward.own", "extragradient.own"], work: 300 },
    look: "pair",
  },
  stall: {
    link: `${VALLEY}&delta=0.45&scout=1`,
    figures: ["map", "convergence"],
    sliders: ["scout"],
    staging: { paths: ["extragradient.own"], pointsOut: "scouts", work: 400 },
    look: "pair",
  },
  "bent-line": { link: "view=book", figures: ["search"], sliders: ["along"], look: "pair" },
  search: {
    link: "view=line-search&delta=0.9&run=forward-backward.exact&k=2&alpha=linear",
    figures: ["search"],
    sliders: ["k"],
    staging: { ranges: { k: { from: 0, to: 40, step: 1 } } },
    look: "tall",
  },
  conditions: {
    link: `view=guarantees&${SMALL}&lambda=0.008&scout=0.3&step=0.6&bound=sublinear`,
    figures: ["plane"],
    sliders: [],
    look: "tallest",
  },
  bound: {
    link: `${SMALL}&lambda=0.008&runs=extragradient.own&scout=0.3&step=0.6&theory=on&logx=on&x=iterations`,
    figures: ["convergence"],
    sliders: ["step"],
    staging: { ranges: { step: { from: 0.3, to: 2.5, step: 0.05 } } },
  },
  "worst-function": {
    link: `${WORST}&worstmethod=forward-backward&worstg=zero&rivals=`,
    figures: ["function"],
    sliders: ["iterations", "step"],
    staging: { ranges: { step: { from: 0.3, to: 2, step: 0.05 } } },
  },
  "worst-curve": {
    link: `${WORST}&scout=0.3&step=0.6&iterations=4`,
    figures: ["worst"],
    sliders: ["iterations", "scout"],
    staging: { ranges: { iterations: { from: 1, to: 7, step: 1 }, scout: { from: 0.05, to: 1, step: 0.05 } } },
    look: "tall",
  },
  sharp: {
    link: "view=guarantees&panel=kl&scout=0.3&step=0.6",
    figures: ["sharp", "run"],
    sliders: ["theta"],
    look: "pair",
  },
  race: {
    link: `delta=0.1&${RIVALS}&budget=12000`,
    figures: ["convergence", "support"],
    sliders: ["delta"],
    staging: { ranges: { delta: DELTAS } },
    look: "pair",
  },
  "held-support": {
    link: `${SMALL}&delta=0.1&nonzeros=20&${RIVALS}&budget=50000&logx=on`,
    figures: ["convergence", "support"],
    sliders: ["delta"],
    staging: { ranges: { delta: DELTAS } },
    look: "pair",
  },
  "spiral-step": {
    link: "view=games&gamemethods=extragradient&beside=step&startx=1.2&starty=0",
    figures: ["step"],
    sliders: ["gamescout", "gamestep"],
    staging: { ranges: { gamestep: GAME_STEPS } },
    look: "tall",
  },
  spiral: {
    link: "view=games&gamemethods=forward-backward,extragradient&gamestep=0.3&startx=1&starty=0",
    figures: ["map"],
    sliders: ["gamescout", "gamestep"],
    staging: { ranges: { gamestep: GAME_STEPS } },
    look: "tallest",
  },
  triangle: {
    link: "view=games&game=rock-paper-scissors&gamemethods=forward-backward,extragradient",
    figures: ["triangle"],
    sliders: ["gamestep"],
    staging: { ranges: { gamestep: GAME_STEPS } },
    look: "tallest",
  },
  winners: {
    link: "view=book",
    figures: ["winners"],
    sliders: ["seed"],
    staging: { ranges: { seed: { from: 1, to: 5, step: 1 } } },
    look: "tallest",
  },
};
