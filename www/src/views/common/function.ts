// A function of two variables that the user types, for Geometry and Games: its settings, and what can be wrong with it.
import { aboutFunction } from "../../../generated/solver.js";
import type { AboutFunction, FunctionSettings } from "../../solver/types";
import { choice, declared, type Keyed, number, ranging, type Setting } from "../../state/kinds";
import { remembered, type State } from "../../state/state";
import { equation } from "../../ui/format";

export const FUNCTION = declared({
  g: choice("none", { none: "none", l1: "ℓ₁", box: "a box", disc: "a disc" }, { label: "g" }),
  penalty: ranging(0.2, "λ, penalty", { from: 0, to: 1, step: 0.01 }),
  radius: number(1, { label: "Its radius", min: 1e-6, max: 1e6, slider: { from: 0.05, to: 3, step: 0.05 } }),
  reach: number(2, { label: "Half-width", min: 1e-6, max: 1e6 }),
  midx: number(0, { label: "Centre x", min: -1e6, max: 1e6 }),
  midy: number(0, { label: "Centre y", min: -1e6, max: 1e6 }),
});

/** `setting` holds its text. A game's is decided where its gradient is 0, and not where it is lowest. */
export type OwnFunction = { setting: Keyed<Setting<string>>; symbol: string; isGame: boolean };

export const textOf = (state: State, { setting }: OwnFunction): string => state[setting.key] as string;

export function functionOf({ g, penalty, radius, midx, midy, reach }: State, text: string): FunctionSettings {
  const nonsmooth = { none: "none" as const, l1: { l1: penalty }, box: { box: radius }, disc: { disc: radius } }[g];
  return { text, g: nonsmooth, centre: [midx, midy], reach };
}

export function describeFunction(state: State, own: OwnFunction): string {
  const nonsmooth = {
    none: "",
    l1: `, with ℓ₁, ${equation(state, FUNCTION.penalty)}`,
    box: `, in a box of radius ${state.radius}`,
    disc: `, in a disc of radius ${state.radius}`,
  };
  return `${own.setting.label} = ${textOf(state, own)}${nonsmooth[state.g]}`;
}

/** Or else the words for its mistake. */
const examined = remembered(4, (settings: FunctionSettings): AboutFunction | string => {
  try {
    return aboutFunction(settings);
  } catch (error) {
    return wordsOf(error);
  }
});

export function wordsOf(refusal: unknown): string {
  return (refusal as Error).message.replace("function: ", "").replace(/^is /, "it is ");
}

/** Undefined if it cannot be drawn. */
export function aboutOwn(state: State, own: OwnFunction): AboutFunction | undefined {
  const about = examined(functionOf(state, textOf(state, own)));
  return typeof about === "string" ? undefined : about;
}

/** Empty for a function that can be drawn. */
export function mistakeInFunction(state: State, own: OwnFunction): string {
  const about = examined(functionOf(state, textOf(state, own)));
  return typeof about === "string" ? about : "";
}

export function functionObstacle(state: State, own: OwnFunction): string | undefined {
  const words = mistakeInFunction(state, own);
  return words ? `The function cannot be drawn: ${words.replaceAll("`", "")}` : undefined;
}
