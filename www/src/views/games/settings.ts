import {
  choice,
  declared,
  entryOf,
  formulaText,
  number,
  other,
  ranging,
  type Setting,
  subset,
  toggle,
} from "../../state/kinds";
import { keysOf } from "../../state/state";
import { tidyName } from "./cost-names";
import { parseCost, printCost } from "./cost-text";
import { GAME_METHODS } from "./methods";

const SHARE = { min: 0, max: 1 };
const METHODS = keysOf(GAME_METHODS);
const FIRST_COST = [
  [2, -1, 0, 1],
  [-2, 3, 1, -1],
  [1, -2, -1, 3],
];

function names(label: string): Setting<string[]> {
  const parse = (text: string): string[] | undefined => {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list) && list.every((name) => typeof name === "string") ? list.map(tidyName) : undefined;
  };
  return other<string[]>([], { label, expects: 'a list such as ["Heads","Tails"]', print: JSON.stringify, parse });
}

export const SETTINGS = declared({
  payoff: formulaText("Φ(x, y)", "x*y + (x^4 - y^4)/40"),
  phi: ranging(90, "φ, angle in degrees", { from: 0, to: 90, step: 1 }),
  gamescout: ranging(0.5, "s·L, scout step", { from: 0.01, to: 1.2, step: 0.01 }),
  gamestep: number(0.5, { label: "α·L, step", min: 0.05, max: 12, slider: { from: 0.05, to: 2, step: 0.01 } }),
  tied: toggle(false, { label: "Keep s = α" }),
  gamemethods: subset(METHODS, METHODS, { label: "Methods" }),
  beside: choice("stability", { stability: "stable steps", step: "one step" }, { label: "Also show" }),
  gamemethod: entryOf("extragradient", GAME_METHODS, "One step of"),
  move: number(2, { label: "Move by move", min: 0, max: 800, whole: true, slider: { from: 0, to: 100, step: 1 } }),
  startx: number(0.8, { label: "Start x", min: -2, max: 2 }),
  starty: number(0.6, { label: "Start y", min: -2, max: 2 }),
  xrock: number(0.58, { label: "Start x: rock", ...SHARE }),
  xpaper: number(0.21, { label: "Start x: paper", ...SHARE }),
  yrock: number(0.1, { label: "Start y: rock", ...SHARE }),
  ypaper: number(0.45, { label: "Start y: paper", ...SHARE }),
  trail: choice("iterates", ["iterates", "average"], { label: "Triangles" }),
  measure: choice("gap", ["gap", "distance"], { label: "y axis" }),
  rows: number(10, { label: "Rows", min: 1, max: 1000, whole: true }),
  cols: number(20, { label: "Columns", min: 1, max: 1000, whole: true }),
  cost: other(FIRST_COST, {
    label: "The matrix M",
    help: "One row on each line, or paste it from a spreadsheet, Python or R.",
    expects: "a matrix such as 0,1;1,0, of at most 2,500 numbers",
    print: printCost,
    parse: parseCost,
    writing: { describe: (cost) => `a ${cost.length} × ${cost[0]?.length} game`, pieces: (cost) => [printCost(cost)] },
  }),
  gains: choice("column", { row: "x, rows", column: "y, columns" }, { label: "Who gains" }),
  rownames: names("The rows’ names"),
  colnames: names("The columns’ names"),
  evaluations: number(4000, { label: "Evaluations of G", min: 10, max: 1e6, whole: true }),
});
