// Paper: its figure run again, and a verdict on each of its claims.
import { Follower } from "../../follow/follower";
import type { Figure } from "../../plot/figure";
import { keyed, runStyle } from "../../plot/legend";
import { roundUp } from "../../plot/ranges";
import type { Facts, Trace } from "../../solver/types";
import { inEffect } from "../../state/availability";
import { METHODS, methodOf, runName } from "../../state/runs";
import { DEFAULTS, SETTINGS, type State } from "../../state/settings";
import { controlFor, fixed } from "../../ui/controls";
import { button, type Child, h, replace, scroller, setText, table } from "../../ui/dom";
import { count, describeProblem } from "../../ui/format";
import { throttled } from "../../ui/throttle";
import { neededRange } from "../race/axes";
import { ACROSS_LABELS, curve, endMark, last, traceRows } from "../race/traces";
import { Panel, type Surroundings, type View } from "../view";
import { type Answer, CLAIMS, type Finish, judge } from "./claims";
import { DELTAS, ENTRIES, FIGURE_RUNS, paperPlan, workLimit } from "./experiment";

type Entry = (typeof ENTRIES)[number] & { trace: Trace; facts: Facts | undefined };

const ANSWERS: Record<Answer, string> = { yes: "Yes", no: "No", close: "Too close to call", undecided: "Undecided" };
const INFERENCE =
  "As printed, the paper weights the loss by 1 (sum). Its line-search formula has stray factors 1/n, and its first guess of 1 for L suits the " +
  "weight 1/n (features), so we think that the authors ran that. This is our inference; the paper does not say so.";
const METHOD =
  `All runs have s = 1/L and λ = 1/600, and stop at (F − F*)/F* = 10⁻¹⁰ or after ${count(workLimit({ scale: "features" }))} units of work (${count(workLimit({ scale: "sum" }))} with sum). Those that stop short have ` +
  "their F − F* in brackets, and leave undecided what turns on them. Times within a factor of 1.7 are too close to call. Our code skips columns that cannot matter, so its times need not order as the authors’ did.";

function panelFigure(state: State, drawn: State, delta: number, all: Entry[]): Figure {
  const shown = all.filter((entry) => entry.delta === delta && FIGURE_RUNS.includes(entry.run));
  const longest = Math.max(0, ...shown.map(({ trace }) => last(trace, "time")));
  const caption = `${describeProblem({ ...DEFAULTS, seed: drawn.seed, scale: drawn.scale, delta })}, s·L = 1`;
  const [lowest] = all.toSorted((a, b) => (a.facts?.optimum ?? 0) - (b.facts?.optimum ?? 0));
  const traces = all.map(({ trace }) => trace);
  return {
    x: {
      label: ACROSS_LABELS[state.clock],
      from: 0,
      to: state.clock === "work" ? workLimit(drawn) : roundUp(Math.max(20, longest)),
    },
    y: { label: "F − F*", log: true, ...neededRange("excess", DEFAULTS.tolerance, lowest?.facts, traces) },
    marks: [
      ...shown.map(({ run, trace }) => ({ ...curve(run, trace, state.clock, "excess"), size: 1.75 })),
      ...shown.flatMap(({ run, trace }) => endMark(run, trace, state.clock, "excess")),
    ],
    legend: FIGURE_RUNS.map((run) => runStyle(run)),
    title: `δ = ${delta}`,
    caption,
    description: `The paper’s ten runs against ${state.clock}, at ${caption}. The table of claims below has the results.`,
  };
}

function verdictRows(clock: State["clock"], all: Entry[]): Child[][] {
  const finishes = all.flatMap(({ delta, run, trace }): Finish[] =>
    trace.status ? [{ delta, run, status: trace.status, cost: last(trace, clock), error: last(trace, "excess") }] : [],
  );
  return CLAIMS.map((claim) => {
    const stated = h("div", {}, claim.claim, h("div", { class: "remark" }, claim.rule));
    if (finishes.length < ENTRIES.length) return [stated, h("span", { class: "status" }, "running"), ""];
    const { verdict, findings } = judge(claim, finishes, clock);
    const lines = findings.map(({ answer, delta, evidence }) =>
      h("div", {}, `${ANSWERS[answer]} at δ = ${delta}: ${evidence}.`),
    );
    return [
      stated,
      h("span", { class: `status result ${verdict.replaceAll(" ", "-")}` }, verdict),
      h("div", { class: "remark result" }, ...lines),
    ];
  });
}

function legendByMethod(): HTMLElement {
  const groups = [...new Set(FIGURE_RUNS.map(methodOf))].map((method) => {
    const rules = FIGURE_RUNS.filter((run) => methodOf(run) === method).map((run) =>
      keyed({ ...runStyle(run), text: runName(run).split(", ")[1] }),
    );
    return h("div", {}, h("b", {}, METHODS[method]), ...rules);
  });
  return h("div", { class: "legend by-method" }, ...groups);
}

export function paperView({ store, scheduler, redraw }: Surroundings): View {
  // Thirty curves in every frame would take a core from the runs that are being timed.
  const redrawLater = throttled(() => redraw(true), 200);
  const race = new Follower(scheduler, paperPlan, (isGrowth) => (isGrowth ? redrawLater() : redraw()));
  const panels = DELTAS.map((delta) => ({ delta, panel: new Panel() }));
  const [legend, verdicts] = [legendByMethod(), scroller("The paper’s claims", "claims")];
  const [bar, tally] = [
    h("progress", { max: 1, "aria-label": "Progress of the experiment" }),
    h("span", { class: "remark" }),
  ];
  const entries = (): Entry[] =>
    ENTRIES.flatMap((entry, index) => {
      const result = race.shown?.results[index];
      return result?.value ? [{ ...entry, trace: result.value, facts: result.facts }] : [];
    });
  const reseed = button("Draw another seed", () =>
    store.set({ seed: (store.state.seed + 1) % (SETTINGS.seed.max + 1) }),
  );

  return {
    element: h(
      "div",
      { class: "view paper" },
      h("div", { class: "triptych" }, ...panels.map(({ panel }) => panel.element)),
      legend,
      verdicts,
    ),
    controls: {
      main: [
        controlFor(store, "scale"),
        controlFor(store, "clock"),
        fixed(reseed),
        fixed(h("div", { class: "stack tight" }, bar, tally)),
      ],
      usual: [
        controlFor(store, "seed"),
        fixed(h("p", { class: "prose" }, INFERENCE)),
        fixed(h("p", { class: "prose" }, METHOD)),
      ],
      more: [],
    },
    follower: race,
    update: (state) => race.follow(inEffect(state)),
    draw(state) {
      const all = entries();
      bar.value =
        all.reduce((done, { trace }) => done + (trace.status ? 1 : last(trace, "work") / workLimit(state)), 0) /
        ENTRIES.length;
      setText(tally, `${all.filter(({ trace }) => trace.status).length} of ${ENTRIES.length} runs finished`);
      replace(
        verdicts,
        table(
          "The paper’s claims",
          ["Claim, and the rule that judges it", "Verdict", "In this run"],
          verdictRows(state.clock, race.isPending ? [] : all),
          3,
        ),
      );
      for (const { delta, panel } of panels)
        panel.show(panelFigure(state, race.shown?.state ?? state, delta, all), "", false);
    },
    plots: () => panels.map(({ panel }) => panel.plot),
    sheets: () => [
      {
        name: "traces",
        rows: () => traceRows(entries().map(({ delta, run, trace }) => [`${runName(run)}, delta ${delta}`, trace])),
      },
    ],
  };
}
