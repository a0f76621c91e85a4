// A canvas that shows a figure, and turns the pointer's position into the figure's own coordinates.
import { drawFigure } from "../../generated/solver.js";
import { setExplained } from "../glossary/marking";
import type { Frame, Place } from "../solver/types";
import { type Child, h, replace } from "../ui/dom";
import { type Axis, at, type Figure, forPlotter, type Mark } from "./figure";
import { PALETTES } from "./palette";

/** How every plot looks just now. */
export const appearance = { palette: PALETTES.light, fontSize: 14, weight: 1, isPredicting: false };

function share(axis: Axis, value: number): number {
  return axis.log
    ? Math.log(value / axis.from) / Math.log(axis.to / axis.from)
    : (value - axis.from) / (axis.to - axis.from);
}

function valueAt(axis: Axis, along: number): number {
  return axis.log ? axis.from * (axis.to / axis.from) ** along : axis.from + along * (axis.to - axis.from);
}

export class Plot {
  readonly canvas = h("canvas", { role: "img", "aria-label": "Plot, being computed" });
  readonly element: HTMLElement;
  figure: Figure | undefined;
  /** Called after each drawing, to place what lies over the canvas. */
  onDrawn: () => void = () => {};
  /** Where its handle is, for the labels to keep clear of. */
  handlePlace: (() => Place) | undefined;
  private readonly labels = { x: h("div", { class: "axis-label" }), y: h("div", { class: "axis-label upright" }) };
  private frame: Frame = { left: 0, top: 0, width: 1, height: 1, margin: 0 };
  private size = { width: 0, height: 0 };

  constructor() {
    this.element = h("div", { class: "plot" }, this.canvas, this.labels.y, this.labels.x);
    new ResizeObserver(([entry]) => {
      this.size = {
        width: Math.floor(entry?.contentRect.width ?? 0),
        height: Math.floor(entry?.contentRect.height ?? 0),
      };
      this.paint();
    }).observe(this.element);
  }

  show(figure: Figure): void {
    this.figure = figure;
    this.canvas.setAttribute("aria-label", figure.description);
    this.paint();
  }

  private paint(): void {
    const { figure, size } = this;
    if (!figure || size.width < 40 || size.height < 40) return;
    const handle = this.handlePlace?.();
    const marks: Mark[] = figure.marks.filter((mark) => mark.isGiven || !appearance.isPredicting);
    if (handle) {
      const size = (0.8 * appearance.fontSize) / appearance.weight;
      marks.push({ shape: "clearance", colour: "ink", size, ...at(handle) });
    }
    const fontSize = appearance.fontSize * (size.width < 30 * appearance.fontSize ? 0.9 : 1);
    this.frame = drawFigure(
      this.canvas,
      forPlotter({ ...figure, marks }, { ...appearance, ...size, fontSize }, false),
      devicePixelRatio,
    );
    Object.assign(this.canvas.style, { width: `${size.width}px`, height: `${size.height}px` });
    const { left, top, width, height, margin } = this.frame;
    const places = {
      x: [left + width / 2, top + height + 2.4 * fontSize],
      y: [left - margin + 0.9 * fontSize, top + height / 2],
    };
    for (const axis of ["x", "y"] as const) {
      setExplained(this.labels[axis], figure[axis].label);
      const [across, down] = places[axis];
      Object.assign(this.labels[axis].style, { left: `${across}px`, top: `${down}px`, fontSize: `${fontSize}px` });
    }
    this.onDrawn();
  }

  /** In CSS pixels from the plot's top left corner. */
  pixelOf([x, y]: Place): Place {
    const { figure, frame } = this;
    if (!figure) return [0, 0];
    return [frame.left + share(figure.x, x) * frame.width, frame.top + (1 - share(figure.y, y)) * frame.height];
  }

  /** The nearest place within the axes. */
  placeOf([across, down]: Place): Place {
    const { figure, frame } = this;
    const within = (along: number): number => Math.min(1, Math.max(0, along));
    if (!figure) return [0, 0];
    return [
      valueAt(figure.x, within((across - frame.left) / frame.width)),
      valueAt(figure.y, within(1 - (down - frame.top) / frame.height)),
    ];
  }

  pointerAt(event: PointerEvent): Place {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** Shows what `describe` has to say about the place under the pointer, with a rule at the x that it names. */
  explainOnHover(describe: (place: Place, pixel: Place) => { x: number; content: Child[] } | undefined): void {
    const [rule, tip] = [h("div", { class: "rule", hidden: true }), h("div", { class: "tip", hidden: true })];
    this.element.append(rule, tip);
    addEventListener(
      "pointerdown",
      () => {
        rule.hidden = tip.hidden = true;
      },
      { capture: true },
    );
    const follow = (event: PointerEvent): void => {
      // A lifted finger leaves its values on the screen.
      if (event.type === "pointerleave" && event.pointerType === "touch") return;
      const pixel = this.pointerAt(event);
      const isAway = event.type === "pointerleave" || (event.target as Element).closest(".axis-label");
      const found = isAway || appearance.isPredicting ? undefined : describe(this.placeOf(pixel), pixel);
      rule.hidden = tip.hidden = !found;
      if (!found) return;
      const [left] = this.pixelOf([found.x, 1]);
      Object.assign(rule.style, { left: `${left}px`, top: `${this.frame.top}px`, height: `${this.frame.height}px` });
      replace(tip, ...found.content);
      const beside = left + 14 + tip.offsetWidth < this.size.width ? left + 14 : left - 14 - tip.offsetWidth;
      const top = Math.min(pixel[1] + 12, this.size.height - tip.offsetHeight);
      Object.assign(tip.style, { left: `${Math.max(0, beside)}px`, top: `${Math.max(0, top)}px` });
    };
    for (const type of ["pointermove", "pointerdown", "pointerleave"] as const)
      this.element.addEventListener(type, follow);
  }
}
