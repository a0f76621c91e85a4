// Paper: its figure run again, on its simulation or on a table, and a verdict on each of its claims.
import type { VNode } from "preact";
import { control, Fold, SetButton } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useModel } from "../../figure/model";
import type { View } from "../../figure/view";
import { explained } from "../../glossary/marking";
import { Chooser } from "../../problems/chooser";
import { HoldSwitch } from "../../problems/controls";
import { PROBLEMS, problemIn } from "../../problems/list";
import { COMMON } from "../../problems/settings";
import { choice, declared } from "../../state/kinds";
import type { Patch, State } from "../../state/state";
import { optionsFrom } from "../../ui/elements";
import { count, short } from "../../ui/format";
import { last } from "../common/traces";
import { asInPaper, EXPERIMENT, entriesOf, runsOnTable, USUAL_NONZEROS, workLimit } from "./experiment";
import { Panels, Verdicts } from "./figures";
import { CLOCK_NOISE } from "./judge";

const SETTINGS = declared({
  experiment: choice("simulation", { simulation: "the simulation", table: "the table" }, { label: "Experiment" }),
  clock: choice("time", ["time", "work"], {
    label: "x axis",
    help: "The paper plots time; work is the same on every machine.",
  }),
});

const INFERENCE =
  "The paper prints F with the weight 1 (sum), but details of its formulas and settings suggest that its experiment had 1/n (features). " +
  "This is our inference; the paper does not say so.";

function methodWords(state: State): string {
  const run = entriesOf(state)[0]?.state ?? state;
  const isPlain = !runsOnTable(state) && run.nonzeros === null;
  const held = runsOnTable(state) ? "the plain LASSO on this table" : "the λ that leaves that many nonzeros";
  const otherLimit = `, or ${count(workLimit({ ...run, nonzeros: USUAL_NONZEROS }))} with the nonzeros held`;
  const timing = ` Times within a factor of ${short(CLOCK_NOISE.factor ** 2, 2)} are too close to call. Our code skips columns that cannot matter, so its times need not order as the authors’ did.`;
  return (
    `The curves have s = 1/L, as in the paper, and ${isPlain ? "λ = 1/600" : held}. ` +
    `They stop at (F − F*)/F* = 10⁻¹⁰ or after ${count(workLimit(run))} units of work${isPlain ? otherLimit : ""}. Some coincide, and hide one another. ` +
    `A run that did not get there has its last error in brackets, and a claim that depends on it is undecided.${state.clock === "time" ? timing : ""}`
  );
}

/** The paper's own simulation is apart from the race's problem, which stays as it is. */
function ExperimentChooser(): VNode {
  const { store, state: live } = useModel();
  const [state, usual] = [live.value, asInPaper(live.value)];
  const intercept = (data: State["data"]): boolean => {
    const isKnown = data === usual.data || data === state.data;
    if (isKnown) store.set({ experiment: data === usual.data ? "simulation" : "table" });
    return isKnown;
  };
  return (
    <Chooser
      shown={runsOnTable(state) ? state : usual}
      offers={(problem) => problem === PROBLEMS[usual.data] || problem.isRealData === true}
      intercept={intercept}
    />
  );
}

function SimulationControls(): VNode {
  const { store, state } = useModel();
  const { nonzeros, seed } = state.value;
  return (
    <>
      <HoldSwitch
        label="As δ moves, hold"
        onChoice={(holds) => store.set({ nonzeros: holds ? USUAL_NONZEROS : null })}
      />
      {nonzeros !== null && control(COMMON.nonzeros)}
      {control(COMMON.scale, { options: optionsFrom(["features", "sum"]) })}
      {control(COMMON.seed)}
      <SetButton patch={{ seed: (seed + 1) % (COMMON.seed.max + 1) }}>Draw another seed</SetButton>
    </>
  );
}

const Progress = figure(EXPERIMENT, ({ entries, started }) => {
  const shares = started.map(({ trace, state }) => (trace.status ? 1 : last(trace, "work") / workLimit(state)));
  const finished = started.filter(({ trace }) => trace.status).length;
  return (
    <div class="remark">
      {finished} of {entries.length} runs finished
      {finished < entries.length && (
        <progress
          aria-label="Progress of the experiment"
          max={entries.length}
          value={shares.reduce((sum, share) => sum + share, 0)}
        />
      )}
    </div>
  );
});

const onItsTable = (state: State): Patch | undefined =>
  problemIn(state).isRealData ? { experiment: "table" } : undefined;

export const paper: View<typeof SETTINGS> = {
  name: "Paper",
  settings: SETTINGS,
  study: EXPERIMENT,
  figures: { panels: Panels, verdicts: Verdicts },
  standalone: {
    panels: { title: "The paper’s experiment", sliders: [] },
  },
  layout: () => ({ large: ["panels"], below: ["verdicts"] }),
  introduction: (state) =>
    runsOnTable(state)
      ? "The paper leaves real data for later: here its ten runs and its claims are put to this table, at three values of λ."
      : "The paper’s experiment, run afresh, with a verdict on each claim. Hold the nonzeros in place of λ, and compare.",
  controls: (state) => ({
    main: [
      <ExperimentChooser key="data" />,
      control(SETTINGS.clock),
      !runsOnTable(state) && <SimulationControls key="simulation" />,
      <Fold key="method" summary="How it is run">
        <p class="remark">{explained(methodWords(state))}</p>
        {!runsOnTable(state) && <p class="remark">{INFERENCE}</p>}
      </Fold>,
      <Progress key="progress" />,
    ],
    more: [],
  }),
  openings: (state) => [{ clock: "work" }, onItsTable(state) ?? {}],
  borrows: ["nonzeros"],
  toShowProblem: onItsTable,
};
