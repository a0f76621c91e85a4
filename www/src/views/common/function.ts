// A function of two variables that the user types, for Geometry and Games: its settings, and what can be wrong with it.
import { gameField } from "../../../generated/solver.js";
import type { FunctionSettings } from "../../solver/types";
import { type AnySetting, choice, declared, number, ranging } from "../../state/kinds";
import { remembered, type State } from "../../state/state";
import { equation, short } from "../../ui/format";

export const FUNCTION = declared({
  g: choice("none", { none: "none", l1: "ℓ₁", box: "a box", disc: "a disc" }, { label: "g" }),
  penalty: ranging(0.2, "λ, penalty", { from: 0, to: 1, step: 0.01 }),
  radius: number(1, { label: "Its radius", min: 1e-6, max: 1e6, slider: { from: 0.05, to: 3, step: 0.05 } }),
  reach: number(2, { label: "Half-width", min: 1e-6, max: 1e6 }),
  midx: number(0, { label: "Centre x", min: -1e6, max: 1e6 }),
  midy: number(0, { label: "Centre y", min: -1e6, max: 1e6 }),
});

export function functionOf({ g, penalty, radius, midx, midy, reach }: State, text: string): FunctionSettings {
  const nonsmooth = { none: "none" as const, l1: { l1: penalty }, box: { box: radius }, disc: { disc: radius } }[g];
  return { text, g: nonsmooth, centre: [midx, midy], reach };
}

/** `setting` is the one that holds its text. */
export function describeFunction(state: State, setting: AnySetting): string {
  const nonsmooth = {
    none: "",
    l1: `, with ℓ₁, ${equation(state, FUNCTION.penalty)}`,
    box: `, in a box of radius ${state.radius}`,
    disc: `, in a disc of radius ${state.radius}`,
  };
  return `${setting.label} = ${state[setting.key]}${nonsmooth[state.g]}`;
}

const mistakeIn = remembered(4, (settings: FunctionSettings): string => {
  try {
    gameField({ function: settings }, 0, 0, 1, 1);
    return "";
  } catch (error) {
    return (error as Error).message.replace("function: ", "").replace(/^is /, "it is ");
  }
});

/** Empty for a function that can be drawn. */
export function mistakeInFunction(state: State, text: string): string {
  return mistakeIn(functionOf(state, text));
}

export function functionObstacle(state: State, text: string): string | undefined {
  const words = mistakeInFunction(state, text);
  return words ? `The function cannot be drawn: ${words.replaceAll("`", "")}` : undefined;
}

export function noteOnFunction(hasStart: boolean, lipschitz: number): string {
  return hasStart
    ? `L ≈ ${short(lipschitz)} is an estimate: the steepest curvature that was found in this window.`
    : "The function has no value or no slope at the start. Drag the start to where it has both.";
}
