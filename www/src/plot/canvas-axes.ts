// Between a drawing's own coordinates and CSS pixels from its plot's top left corner.
import type { Frame, Place } from "../solver/types";
import type { Axis, Drawing } from "./drawing";

function share(axis: Axis, value: number): number {
  return axis.log
    ? Math.log(value / axis.from) / Math.log(axis.to / axis.from)
    : (value - axis.from) / (axis.to - axis.from);
}

function valueAt(axis: Axis, along: number): number {
  const within = Math.min(1, Math.max(0, along));
  return axis.log ? axis.from * (axis.to / axis.from) ** within : axis.from + within * (axis.to - axis.from);
}

/** As the plotter draws it: with `equalUnits`, one axis is widened about its middle. */
function asDrawn(drawing: Drawing, { width, height }: Frame): Drawing {
  if (!drawing.equalUnits) return drawing;
  const { x, y } = drawing;
  const unit = Math.max((x.to - x.from) / width, (y.to - y.from) / height);
  const widened = (axis: Axis, length: number): Axis => {
    const middle = (axis.from + axis.to) / 2;
    return { ...axis, from: middle - (unit * length) / 2, to: middle + (unit * length) / 2 };
  };
  return { ...drawing, x: widened(x, width), y: widened(y, height) };
}

export class CanvasAxes {
  readonly drawing: Drawing;

  constructor(
    readonly element: HTMLElement,
    drawing: Drawing,
    readonly frame: Frame,
    readonly fontSize: number,
  ) {
    this.drawing = asDrawn(drawing, frame);
  }

  pixelOf([x, y]: Place): Place {
    const { drawing, frame } = this;
    return [frame.left + share(drawing.x, x) * frame.width, frame.top + (1 - share(drawing.y, y)) * frame.height];
  }

  /** The nearest place within the axes. */
  placeOf([across, down]: Place): Place {
    const { drawing, frame } = this;
    return [
      valueAt(drawing.x, (across - frame.left) / frame.width),
      valueAt(drawing.y, 1 - (down - frame.top) / frame.height),
    ];
  }

  pointerAt(event: { clientX: number; clientY: number }): Place {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }
}
