// A mark's sample and name, in HTML.
import type { VNode } from "preact";
import { dashOf, methodOf, type RunId, runName } from "../methods/runs";
import type { Style } from "./drawing";

export function runStyle(run: RunId, ownStep?: number): Style {
  return { shape: "series", colour: methodOf(run), dash: dashOf(run), size: 2.25, text: runName(run, ownStep) };
}

export function Swatch({ style }: { style: Style }): VNode {
  const { shape = "line", size, dash, opacity } = style;
  const colour = `var(--${style.colour})`;
  const isLine = ["line", "series", "arrow"].includes(shape);
  return (
    <svg
      class={isLine ? "swatch" : "swatch narrow"}
      viewBox={`0 0 ${isLine ? 36 : 14} 12`}
      opacity={opacity ?? 1}
      stroke-linecap="round"
      aria-hidden="true"
    >
      {isLine && (
        <path d="M2 6H34" stroke={colour} stroke-width={size ?? 2} stroke-dasharray={dash?.join(" ") || undefined} />
      )}
      {shape === "area" && <rect x={1} width={12} height={12} rx={2} fill={colour} />}
      {shape === "dots" && <circle cx={7} cy={6} r={4.75} fill={colour} />}
      {shape === "rings" && <circle cx={7} cy={6} r={4} fill="none" stroke={colour} stroke-width={1.5} />}
    </svg>
  );
}

export function keyed(style: Style): VNode {
  return (
    <span class="keyed">
      <Swatch style={style} />
      {style.text}
    </span>
  );
}
