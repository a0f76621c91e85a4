// The problems that the race and its companion views can show. Their ids appear in links.
import { declared, entryOf, settingsIn } from "../state/kinds";
import { keysOf, type State } from "../state/state";
import { blur, holes, stars } from "./picture/problem";
import type { Problem } from "./problem";
import { COMMON } from "./settings";
import { simulated, sparse } from "./simulation/problem";
import { diabetes, file } from "./table/problem";

export const PROBLEMS = { simulated, sparse, diabetes, stars, blur, holes, file };

export const PROBLEM_SETTINGS = {
  ...declared({ data: entryOf("simulated", PROBLEMS, "Data") }),
  ...settingsIn(PROBLEMS),
  ...COMMON,
};

export function firstChoiceFor(kind: Problem["takes"]): State["data"] {
  return keysOf(PROBLEMS).find((id) => PROBLEMS[id].isFirstChoice && PROBLEMS[id].takes === kind) as State["data"];
}

export function problemIn({ data }: Pick<State, "data">): Problem {
  return PROBLEMS[data];
}
