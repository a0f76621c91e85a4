// Guarantees: where the steps lie, and the run against each theorem that then applies.
import { conditions } from "../../api";
import { Follower } from "../../follow/follower";
import { addHandle } from "../../plot/handle";
import { showLegend } from "../../plot/legend";
import { questionJob, secondary } from "../../solver/jobs";
import type { Audit, SpeedMap } from "../../solver/types";
import { bytesOf, problemOf } from "../../state/requests";
import { keysOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, fixed, numberControl, projected } from "../../ui/controls";
import { button, formula, h, replace } from "../../ui/dom";
import { rounded, STATUS_WORDS } from "../../ui/format";
import { conditionJob, factsJob } from "../../ui/problem-controls";
import { Panel, type Surroundings, type View } from "../view";
import { ACTUAL, CHECKS, checkFigure, GUARANTEED, verdict } from "./checks";
import { decayFigure, decayWords } from "./decay";
import { planeFigure, REGIONS, WINDOW } from "./plane";

const AUDITED_ITERATIONS = 300;

export function guaranteesView({ store, scheduler, problem, redraw }: Surroundings): View {
  const follower = new Follower(
    scheduler,
    (state) => {
      const [file, { scout, step }, isKl] = [store.files.get(state.table), state, state.panel === "kl"];
      const [settings, bytes] = [problemOf(state, file), bytesOf(state, file)];
      return {
        audit: isKl ? undefined : questionJob("audit", [settings, scout, step, AUDITED_ITERATIONS], bytes),
        decay: isKl ? questionJob("decay", [state.theta, scout, step]) : undefined,
        facts: isKl ? secondary(factsJob(state, store.files)) : undefined,
        map: secondary(questionJob("speedMap", [WINDOW, state.delta, state.seed])),
        condition: conditionJob(state, store.files),
      };
    },
    redraw,
  );
  const audit = (): Audit | undefined => follower.shown?.results.audit?.value;
  /** It stays, under its own δ, until the next has been measured. */
  let lastMap: { delta: number; map: SpeedMap } | undefined;
  const [plane, klPanel] = [new Panel("main"), new Panel("main", formula("kl"))];
  const panels = keysOf(CHECKS).map((name) => ({ name, panel: new Panel("small", formula(name)) }));
  for (const { panel } of panels) panel.element.hidden = true;
  const [legend, withdrawals] = [h("div", { class: "legend" }), h("ul", { class: "withdrawn result" })];
  const bounds = h(
    "div",
    { class: "column" },
    h("div", { class: "multiples" }, ...panels.map(({ panel }) => panel.element)),
    legend,
    withdrawals,
  );
  const kl = h("div", { class: "column" }, klPanel.element);
  addHandle(plane.plot, store, {
    name: "The steps",
    place: ({ scout, step }) => [scout, step],
    patch: ([scout, step]) => ({
      scout: Math.max(SETTINGS.scout.min, Math.round(100 * scout) / 100),
      step: rounded(step, 2),
    }),
  });
  const examples = keysOf(REGIONS)
    .sort()
    .map((name) => button(name, () => store.set({ scout: REGIONS[name].example[0], step: REGIONS[name].example[1] })));
  const jumps = h(
    "div",
    { class: "control control-head" },
    h("span", {}, "Go to"),
    h(
      "div",
      { class: "buttons" },
      ...examples,
      button("s = 1/L", () => store.set({ scout: 1, step: 1 })),
    ),
  );

  function drawBounds(answer: Audit, drawn: State): void {
    const lines: HTMLElement[] = [];
    for (const { name, panel } of panels) {
      const check = answer[name];
      panel.element.hidden = check.bound.x.length === 0;
      if (!panel.element.hidden) panel.show(checkFigure(name, check, drawn), verdict(check), false);
      if (check.withdrawn)
        lines.push(h("li", {}, h("b", {}, CHECKS[name].title), ` is withdrawn: ${check.withdrawn}.`));
    }
    showLegend(legend, panels.some(({ panel }) => !panel.element.hidden) ? [ACTUAL, GUARANTEED] : []);
    const { status, iterations } = answer;
    replace(
      withdrawals,
      status &&
        h(
          "li",
          {},
          iterations ? `The run ${STATUS_WORDS[status]} at iteration ${iterations}.` : "The start is already optimal.",
        ),
      ...lines,
    );
  }

  return {
    element: h("div", { class: "view split guarantees" }, h("div", { class: "column" }, plane.element), bounds, kl),
    controls: {
      main: [problem.table, controlFor(store, "panel"), controlFor(store, "scout"), controlFor(store, "step")],
      usual: [
        fixed(jumps),
        projected(numberControl(store, "theta", { alongside: () => ({ panel: "kl" }) })),
        problem.delta,
        problem.lambda,
      ],
      more: problem.more,
    },
    follower,
    // The plane follows the hand itself, and its caption names its δ.
    mainPlot: (state) =>
      (state.panel === "kl" ? klPanel : panels.find(({ panel }) => !panel.element.hidden)?.panel)?.plot,
    update: (state, drag) => follower.follow(state, drag),
    draw(state, isSame) {
      const { shown } = follower;
      const [map, decay, checks] = [shown?.results.map?.value, shown?.results.decay?.value, audit()];
      if (shown && map) lastMap = { delta: shown.state.delta, map };
      const figure = planeFigure(
        { ...state, delta: lastMap?.delta ?? state.delta },
        lastMap?.map,
        conditions({ scout: state.scout, step: state.step }),
      );
      if (!isSame || figure.title !== plane.plot.figure?.title)
        plane.show(figure, figure.caption && `${figure.caption}.`);
      bounds.hidden = state.panel !== "bounds";
      kl.hidden = !bounds.hidden;
      if (isSame) return;
      problem.describe(shown);
      if (shown && checks) drawBounds(checks, shown.state);
      if (shown && decay) klPanel.show(decayFigure(decay, shown.state), decayWords(decay));
    },
    plots: () =>
      [plane, ...(kl.hidden ? panels.map(({ panel }) => panel) : [klPanel])]
        .filter((panel) => !panel.element.hidden)
        .map((panel) => panel.plot),
    sheets: () => [
      {
        name: "bounds",
        rows: () => [
          ["check", "iteration", "actual", "bound"],
          ...panels.flatMap(({ name }) => {
            const check = audit()?.[name];
            return (
              check?.actual.x.map((k, index) => [
                CHECKS[name].title,
                k,
                check.actual.y[index] ?? "",
                check.bound.y[index] ?? "",
              ]) ?? []
            );
          }),
        ],
      },
    ],
  };
}
