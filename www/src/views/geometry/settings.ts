import { METHODS, RULES, type Rule } from "../../methods/runs";
import { choice, declared, formulaText, number, ranging, toggle } from "../../state/kinds";
import { keysOf, recordOf } from "../../state/state";

const METHOD_NAMES = recordOf(["forward-backward", "fista", "extragradient"], (method) => METHODS[method].name);
const RULE_NAMES = { longest: "each near its longest", ...recordOf(keysOf(RULES), (rule) => RULES[rule].name) };

export const SETTINGS = declared({
  f: formulaText("f(x, y)", "(x^2 + y^2)/2 + sin(2*x + y)"),
  method: choice("extragradient", METHOD_NAMES, { label: "One step of" }),
  rule: choice<Rule | "longest">("own", RULE_NAMES, { label: "Step rule" }),
  frame: number(4, { label: "Move by move", min: 0, max: 2500, whole: true, slider: { from: 0, to: 100, step: 1 } }),
  basins: toggle(false, { label: "Colour each start by where it leads" }),
  surface: toggle(false, { label: "Tilt into a surface" }),
  turn: ranging(-25, "Turn, in degrees", { from: -180, to: 180, step: 1 }),
  tilt: ranging(45, "Tilt, in degrees", { from: 0, to: 90, step: 1 }),
});
