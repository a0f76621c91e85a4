import { useRef } from "preact/hooks";
import { Fold } from "../../figure/controls";
import { figure, Panel, useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { useLive, useModel } from "../../figure/model";
import { explained, formula } from "../../glossary/marking";
import { METHODS } from "../../methods/runs";
import type { CanvasAxes } from "../../plot/canvas-axes";
import { keyed } from "../../plot/legend";
import { Table } from "../../ui/elements";
import { count, STATUS_WORDS, short } from "../../ui/format";
import { useListeners } from "../../ui/hooks";
import { startIn, startingAt } from "../common/square";
import { closeUpDrawing, closeUpMarks, convergenceDrawing, mapDrawing } from "./drawings";
import { landscapeIn } from "./landscapes";
import { SETTINGS } from "./settings";
import { hasBasins, PATHS, type Paths } from "./study";
import { surfaceDrawing } from "./surface";

const DEGREES_PER_PIXEL = 0.4;

function noteOn({ state, runs, contourMap, basins }: Paths): string {
  const tints = `Starts of one tint lead ${METHODS[state.method].name} to the same point; untinted ones reach no marked point within 500 steps.`;
  const own = landscapeIn(state).note?.(runs.length > 0, contourMap.landscape.lipschitz);
  return [own, hasBasins(state) && (basins ? tints : "Colouring each start…")].filter(Boolean).join(" ");
}

export const ContourPaths = figure(PATHS, (paths) => {
  const handle: HandleSpec = {
    name: "The start",
    place: (state) => startIn(paths.contourMap, state),
    patch: (place) => startingAt(paths.contourMap, place),
    isGiven: true,
  };
  const drawing = mapDrawing(paths);
  return <Panel look="main square" drawing={drawing} note={noteOn(paths)} handle={handle} />;
});

/** Dragging anywhere on the plot turns and tilts the surface. */
function Turning({ axes: { element } }: { axes: CanvasAxes }): null {
  const { store } = useModel();
  const held = useRef<{ x: number; y: number; turn: number; tilt: number } | undefined>(undefined);
  useListeners(element, {
    pointerdown({ button, pointerId, clientX, clientY }) {
      if (button !== 0) return;
      const { turn, tilt } = store.state.peek();
      held.current = { x: clientX, y: clientY, turn, tilt };
      element.setPointerCapture(pointerId);
    },
    pointermove({ clientX, clientY }) {
      if (!held.current) return;
      const turn = Math.round(held.current.turn + DEGREES_PER_PIXEL * (clientX - held.current.x));
      const tilt = Math.round(held.current.tilt - DEGREES_PER_PIXEL * (clientY - held.current.y));
      store.drag({
        turn: turn - 360 * Math.round(turn / 360),
        tilt: Math.max(SETTINGS.tilt.min, Math.min(SETTINGS.tilt.max, tilt)),
      });
    },
    lostpointercapture() {
      held.current = undefined;
      store.set({});
    },
  });
  return null;
}

export const Surface = figure(PATHS, (paths) => {
  const state = { ...paths.state, turn: useLive(({ turn }) => turn), tilt: useLive(({ tilt }) => tilt) };
  return (
    <Panel
      look="main surface"
      drawing={surfaceDrawing({ ...paths, state })}
      note={noteOn(paths)}
      overlay={(axes) => <Turning axes={axes} />}
    />
  );
});

export const PathErrors = figure(PATHS, (paths) => (
  <Panel drawing={useSteady(convergenceDrawing(paths), ["x", "y"])} />
));

export const CloseUp = figure(PATHS, (paths) => {
  const { state, step } = paths;
  const axes = useSteady(closeUpDrawing(paths), ["x", "y"], "frame");
  const words = !state.staging && {
    subtitle: (
      <div class="formulas" style={{ color: `var(--${state.method}-text)` }}>
        {METHODS[state.method].step.map(formula)}
      </div>
    ),
    note: step?.moves[step.current]?.words,
  };
  return <Panel drawing={{ ...axes, marks: closeUpMarks(paths, axes) }} movedBy={["frame"]} {...words} />;
});

export const PathTable = figure(PATHS, ({ runs }) => {
  const rows = runs.map(({ name, style, trace }) => [
    keyed({ shape: "dots", colour: style.colour, text: name }),
    <span class={`status ${trace.status}`}>{STATUS_WORDS[trace.status]}</span>,
    count(trace.lengths.length - 1),
    short(trace.lengths.at(-1)),
  ]);
  return (
    <Fold summary="The results in full">
      <Table
        caption="The paths"
        headings={["Method", "Status", "Iterations", "Length"].map(explained)}
        rows={rows}
        firstNumeric={2}
      />
    </Fold>
  );
});
