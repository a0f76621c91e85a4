// Legends in HTML.
import { explained } from "../glossary/marking";
import { isOwnId, type OwnRun } from "../state/own-methods";
import { dashOf, methodOf, type RunId, runName } from "../state/runs";
import { h, svg, update } from "../ui/dom";
import type { Style } from "./figure";

export function runStyle(run: RunId, ownStep?: number): Style {
  return { shape: "series", colour: methodOf(run), dash: dashOf(run), size: 2.25, text: runName(run, ownStep) };
}

/** Wider than a built-in run's and drawn under it, so that an unchanged copy leaves both in sight. */
export function ownStyle({ id, name }: OwnRun): Style {
  return { shape: "series", colour: id, size: 3.25, text: name };
}

export function swatch(style: Style): SVGElement {
  const colour = `var(--${style.colour})`;
  const isLine = !style.shape || ["line", "series", "arrow"].includes(style.shape);
  const shape = isLine
    ? svg("line", {
        x1: 2,
        y1: 6,
        x2: 34,
        y2: 6,
        stroke: colour,
        "stroke-width": style.size ?? 2,
        "stroke-dasharray": style.dash?.join(" ") || undefined,
      })
    : style.shape === "area"
      ? svg("rect", { x: 1, y: 0, width: 12, height: 12, rx: 2, fill: colour })
      : svg("circle", {
          cx: 7,
          cy: 6,
          r: 4,
          fill: style.shape === "rings" ? "none" : colour,
          stroke: colour,
          "stroke-width": 1.5,
        });
  const attributes = {
    viewBox: `0 0 ${isLine ? 36 : 14} 12`,
    opacity: style.opacity,
    "stroke-linecap": "round",
    "aria-hidden": "true",
  };
  return svg("svg", { class: isLine ? "swatch" : "swatch narrow", ...attributes }, shape);
}

export function keyed(style: Style): HTMLElement {
  return h("span", { class: "keyed" }, swatch(style), style.text);
}

/** The name of a typed method is the user's text, and stays as it is. */
export function keyedAndExplained(style: Style): HTMLElement {
  if (isOwnId(style.colour)) return keyed(style);
  return h("span", { class: "keyed" }, swatch(style), explained(style.text ?? ""));
}

export function showLegend(holder: HTMLElement, styles: Style[]): void {
  update(holder, ...styles.map(keyedAndExplained));
}
