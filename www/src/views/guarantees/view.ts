// Guarantees: where the steps lie, and the run against each theorem that then applies.
import { conditions } from "../../api";
import { Follower } from "../../follow/follower";
import { FORMULAS } from "../../glossary/formulas";
import { formula } from "../../glossary/marking";
import { addHandle } from "../../plot/handle";
import { questionJob, secondary } from "../../solver/jobs";
import { readoutJobs } from "../../solver/readouts";
import type { Audit, SpeedMap } from "../../solver/types";
import { bytesOf, problemOf } from "../../state/requests";
import { keysOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, fixed, grouped, projected } from "../../ui/controls";
import { button, h, update } from "../../ui/dom";
import { rounded, short } from "../../ui/format";
import { Panel, type View, type ViewContext } from "../view";
import { CHECKS, checkFigure, checkTitle } from "./checks";
import { conditionList } from "./conditions";
import { decayFigure, decayWords } from "./decay";
import { planeFigure, WINDOW } from "./plane";

const AUDITED_ITERATIONS = 300;

function runWords({ status, iterations }: Audit, { ridge }: State): string {
  const ending = status && iterations > 0 ? ` It ${status} at iteration ${iterations}.` : "";
  return `Extragradient on the problem of the race${ridge > 0 ? `, with a ridge of ${short(ridge)}` : ""}.${ending}`;
}

export function guaranteesView({ store, scheduler, problem, redraw }: ViewContext): View {
  const follower = new Follower(
    scheduler,
    (state) => {
      const [file, { scout, step }, isKl] = [store.files.get(state.table), state, state.panel === "kl"];
      const [settings, bytes] = [problemOf(state, file), bytesOf(state, file)];
      return {
        audit: isKl ? undefined : questionJob("audit", [settings, scout, step, AUDITED_ITERATIONS], bytes),
        decay: isKl ? questionJob("decay", [state.theta, scout, step]) : undefined,
        map: secondary(questionJob("speedMap", [WINDOW, state.delta, state.seed])),
        ...readoutJobs(state, store.files),
      };
    },
    redraw,
  );
  const audit = (): Audit | undefined => follower.shown?.results.audit?.value;
  /** It stays, under its own δ, until the next has been measured. */
  let lastMap: { delta: number; map: SpeedMap } | undefined;
  const statement = h("div", { class: "subtitle" });
  const [plane, run, list] = [new Panel("main"), new Panel("checked", statement), conditionList(store)];
  addHandle(plane.plot, store, {
    name: "The steps",
    place: ({ scout, step }) => [scout, step],
    patch: ([scout, step]) => ({
      scout: Math.max(SETTINGS.scout.min, Math.round(100 * scout) / 100),
      step: rounded(step, 2),
    }),
  });
  const papersSteps = button("Go to the paper’s s = 1/L", () => store.set({ scout: 1, step: 1 }));

  function drawRun(state: State): void {
    const { shown } = follower;
    const [decay, checks] = [shown?.results.decay?.value, audit()];
    if (!shown) return;
    update(statement, decay ? formula(FORMULAS.kl, { q: "kl" }) : formula(FORMULAS[state.bound]));
    if (decay) run.show(decayFigure(decay, shown.state), decayWords(decay));
    if (!checks) return;
    const figure = run.steady(checkFigure(state.bound, checks[state.bound], shown.state), store.isDragging, "y");
    run.show(figure, runWords(checks, shown.state));
  }

  return {
    element: h(
      "div",
      { class: "view split guarantees" },
      h("div", { class: "column" }, plane.element),
      h("div", { class: "column" }, run.element, list.element),
    ),
    introduction: () =>
      "The paper’s theorems cover extragradient while its two steps lie in these regions. Drag the point, and see which still hold.",
    controls: {
      main: [problem.chooser, controlFor(store, "scout"), controlFor(store, "step")],
      usual: [
        fixed(papersSteps),
        controlFor(store, "speed"),
        projected(controlFor(store, "panel")),
        projected(controlFor(store, "theta")),
        problem.delta,
        problem.penalty,
      ],
      more: [grouped("stack", [problem.hold, ...problem.more], (state) => state.panel !== "kl")],
    },
    follower,
    // The plane follows the hand itself, and its caption names its δ.
    mainPlot: () => run.plot,
    plotMovedBy: (key) => (key === "scout" || key === "step" ? plane.plot : undefined),
    update: (state, drag) => follower.follow(state, drag),
    draw(state, isSame) {
      const { shown } = follower;
      const map = shown?.results.map?.value;
      if (shown && map) lastMap = { delta: shown.state.delta, map };
      const satisfied = conditions({ scout: state.scout, step: state.step });
      const figure = planeFigure({ ...state, delta: lastMap?.delta ?? state.delta }, lastMap?.map, satisfied);
      if (!isSame || figure.title !== plane.plot.figure?.title)
        plane.show(figure, `C2 lies inside C1 and C3, and those inside C. ${figure.caption}`, figure.legend);
      if (isSame) return;
      const drawn = shown?.state ?? state;
      list.show(state, conditions({ scout: drawn.scout, step: drawn.step }), audit());
      problem.describe(shown);
      drawRun(state);
    },
    plots: () => [plane.plot, run.plot],
    csvTables: () => [
      {
        name: "bounds",
        rows: () => [
          ["check", "iteration", "actual", "bound"],
          ...keysOf(CHECKS).flatMap((name) => {
            const check = audit()?.[name];
            return (
              check?.actual.x.map((k, index) => [
                checkTitle(name),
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
