// Solution: what the methods are converging to.
import { addHandle } from "../../plot/handle";
import { appearance } from "../../plot/plot";
import { Study } from "../../solver/study";
import { inspectedRun, uniquenessCaveat } from "../../state/availability";
import { bytesOf, problemOf, racerOf } from "../../state/requests";
import type { State } from "../../state/settings";
import { controlFor, numberControl } from "../../ui/controls";
import { h, replace, scroller } from "../../ui/dom";
import { count, featureName, rounded, short } from "../../ui/format";
import { Panel, type Surroundings, type View } from "../view";
import { coefficientsFigure, pathFigure, supportFigure, supportWords } from "./figures";
import { coefficientRows, coefficientTable } from "./listing";

export function solutionView({ store, problem, redraw }: Surroundings): View {
  const [study, path] = [new Study<"coefficients", State>("coefficients", redraw), new Study<"path">("path", redraw)];
  const [stems, lines, support] = [new Panel("across"), new Panel(), new Panel()];
  const listing = scroller("Coefficients", "result");
  addHandle(lines.plot, store, {
    name: "The current λ",
    place: ({ lambda }) => [Math.max(lambda, 1e-300), 0],
    patch: ([lambda]) => ({ lambda: rounded(lambda, 3) }),
  });
  stems.plot.explainOnHover(([position]) => {
    const found = study.answer?.value[1];
    const index = Math.min(Math.round(position), found?.iterate.length ?? 0) - 1;
    const line = (name: string, value: number | undefined): HTMLElement | false =>
      value !== undefined && h("div", {}, name, h("b", {}, short(value, 4)));
    return (
      found && {
        x: index + 1,
        content: [
          h("div", {}, h("b", {}, featureName(found.names[index], index))),
          line("iterate", found.iterate[index]),
          line("optimum", found.optimum?.[index]),
        ],
      }
    );
  });

  function pathNote(state: State): string {
    if (state.loss === "cauchy") return "A nonconvex f has no single path.";
    const found = path.answer?.value;
    if (path.isPending || !found) return path.error ?? "Following the path…";
    return found.entered > found.lines.length
      ? `The first ${found.lines.length} of the ${count(found.entered)} features that enter. Drag λ.`
      : "Drag λ along the path.";
  }

  function draw(state: State): void {
    lines.show(pathFigure(state, path.answer?.value), pathNote(state));
    lines.plot.element.classList.toggle("stale", path.isPending);
    if (!study.answer) return;
    const {
      value: [overview, found],
      context: drawn,
    } = study.answer;
    stems.show(
      coefficientsFigure(drawn, found, stems.element.clientWidth / (0.62 * appearance.fontSize) - 8),
      uniquenessCaveat(drawn),
    );
    support.show(supportFigure(drawn, overview, found), supportWords(overview, found.optimum !== null), false);
    const { element, remark } = coefficientTable(found);
    replace(listing, element, remark && h("p", { class: "note" }, remark));
  }

  const iterations = (): number => study.answer?.value[0].iterations ?? 1000;
  return {
    element: h(
      "div",
      { class: "view" },
      h("div", { class: "solution" }, stems.element, lines.element, support.element),
      listing,
    ),
    controls: {
      main: [
        problem.lambda,
        numberControl(store, "k", { range: () => ({ from: 0, to: iterations(), step: 1 }) }),
        controlFor(store, "run"),
      ],
      usual: [problem.delta],
      more: [controlFor(store, "scout"), controlFor(store, "step"), ...problem.more],
    },
    update(state) {
      const [settings, bytes] = [problemOf(state, store.file), bytesOf(state, store.file)];
      problem.update(state, false);
      study.ask([settings, racerOf(state, inspectedRun(state)), state.budget, state.k], state, bytes);
      if (state.loss === "cauchy") path.release();
      else path.ask([{ ...settings, lambda: 0 }], state, bytes);
    },
    draw,
    leave() {
      study.release();
      path.release();
    },
    sources: [study],
    plots: () => [stems.plot, lines.plot, support.plot],
    sheets: () => [{ name: "coefficients", rows: () => (study.answer ? coefficientRows(study.answer.value[1]) : []) }],
  };
}
