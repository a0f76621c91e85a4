// The values under the pointer.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../solver/types";
import { useListeners } from "../ui/hooks";
import type { CanvasAxes } from "./canvas-axes";
import { pixels } from "./plot";

/** What there is to say about a pixel: lines of a name and a value, and the x at which a rule is drawn. */
export type Describe = (pixel: Place, axes: CanvasAxes) => { x: number; lines: ComponentChildren[][] } | undefined;

const GAP = 14;

export function Hover({ axes, describe }: { axes: CanvasAxes; describe: Describe }): VNode | null {
  const [pixel, setPixel] = useState<Place | undefined>(undefined);
  const tip = useRef<HTMLDivElement>(null);
  const follow = (event: PointerEvent): void =>
    setPixel((event.target as Element).closest(".axis-title") ? undefined : axes.pointerAt(event));
  useListeners(window, { pointerdown: () => setPixel(undefined) }, true);
  useListeners(axes.element, {
    pointermove: follow,
    pointerdown: follow,
    // A lifted finger leaves its values on the screen.
    pointerleave: ({ pointerType }) => pointerType === "touch" || setPixel(undefined),
  });
  const found = pixel && describe(pixel, axes);
  const [left] = axes.pixelOf([found?.x ?? 1, 1]);

  useLayoutEffect(() => {
    if (!tip.current || !pixel) return;
    const { offsetWidth: width, offsetHeight: height, style } = tip.current;
    const beside = left + GAP + width < axes.element.clientWidth ? left + GAP : left - GAP - width;
    const top = Math.min(pixel[1] + GAP, axes.element.clientHeight - height);
    Object.assign(style, pixels([Math.max(0, beside), Math.max(0, top)]));
  });
  if (!found) return null;
  return (
    <>
      <div class="rule" style={{ ...pixels([left, axes.frame.top]), height: `${axes.frame.height}px` }} />
      <div ref={tip} class="floating tip">
        {found.lines.map(([name, value]) => (
          <div class="spread">
            {name}
            <b>{value}</b>
          </div>
        ))}
      </div>
    </>
  );
}
