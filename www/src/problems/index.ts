// The problems that the race and its companion views can show. Their ids appear in links.
import { choice, declared, settingsIn } from "../state/kinds";
import type { State } from "../state/state";
import { keysOf, recordOf } from "../state/values";
import { blur, holes, stars } from "./picture/problem";
import type { Problem } from "./problem";
import { COMMON } from "./settings";
import { simulated, sparse } from "./simulation/problem";
import { diabetes, file } from "./table/problem";

export const PROBLEMS = { simulated, sparse, diabetes, stars, blur, holes, file };

const names = recordOf(keysOf(PROBLEMS), (id) => PROBLEMS[id].name);

export const PROBLEM_SETTINGS = {
  ...declared({ data: choice("simulated", names, { label: "Data" }) }),
  ...settingsIn(PROBLEMS),
  ...COMMON,
};

export function problemIn({ data }: Pick<State, "data">): Problem {
  return PROBLEMS[data];
}
