import { useState } from "preact/hooks";
import { Fold } from "../../figure/controls";
import { figure, plotted, useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { useLive } from "../../figure/model";
import type { Describe } from "../../plot/hover";
import { isConvex } from "../../problems/settings";
import { uniquenessCaveat } from "../../problems/words";
import type { Coefficients } from "../../solver/types";
import { Table } from "../../ui/elements";
import { count, featureName, rounded, sentence, short } from "../../ui/format";
import { useLatest } from "../../ui/hooks";
import { coefficientsDrawing, pathDrawing, supportDrawing, supportWords } from "./drawings";
import { coefficientTable } from "./listing";
import { SOLUTION, type Solution } from "./study";

function coefficientUnderPointer({ iterate, optimum, names }: Coefficients): Describe {
  return (pixel, axes) => {
    const index = Math.min(Math.round(axes.placeOf(pixel)[0]), iterate.length) - 1;
    const lines = [
      ["feature", featureName(names[index], index)],
      ["iterate", short(iterate[index], 4)],
    ];
    return { x: index + 1, lines: optimum ? [...lines, ["optimum", short(optimum[index], 4)]] : lines };
  };
}

export const Stems = plotted(SOLUTION, ({ state, found }) => {
  const [widthInEms, setWidth] = useState(0);
  // A letter is about 0.62 em wide, and the y axis takes the room of eight.
  const drawing = useSteady(coefficientsDrawing(state, found, Math.max(1, widthInEms / 0.62 - 8)), ["y"]);
  return {
    drawing,
    note: uniquenessCaveat(state),
    describe: coefficientUnderPointer(found),
    onWidth: setWidth,
  };
});

function pathNote({ state, path }: Solution): string {
  if (!isConvex(state)) return "A nonconvex f has no single path.";
  if (!path?.value) return path?.error ? sentence(path.error.replace(/^\w+: /, "")) : "Following the path…";
  const { entered, lines } = path.value;
  return entered > lines.length
    ? `The first ${lines.length} of the ${count(entered)} features that enter. Drag λ.`
    : "Drag λ along the path.";
}

export const PathOverLambda = plotted(SOLUTION, (solution) => {
  const isAwaited = isConvex(solution.state) && !solution.path;
  // The last path stays, faintly and under its own name, until the next has been followed.
  const { state, path } = useLatest(isAwaited ? undefined : solution) ?? solution;
  const lambda = useLive((live) => (live.nonzeros === null ? live.lambda : undefined)) ?? solution.state.lambda;
  const drawing = useSteady(pathDrawing({ ...state, lambda, staging: solution.state.staging }, path?.value), ["y"]);
  // Clear of the ticks below it, and of the small coefficients at zero.
  const height = drawing.y.from + 0.08 * (drawing.y.to - drawing.y.from);
  const handle: HandleSpec = {
    name: "The current λ",
    place: (live) => [Math.max(live.nonzeros === null ? live.lambda : lambda, 1e-300), height],
    patch: ([place]) => ({ lambda: rounded(place, 3), nonzeros: null }),
  };
  return { look: isAwaited ? "stale" : "", drawing, note: pathNote(solution), handle };
});

export const SupportSize = plotted(SOLUTION, ({ state, overview, found }) => ({
  drawing: useSteady(supportDrawing(state, overview, found), ["x", "y"]),
  note: supportWords(overview, found.optimum !== null),
}));

export const Listing = figure(SOLUTION, ({ found }) => {
  const { headings, body, remark } = coefficientTable(found);
  return (
    <Fold look="listing" summary="The coefficients as numbers">
      <Table caption="Coefficients" headings={headings} rows={body} />
      {remark && <p class="note">{remark}</p>}
    </Fold>
  );
});
