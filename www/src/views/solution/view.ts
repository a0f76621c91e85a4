// Solution: what the methods are converging to.
import { Follower } from "../../follow/follower";
import { builtInScene, isPredicting } from "../../lessons/course";
import { addHandle } from "../../plot/handle";
import { appearance } from "../../plot/plot";
import { type Job, questionJob, secondary } from "../../solver/jobs";
import type { Result } from "../../solver/protocol";
import { readoutJobs } from "../../solver/readouts";
import type { Coefficients, Overview, Path } from "../../solver/types";
import { uniquenessCaveat } from "../../state/availability";
import type { Files } from "../../state/files";
import { bytesOf, isPicture, problemOf } from "../../state/requests";
import type { State } from "../../state/settings";
import { controlFor, numberControl } from "../../ui/controls";
import { h, replace, scroller } from "../../ui/dom";
import { count, featureName, rounded, sentence, short } from "../../ui/format";
import { coefficientsJob } from "../replay";
import { Panel, type View, type ViewContext } from "../view";
import { coefficientsFigure, pathFigure, supportFigure, supportWords } from "./figures";
import { coefficientRows, coefficientTable } from "./listing";

function pathJob(state: State, files: Files): Job<Path> | undefined {
  if (state.loss === "cauchy") return undefined;
  const file = files.get(state.table);
  return secondary(questionJob("path", [{ ...problemOf(state, file), lambda: 0 }], bytesOf(state, file)));
}

function pathNote(state: State, path: Result<Path> | undefined): string {
  if (state.loss === "cauchy") return "A nonconvex f has no single path.";
  const found = path?.value;
  if (!found) return path?.error ? sentence(path.error.replace(/^\w+: /, "")) : "Following the path…";
  return found.entered > found.lines.length
    ? `The first ${found.lines.length} of the ${count(found.entered)} features that enter. Drag λ.`
    : "Drag λ along the path.";
}

export function solutionView({ store, scheduler, problem, redraw }: ViewContext): View {
  const follower = new Follower(
    scheduler,
    (state) => ({
      coefficients: isPicture(state) ? undefined : coefficientsJob(state, store.files),
      path: isPicture(state) ? undefined : pathJob(state, store.files),
      ...readoutJobs(state, store.files),
    }),
    redraw,
  );
  const answer = (): [Overview, Coefficients] | undefined => follower.shown?.results.coefficients?.value;
  /** It stays, faintly and under its own name, until the next has been followed. */
  let lastPath: { state: State; path: Path | undefined } | undefined;
  const [stems, lines, support] = [new Panel("across"), new Panel(), new Panel()];
  const listing = scroller("Coefficients", "result not-in-scene");
  const lambdaOf = (state: State): number =>
    (state.nonzeros === null ? state : (follower.shown?.state ?? state)).lambda;
  addHandle(lines.plot, store, {
    name: "The current λ",
    place: (state) => [Math.max(lambdaOf(state), 1e-300), 0],
    patch: ([lambda]) => ({ lambda: rounded(lambda, 3), nonzeros: null }),
  });
  stems.plot.explainOnHover(([position]) => {
    const found = answer()?.[1];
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

  function drawPath(state: State): void {
    const { shown } = follower;
    const isAwaited = !shown || (shown.plan.path !== undefined && !shown.results.path);
    if (shown && !isAwaited) lastPath = { state: shown.state, path: shown.results.path?.value };
    const named = { ...(lastPath?.state ?? state), lambda: lambdaOf(state) };
    const figure = pathFigure(named, lastPath?.path, {
      isLarge: builtInScene(state) !== undefined,
      isAsked: isPredicting(state),
    });
    lines.show(lines.steady(figure, store.isDragging, "y"), pathNote(shown?.state ?? state, shown?.results.path));
    lines.plot.element.classList.toggle("stale", isAwaited);
  }

  function draw(state: State, isSame: boolean): void {
    if (!isSame || store.draggedKey === "lambda") drawPath(state);
    if (isSame) return;
    problem.describe(follower.shown);
    const [[overview, found] = [], drawn] = [answer(), follower.shown?.state];
    if (!overview || !found || !drawn) return;
    const room = stems.element.clientWidth / (0.62 * appearance.fontSize) - 8;
    const figure = coefficientsFigure(drawn, found, room);
    stems.show(stems.steady(figure, store.isDragging, "y"), uniquenessCaveat(drawn), figure.legend);
    support.show(
      support.steady(supportFigure(drawn, overview, found), store.isDragging, "x", "y"),
      supportWords(overview, found.optimum !== null),
    );
    const { element, remark } = coefficientTable(found);
    replace(listing, element, remark && h("p", { class: "note" }, remark));
  }

  const iterations = (): number => answer()?.[0].iterations ?? 1000;
  return {
    element: h(
      "div",
      { class: "view" },
      h("div", { class: "solution" }, stems.element, lines.element, support.element),
      listing,
    ),
    introduction: () =>
      "What the methods are looking for: the coefficients x that minimise F. Drag λ, and watch them vanish.",
    pictures: { coefficients: stems, path: lines, support },
    controls: {
      main: [
        problem.chooser,
        problem.penalty,
        numberControl(store, "k", { range: () => ({ from: 0, to: iterations(), step: 1 }), isClamped: true }),
        controlFor(store, "run"),
      ],
      usual: [problem.delta, problem.hold],
      more: [controlFor(store, "scout"), controlFor(store, "step"), ...problem.more],
    },
    follower,
    obstacle: (state) =>
      isPicture(state)
        ? "A picture’s solution is best seen as a picture, in Race. Choose another problem for this view"
        : undefined,
    mainPlot: () => stems.plot,
    update: (state, drag) => follower.follow(state, drag),
    draw,
    plots: () => [stems.plot, lines.plot, support.plot],
    csvTables: () => [
      {
        name: "coefficients",
        rows() {
          const found = answer()?.[1];
          return found ? coefficientRows(found) : [];
        },
      },
    ],
  };
}
