// What can be wrong with a typed function, and what the views say about one.
import { gameField } from "../../generated/solver.js";
import { functionOf } from "../state/requests";
import type { State } from "../state/settings";
import { short } from "../ui/format";

let latest = { key: "", words: "" };

/** Empty for a function that can be drawn. */
export function mistakeInFunction(state: State, text: string): string {
  const settings = functionOf(state, text);
  const key = JSON.stringify(settings);
  if (key === latest.key) return latest.words;
  latest = { key, words: "" };
  try {
    gameField({ function: settings }, 0, 0, 1, 1);
  } catch (error) {
    latest.words = (error as Error).message.replace("function: ", "").replace(/^is /, "it is ");
  }
  return latest.words;
}

export function functionObstacle(state: State, text: string): string | undefined {
  const words = mistakeInFunction(state, text);
  return words ? `The function cannot be drawn: ${words.replaceAll("`", "")}` : undefined;
}

/** Undefined if the function has no value at the start. */
export function fromStart<Runs>(run: () => Runs): Runs | undefined {
  try {
    return run();
  } catch (error) {
    if (error instanceof Error && error.message.startsWith("start: ")) return undefined;
    throw error;
  }
}

export function noteOnFunction(hasStart: boolean, lipschitz: number): string {
  return hasStart
    ? `L ≈ ${short(lipschitz)} is an estimate: the steepest curvature that was found in this window.`
    : "The function has no value or no slope at the start. Drag the start to where it has both.";
}
