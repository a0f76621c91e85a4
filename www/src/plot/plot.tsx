// A canvas that shows a drawing, with its axes' titles and whatever else lies over it.
import { type Signal, useSignal } from "@preact/signals";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { drawFigure } from "../../generated/solver.js";
import { findTerms } from "../glossary/finding";
import { Explained } from "../glossary/marking";
import type { Place } from "../solver/types";
import { useSize } from "../ui/hooks";
import { appearance } from "./appearance";
import { CanvasAxes } from "./canvas-axes";
import { at, type Drawing, forPlotter } from "./drawing";

export type PlotProps = {
  drawing: Drawing;
  /** Leaves out the marks that are not given. */
  isAsking?: boolean;
  /** Where a handle will be, for the labels to keep clear of. */
  keepsClear?: Place;
  /** The choice of what an axis measures, which folds into its title. */
  menus?: { x?: ComponentChildren; y?: ComponentChildren };
  overlay?(axes: CanvasAxes): ComponentChildren;
  /** For a drawing that depends on how many letters fit across. */
  onWidth?(ems: number): void;
};

const SMALLEST_SIDE = 40;

export const pixels = ([left, top]: Place): Record<string, string> => ({ left: `${left}px`, top: `${top}px` });

type OverlayProps = Pick<PlotProps, "menus" | "overlay"> & { painted: Signal<CanvasAxes | undefined> };

function Overlays({ painted, menus, overlay }: OverlayProps): VNode | null {
  const axes = painted.value;
  if (!axes) return null;
  const { drawing, frame, fontSize } = axes;
  const places: Record<"x" | "y", Place> = {
    x: [frame.left + frame.width / 2, frame.top + frame.height + 2.4 * fontSize],
    y: [frame.left - frame.margin + 0.9 * fontSize, frame.top + frame.height / 2],
  };
  const title = (axis: "x" | "y"): VNode => (
    <div
      class={`axis-title ${axis} ${menus?.[axis] ? "with-menu" : ""}`}
      // The menu lies over the words, so the whole title explains them.
      data-terms={menus?.[axis] ? findTerms(drawing[axis].label)[0]?.id : undefined}
      style={{ ...pixels(places[axis]), fontSize: `${fontSize}px` }}
    >
      <Explained text={drawing[axis].label} quiet={Boolean(menus?.[axis])} />
      {menus?.[axis]}
    </div>
  );
  return (
    <>
      {title("y")}
      {title("x")}
      {overlay?.(axes)}
    </>
  );
}

export function Plot({ drawing, isAsking, keepsClear, menus, overlay, onWidth }: PlotProps): VNode {
  const [element, canvas] = [useRef<HTMLDivElement>(null), useRef<HTMLCanvasElement>(null)];
  const size = useSize(element, (width) => onWidth?.(width / appearance.peek().fontSize));
  const painted = useSignal<CanvasAxes | undefined>(undefined);
  const look = appearance.value;

  useLayoutEffect(() => {
    if (!element.current || !canvas.current || Math.min(size.width, size.height) < SMALLEST_SIDE) return;
    const marks = drawing.marks.filter((mark) => mark.isGiven || !isAsking);
    if (keepsClear)
      marks.push({ shape: "clearance", colour: "ink", size: (0.8 * look.fontSize) / look.weight, ...at(keepsClear) });
    const fontSize = look.fontSize * (size.width < 30 * look.fontSize ? 0.9 : 1);
    const figure = forPlotter({ ...drawing, marks }, { ...look, ...size, fontSize }, false);
    const frame = drawFigure(canvas.current, figure, look.pixelRatio);
    painted.value = new CanvasAxes(element.current, drawing, frame, fontSize);
  }, [drawing, isAsking, size, look]);

  return (
    <div ref={element} class="plot">
      <canvas
        ref={canvas}
        role="img"
        aria-label={drawing.description}
        style={{ width: `${size.width}px`, height: `${size.height}px` }}
      />
      <Overlays painted={painted} menus={menus} overlay={overlay} />
    </div>
  );
}
