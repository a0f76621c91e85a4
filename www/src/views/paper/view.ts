// Paper: its figure run again, on its simulation or on a table, and a verdict on each of its claims.
import { Follower } from "../../follow/follower";
import { explained, setExplained, term, typeset } from "../../glossary/marking";
import { keyedAndExplained, runStyle } from "../../plot/legend";
import { inEffect } from "../../state/availability";
import { runsOnTable } from "../../state/requests";
import { METHODS, methodOf, runName } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { type Control, controlFor, fixed, grouped, projected } from "../../ui/controls";
import { button, type Child, h, scroller, setText, table, update } from "../../ui/dom";
import { count, short } from "../../ui/format";
import { holdControl } from "../../ui/hold-control";
import { throttled } from "../../ui/throttle";
import { last, traceRows } from "../race/traces";
import { Panel, type View, type ViewContext } from "../view";
import { claimsOf } from "./claims";
import { entriesOf, FIGURE_RUNS, paperPlan, USUAL_NONZEROS, workLimit } from "./experiment";
import { panelFigure, type Started } from "./figure";
import { type Answer, CLOCK_NOISE, type Finish, judge } from "./judge";

const ANSWERS: Record<Answer, string> = { yes: "Yes", no: "No", close: "Too close to call", undecided: "Undecided" };
const INFERENCE =
  "The paper prints F with the weight 1 (sum), but details of its formulas and settings suggest that its experiment had 1/n (features). " +
  "This is our inference; the paper does not say so.";

function methodWords(state: State): string {
  const [{ state: run } = { state }] = entriesOf(state);
  const problem = runsOnTable(state)
    ? "the plain LASSO on this table"
    : run.nonzeros === null
      ? "λ = 1/600"
      : "the λ that leaves that many nonzeros";
  const timing = ` Times within a factor of ${short(CLOCK_NOISE.factor ** 2, 2)} are too close to call. Our code skips columns that cannot matter, so its times need not order as the authors’ did.`;
  return (
    `The curves have s = 1/L, as in the paper, and ${problem}. They stop at (F − F*)/F* = 10⁻¹⁰ or after ${count(workLimit(run))} units of work${runsOnTable(state) || run.nonzeros !== null ? "" : `, or ${count(workLimit({ ...run, nonzeros: USUAL_NONZEROS }))} with the nonzeros held`}. Some coincide, and hide one another. ` +
    `A run that did not get there has its last error in brackets, and a claim that depends on it is undecided.${state.clock === "time" ? timing : ""}`
  );
}

function verdictRows(state: State, all: Started[]): Child[][] {
  const { clock } = state;
  const finishes = all.flatMap(({ at, run, variant, trace }): Finish[] =>
    trace.status
      ? [{ at, run, variant, status: trace.status, cost: last(trace, clock), error: last(trace, "excess") }]
      : [],
  );
  const isComplete = finishes.length === entriesOf(state).length;
  return claimsOf(state).map((claim) => {
    const stated = h(
      "div",
      {},
      explained(claim.claim),
      h("div", { class: "remark" }, h("b", {}, "Test. "), claim.rule),
    );
    if (!isComplete) return [stated, h("span", { class: "status" }, "running"), ""];
    const { verdict, findings } = judge(claim, finishes, clock);
    const lines = findings.map(({ answer, at, evidence }) =>
      h("div", {}, ...typeset(`${ANSWERS[answer]} at ${at}: ${evidence}.`)),
    );
    return [
      stated,
      h("span", { class: `status verdict result ${verdict.replaceAll(" ", "-")}` }, verdict),
      h("div", { class: "remark result" }, ...lines),
    ];
  });
}

function legendByMethod(): HTMLElement {
  const groups = [...new Set(FIGURE_RUNS.map(methodOf))].map((method) => {
    const rules = FIGURE_RUNS.filter((run) => methodOf(run) === method).map((run) =>
      keyedAndExplained({ ...runStyle(run), text: runName(run).split(", ")[1] }),
    );
    return h(
      "div",
      {},
      h("b", { style: `color: var(--${method}-text)` }, term(method, METHODS[method].name)),
      ...rules,
    );
  });
  return h("div", { class: "legend by-method" }, ...groups);
}

export function paperView({ store, scheduler, problem, redraw }: ViewContext): View {
  // Thirty curves in every frame would take a core from the runs that are being timed.
  const redrawLater = throttled(() => redraw(true), 200);
  const race = new Follower(
    scheduler,
    (state) => paperPlan(state, store.files),
    (isGrowth) => (isGrowth ? redrawLater() : redraw()),
  );
  const panels = [new Panel(), new Panel(), new Panel()];
  const [legend, verdicts] = [legendByMethod(), scroller("The paper’s claims", "claims")];
  const [bar, tally] = [
    h("progress", { max: 1, "aria-label": "Progress of the experiment" }),
    h("span", { class: "remark" }),
  ];
  const started = (): Started[] =>
    (race.shown ? entriesOf(race.shown.state) : []).flatMap((entry, index) => {
      const result = race.shown?.results[index];
      return result?.value ? [{ ...entry, trace: result.value, facts: result.facts }] : [];
    });
  const reseed = button("Draw another seed", () =>
    store.set({ seed: (store.state.seed + 1) % (SETTINGS.seed.max + 1) }),
  );
  const onSimulation = (...controls: Control[]): Control => grouped("stack", controls, (state) => !runsOnTable(state));
  const method = h("p", { class: "prose" });

  return {
    element: h(
      "div",
      { class: "view paper" },
      h("div", { class: "triptych" }, ...panels.map(({ element }) => element)),
      legend,
      verdicts,
    ),
    introduction: (state) =>
      runsOnTable(state)
        ? "The paper leaves real data for later: here its ten runs and its claims are put to this table, at three values of λ."
        : "The paper’s experiment, run afresh, with a verdict on each claim. Hold the nonzeros in place of λ, and compare.",
    controls: {
      main: [
        problem.chooser,
        holdControl((holdsNonzeros) => store.set({ nonzeros: holdsNonzeros ? USUAL_NONZEROS : null })),
        controlFor(store, "nonzeros"),
        controlFor(store, "clock"),
        fixed(h("div", { class: "stack tight" }, bar, tally)),
      ],
      usual: [
        projected(controlFor(store, "scale")),
        controlFor(store, "seed"),
        projected(onSimulation(fixed(reseed))),
        { element: method, show: (state) => setExplained(method, methodWords(state)) },
        onSimulation(fixed(h("p", { class: "prose" }, INFERENCE))),
      ],
      more: [],
    },
    follower: race,
    mainPlot: () => panels[0]?.plot,
    update: (state, drag) => race.follow(inEffect(state), drag),
    // Work on other cores would count in the times.
    worksAhead: () => false,
    draw(state) {
      const [all, entries] = [started(), entriesOf(race.shown?.state ?? inEffect(state))];
      const progress = ({ trace, state }: Started): number =>
        trace.status ? 1 : last(trace, "work") / workLimit(state);
      bar.value = all.reduce((done, entry) => done + progress(entry), 0) / entries.length;
      bar.style.visibility = bar.value === 1 ? "hidden" : "";
      setText(tally, `${all.filter(({ trace }) => trace.status).length} of ${entries.length} runs finished`);
      const headings = ["Claim", "Verdict", `The ${state.clock} that it took`];
      update(verdicts, table("The paper’s claims", headings, verdictRows(state, race.isPending ? [] : all), 3));
      const firsts = entries.filter(({ run }) => run === FIGURE_RUNS[0]);
      for (const [index, entry] of firsts.entries()) panels[index]?.show(panelFigure(state.clock, entry, all));
    },
    plots: () => panels.map(({ plot }) => plot),
    csvTables: () => [
      {
        name: "traces",
        rows: () =>
          traceRows(
            started().map(({ run, state, share, variant, trace }) => [
              [runName(run), share ? `lambda/lambda_max ${share}` : `delta ${state.delta}`, variant ?? []]
                .flat()
                .join(", "),
              trace,
            ]),
          ),
      },
    ],
  };
}
