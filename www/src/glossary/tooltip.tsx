// The explanation that opens beside a term on hover, tap or focus.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { placeNextTo } from "../ui/floating";
import { useListeners } from "../ui/hooks";
import { typeset } from "./marking";
import { TERMS, type TermId } from "./terms";

/** A pointer that is merely passing opens nothing, and one on its way into the explanation does not close it. */
const HOVER_MS = 180;

function termAt(target: EventTarget | null): Element | undefined {
  return (target instanceof Element && target.closest("[data-terms]")) || undefined;
}

/** Above the term if it fits there, because a slider lies under its label. */
function place(element: HTMLElement | null, term: Element | undefined): void {
  if (element && term) placeNextTo(element, term.closest(".formula") ?? term, "above");
}

export function Tooltip(): VNode | null {
  const [term, setTerm] = useState<Element | undefined>(undefined);
  const [element, timer] = [useRef<HTMLDivElement>(null), useRef(0)];
  const show = (next: Element | undefined): void => {
    clearTimeout(timer.current);
    setTerm(next?.isConnected ? next : undefined);
  };
  const isWithin = (target: EventTarget | null): boolean =>
    target instanceof Node && !!element.current?.contains(target);
  const listeners: Parameters<typeof useListeners>[1] = {
    pointerover({ target, pointerType, buttons }) {
      if (pointerType === "touch" || buttons !== 0) return;
      clearTimeout(timer.current);
      if (!isWithin(target)) timer.current = setTimeout(() => show(termAt(target)), HOVER_MS);
    },
    pointerdown: ({ target }) => termAt(target) || isWithin(target) || show(undefined),
    click(event) {
      const clicked = termAt(event.target);
      if (!clicked) return;
      if (clicked.matches(".with-menu")) return show(undefined);
      // In a field's label, the click is meant for the term and not for the field.
      if (clicked.closest("label[for]")) event.preventDefault();
      // A finger is too broad for one symbol.
      show(matchMedia("(pointer: coarse)").matches ? (clicked.closest(".formula") ?? clicked) : clicked);
    },
    focusin({ target }) {
      if (target instanceof Element && target.matches(":focus-visible") && !isWithin(target)) show(termAt(target));
    },
    keydown: ({ key }) => key !== "Shift" && show(undefined),
    scroll({ target }) {
      if (!term || isWithin(target)) return;
      // Tabbing to a term may scroll to it.
      if (term.matches(":focus-visible")) place(element.current, term);
      else show(undefined);
    },
  };
  useListeners(window, listeners, true);
  useLayoutEffect(() => place(element.current, term), [term]);
  if (!term) return null;

  const ids = (term.getAttribute("data-terms") ?? "").split(" ").filter(Boolean) as TermId[];
  return (
    <div ref={element} class={ids.length > 1 ? "floating explanation several" : "floating explanation"} role="tooltip">
      {ids.map((id) => (
        <p key={id}>
          <b>{typeset(TERMS[id].name)}</b> {typeset(TERMS[id].meaning)}
        </p>
      ))}
    </div>
  );
}
