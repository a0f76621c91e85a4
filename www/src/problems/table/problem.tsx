// A table of measurements: the diabetes data, or the user's file.
import { controls } from "../../figure/controls";
import type { Sidebar } from "../../figure/view";
import type { TableSource } from "../../solver/types";
import { declared, text, toggle } from "../../state/kinds";
import { quoted } from "../../state/link";
import { defaultsOf, type State } from "../../state/state";
import { equations } from "../../ui/format";
import { LossControl } from "../loss-control";
import type { Correction, Problem } from "../problem";
import { Conditioning } from "../readouts";
import { COMMON, decadesUpTo } from "../settings";

const SETTINGS = declared({
  columns: text({ label: "Columns" }),
  centre: toggle(true, { label: "Centre", help: "Subtracts each column’s mean, and fits an intercept." }),
  standardise: toggle(true, { label: "Standardise", help: "Scales each feature to unit length." }),
});

function requestFor(
  { centre, standardise, loss }: State,
  file: TableSource["file"],
  choice: TableSource["choice"],
): ReturnType<Problem["request"]> {
  const source: TableSource = { file, choice, preparation: { centre, standardise, logistic: loss === "logistic" } };
  return { source: { table: JSON.stringify(source) }, intercept: centre };
}

function controlsFor(hasTwoLevels: boolean | undefined): Sidebar {
  const whyNotLogistic = hasTwoLevels ? undefined : "Logistic needs a response with two levels.";
  return {
    main: [<Conditioning key="condition" />],
    more: [
      ...controls(SETTINGS.centre, SETTINGS.standardise, COMMON.scale),
      <LossControl key="loss" whyNotLogistic={whyNotLogistic} />,
    ],
  };
}

function describeAs(name: string, ...[state, penalty, rest]: Parameters<Problem["describe"]>): string[] {
  return [name, ...penalty, ...equations(state, COMMON.scale, SETTINGS.centre, SETTINGS.standardise), ...rest];
}

export const diabetes: Problem<typeof SETTINGS> = {
  name: "Diabetes",
  settings: SETTINGS,
  start: { scale: "sum" },
  request: (state) => requestFor(state, "diabetes", { response: null, leftOut: [], reading: {} }),
  input: () => "diabetes",
  controls: () => controlsFor(false),
  lambdaRange: (_, lambdaMax) => decadesUpTo(lambdaMax, 4),
  about: () =>
    "The course of the disease in 442 patients, by 10 features (Efron, Hastie, Johnstone and Tibshirani, 2004).",
  invitation: "Cousins of gradient descent race to minimise F: drag λ, and see which falls fastest.",
  describe: (...parts) => describeAs("diabetes", ...parts),
  hasMinimiser: true,
  isRealData: true,
};

function missingFile({ files, table }: State): Correction[] {
  if (files.get(table)?.kind === "table") return [];
  const { lambda, nonzeros, scale } = COMMON;
  const patch = { ...defaultsOf({ lambda, nonzeros, scale }), data: "simulated", table: "", columns: "" } as const;
  const notice = `This link was made with a data file${table && ` (${quoted(table)})`}, which a link cannot carry. The simulation is shown; drop the file on the page to get the link’s settings.`;
  return [{ patch, notice, awaitsFile: true }];
}

export const file: Problem<typeof SETTINGS> = {
  ...diabetes,
  name: "Your file",
  corrections: missingFile,
  request(state) {
    const opened = state.files.get(state.table);
    return opened ? requestFor(state, opened.id, opened.choice) : diabetes.request(state);
  },
  input: ({ files, table }) => files.get(table)?.bytes,
  takes: "table",
  isFirstChoice: true,
  needsFile: true,
  controls: ({ files, table }) => controlsFor(files.get(table)?.hasTwoLevels),
  about: () => "Your own table, with the response:",
  describe: (state, ...parts) => describeAs(`own data (${state.table})`, state, ...parts),
};
