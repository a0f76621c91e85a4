// A figure is a function of its study's results, which carry the state that they were computed for.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Explained } from "../glossary/marking";
import type { Drawing } from "../plot/drawing";
import { sheetOf } from "../plot/files";
import { type Describe, Hover } from "../plot/hover";
import { keyed } from "../plot/legend";
import { Plot, type PlotProps } from "../plot/plot";
import { steadied } from "../plot/ranges";
import type { Plan } from "../solver/jobs";
import type { Key } from "../state/state";
import { SetButton, type SetProps } from "./controls";
import { Handle, type HandleSpec } from "./handle";
import { useLive, useModel, useOffer, useResults } from "./model";
import { CornerMenu, FigureTitle } from "./placing";
import type { Study } from "./study";

/** It can stand in any `Arrangement` of its study. */
export type Figure = (() => VNode | null) & { study: Study };

/** `draw` may use hooks. */
export function figure<Jobs extends Plan, Data>(
  study: Study<Jobs, Data>,
  draw: (data: Data) => ComponentChildren,
): Figure {
  const Drawn = ({ data }: { data: Data }): ComponentChildren => draw(data);
  function Following(): VNode | null {
    const data = useResults(study);
    return data === undefined ? null : <Drawn data={data} />;
  }
  return Object.assign(Following, { study });
}

/**
 * In a drag, the drawing with these of its axes held as they were, as far as its marks allow. Outside one, and in a drag
 * of the setting `except`, it has its own ranges, so a link gives the same figure however it was reached.
 */
export function useSteady(drawing: Drawing, axes: ("x" | "y")[], except?: Key): Drawing {
  const [{ store }, before] = [useModel(), useRef(drawing)];
  // The end of a drag has the figure drawn again. Its beginning changes nothing, and so is not listened for.
  const isHeld = store.isDragging.peek() && store.isDragging.value && !(except && store.draggedKey.value === except);
  const steady = { ...drawing };
  for (const axis of isHeld ? axes : []) steady[axis] = steadied(before.current[axis], drawing[axis]);
  useLayoutEffect(() => {
    before.current = steady;
  });
  return steady;
}

/** Words under a plot, which may end in a button. */
export type Remark = { words: string; offer?: { words: string; patch: SetProps["patch"] } };

export function Note({ words, offer, look }: Remark & { look: string }): VNode {
  return (
    <p class={`note ${look}`}>
      <Explained text={words} />{" "}
      {offer && (
        <SetButton look="link" patch={offer.patch}>
          {offer.words}
        </SetButton>
      )}
    </p>
  );
}

export type PanelProps = Pick<PlotProps, "drawing" | "menus" | "overlay" | "onWidth"> & {
  /** Classes for the style sheets. */
  look?: string;
  /** In place of the drawing's title. */
  heading?: ComponentChildren;
  subtitle?: ComponentChildren;
  /** For plots that share one. */
  hidesLegend?: boolean;
  hidesMenu?: boolean;
  note?: string;
  offer?: Remark["offer"];
  handle?: HandleSpec;
  describe?: Describe;
  /** The sliders that move this plot more than the others. On a phone, touching one brings it into sight. */
  movedBy?: Key[];
};

/** A figure that is one plot, or nothing in a state that has no such plot. */
export function plotted<Jobs extends Plan, Data>(
  study: Study<Jobs, Data>,
  draw: (data: Data) => PanelProps | undefined,
): Figure {
  return figure(study, (data) => {
    const props = draw(data);
    return props && <Panel {...props} />;
  });
}

/** A plot with its title above and its words below. It can be exported. */
export function Panel(props: PanelProps): VNode {
  const { drawing, look = "", heading, subtitle, note, handle, describe, movedBy, overlay } = props;
  const legend = (!props.hidesLegend && drawing.legend) || [];
  const [{ state }, isAsking] = [useModel(), useLive(({ staging }) => staging?.isAsking)];
  useOffer({ name: drawing.title, sheet: (lettering) => sheetOf(drawing, lettering) });
  const overlays: PlotProps["overlay"] = (axes) => (
    <>
      {handle && (handle.isGiven || !isAsking) && <Handle axes={axes} {...handle} />}
      {describe && !isAsking && <Hover axes={axes} describe={describe} />}
      {overlay?.(axes)}
    </>
  );
  return (
    <section class={`column panel ${look}`} data-moved-by={movedBy?.join(" ")}>
      {heading ?? (
        <FigureTitle>
          <Explained text={drawing.title} quiet />
        </FigureTitle>
      )}
      {!props.hidesMenu && <CornerMenu />}
      {subtitle && <div class="subtitle">{subtitle}</div>}
      <Plot {...props} isAsking={isAsking} keepsClear={handle?.place(state.peek())} overlay={overlays} />
      {legend.length > 0 && <div class="legend">{legend.map(keyed)}</div>}
      {note && <Note look="result" words={note} offer={props.offer} />}
    </section>
  );
}
