// Guarantees: where the steps lie, and the run against each theorem that then applies.
import { conditions } from "../../api";
import { addHandle } from "../../plot/handle";
import { showLegend } from "../../plot/legend";
import { Study } from "../../solver/study";
import { bytesOf, problemOf } from "../../state/requests";
import { keysOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, fixed, numberControl, projected } from "../../ui/controls";
import { button, formula, h, replace } from "../../ui/dom";
import { rounded, STATUS_WORDS } from "../../ui/format";
import { Panel, type Surroundings, type View } from "../view";
import { ACTUAL, CHECKS, checkFigure, GUARANTEED, verdict } from "./checks";
import { decayFigure, decayWords } from "./decay";
import { planeFigure, REGIONS, WINDOW } from "./plane";

const AUDITED_ITERATIONS = 300;

export function guaranteesView({ store, problem, redraw }: Surroundings): View {
  const [map, audit, decay] = [
    new Study<"speedMap", State>("speedMap", redraw),
    new Study<"audit", State>("audit", redraw),
    new Study<"decay", State>("decay", redraw),
  ];
  const [plane, klPanel] = [new Panel("main"), new Panel("main", formula("kl"))];
  const panels = keysOf(CHECKS).map((name) => ({ name, panel: new Panel("small", formula(name)) }));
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

  function drawBounds(): void {
    const { answer } = audit;
    const lines: HTMLElement[] = [];
    for (const { name, panel } of panels) {
      const check = answer?.value[name];
      panel.element.hidden = !check || check.bound.x.length === 0;
      if (answer && check && !panel.element.hidden)
        panel.show(checkFigure(name, check, answer.context), verdict(check), false);
      if (check?.withdrawn)
        lines.push(h("li", {}, h("b", {}, CHECKS[name].title), ` is withdrawn: ${check.withdrawn}.`));
    }
    showLegend(legend, panels.some(({ panel }) => !panel.element.hidden) ? [ACTUAL, GUARANTEED] : []);
    const { status, iterations } = answer?.value ?? {};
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
      main: [controlFor(store, "panel"), controlFor(store, "scout"), controlFor(store, "step")],
      usual: [
        fixed(jumps),
        projected(numberControl(store, "theta", { alongside: () => ({ panel: "kl" }) })),
        problem.delta,
        problem.lambda,
      ],
      more: problem.more,
    },
    update(state) {
      problem.update(state, false);
      map.ask([WINDOW, state.delta, state.seed], state);
      if (state.panel === "kl") decay.ask([state.theta, state.scout, state.step], state);
      else
        audit.ask(
          [problemOf(state, store.file), state.scout, state.step, AUDITED_ITERATIONS],
          state,
          bytesOf(state, store.file),
        );
    },
    draw(state) {
      const figure = planeFigure(
        { ...state, delta: map.answer?.context.delta ?? state.delta },
        map.answer?.value,
        conditions({ scout: state.scout, step: state.step }),
      );
      plane.show(figure, figure.caption && `${figure.caption}.`);
      bounds.hidden = state.panel !== "bounds";
      kl.hidden = !bounds.hidden;
      if (!bounds.hidden) drawBounds();
      else if (decay.answer)
        klPanel.show(decayFigure(decay.answer.value, decay.answer.context), decayWords(decay.answer.value));
    },
    leave() {
      for (const study of [map, audit, decay]) study.release();
    },
    sources: [audit, decay, map],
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
            const check = audit.answer?.value[name];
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
