import { useMemo } from "preact/hooks";
import { Fold } from "../../figure/controls";
import { figure, plotted, useSteady } from "../../figure/figure";
import { type HandleSpec, useDrag } from "../../figure/handle";
import { useLive, useModel } from "../../figure/model";
import { explained, formula } from "../../glossary/marking";
import { METHODS } from "../../methods/runs";
import type { CanvasAxes } from "../../plot/canvas-axes";
import { keyed } from "../../plot/legend";
import { Table } from "../../ui/elements";
import { count, short, statusWords } from "../../ui/format";
import { useCloseUp } from "../common/close-up";
import { asMapOfFunction } from "../common/function-map";
import { startIn, startingAt } from "../common/square";
import { closeUpDrawing, closeUpMarks, convergenceDrawing, mapDrawing } from "./drawings";
import { landscapeIn } from "./landscapes";
import { remarkOn } from "./remarks";
import { SETTINGS } from "./settings";
import { PATHS, type Paths } from "./study";
import { surfaceDrawing } from "./surface";

const DEGREES_PER_PIXEL = 0.4;

function startHandle({ contourMap }: Paths): HandleSpec {
  return {
    name: "The start",
    place: (state) => startIn(contourMap, state),
    patch: (place) => startingAt(contourMap, place),
    isGiven: true,
  };
}

export const ContourPaths = plotted(PATHS, (paths) => {
  const [{ own }, { words, offer }] = [landscapeIn(paths.state), remarkOn(paths)];
  const props = { look: "square", drawing: mapDrawing(paths), note: words, offer, handle: startHandle(paths) };
  return own ? asMapOfFunction(props, paths.state, own) : props;
});

/** Dragging anywhere on the plot turns and tilts the surface. */
function Turning({ axes: { element } }: { axes: CanvasAxes }): null {
  const { store } = useModel();
  useDrag(element, (press) => {
    const before = store.state.peek();
    return ({ clientX, clientY }) => {
      const turn = Math.round(before.turn + DEGREES_PER_PIXEL * (clientX - press.clientX));
      const tilt = Math.round(before.tilt - DEGREES_PER_PIXEL * (clientY - press.clientY));
      return {
        turn: turn - 360 * Math.round(turn / 360),
        tilt: Math.max(SETTINGS.tilt.min, Math.min(SETTINGS.tilt.max, tilt)),
      };
    };
  });
  return null;
}

export const Surface = plotted(PATHS, (paths) => {
  const state = { ...paths.state, turn: useLive(({ turn }) => turn), tilt: useLive(({ tilt }) => tilt) };
  const { words, offer } = useMemo(() => remarkOn(paths), [paths]);
  return {
    look: "surface",
    drawing: surfaceDrawing({ ...paths, state }),
    note: words,
    offer,
    overlay: (axes) => <Turning axes={axes} />,
  };
});

export const PathErrors = plotted(PATHS, (paths) => ({ drawing: useSteady(convergenceDrawing(paths), ["x", "y"]) }));

export const CloseUp = plotted(PATHS, (paths) => {
  const { state, step } = paths;
  const { drawing: axes, handle } = useCloseUp(closeUpDrawing(paths), step, startHandle(paths), "frame");
  const words = !state.staging && {
    subtitle: (
      <div class="formulas" style={{ color: `var(--${state.method}-text)` }}>
        {METHODS[state.method].step.map(formula)}
      </div>
    ),
    note: step?.moves[step.current]?.words,
  };
  return { drawing: { ...axes, marks: closeUpMarks(paths, axes) }, movedBy: ["frame"], handle, ...words };
});

export const PathTable = figure(PATHS, ({ runs }) => {
  const rows = runs.map(({ name, style, trace }) => [
    keyed({ shape: "dots", colour: style.colour, text: name }),
    <span class={`status ${trace.status}`}>{statusWords(trace)}</span>,
    count(trace.lengths.length - 1),
    short(trace.lengths.at(-1)),
  ]);
  const headings = ["Method", "Status", "Iterations", "Length"].map(explained);
  return (
    <Fold summary="The results in full">
      <Table caption="The paths" headings={headings} rows={rows} firstNumeric={2} />
    </Fold>
  );
});
