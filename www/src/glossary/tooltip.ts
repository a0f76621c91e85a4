// The explanation that opens beside a term on hover, tap or focus.
import { h, replace } from "../ui/dom";
import { typeset } from "./marking";
import { TERMS, TERMS_IN_GAMES, type TermId } from "./terms";

/** A pointer that is merely passing opens nothing, and one on its way into the explanation does not close it. */
const HOVER_MS = 180;
const GAP = 6;

function termAt(target: EventTarget | null): Element | undefined {
  return (target instanceof Element && target.closest("[data-terms]")) || undefined;
}

export function glossaryTooltip(isInGame: () => boolean): HTMLElement {
  const element = h("div", { class: "explanation", role: "tooltip", hidden: true });
  let opener: Element | undefined;
  let timer = 0;

  function show(anchor: Element | undefined): void {
    clearTimeout(timer);
    if (anchor === opener) return;
    opener = anchor?.isConnected ? anchor : undefined;
    element.hidden = !opener;
    if (!opener) return;
    const ids = (opener.getAttribute("data-terms") ?? "").split(" ") as TermId[];
    const terms = ids.flatMap((id) => (isInGame() && TERMS_IN_GAMES[id]) || TERMS[id] || []);
    replace(
      element,
      ...terms.map(({ name, meaning }) => h("p", {}, h("b", {}, ...typeset(name)), " ", ...typeset(meaning))),
    );
    element.classList.toggle("several", terms.length > 1);
    place((opener.closest(".formula") ?? opener).getBoundingClientRect());
  }

  /** Above the term if it fits there, because a slider lies under its label. */
  function place(box: DOMRect): void {
    Object.assign(element.style, { left: "0", top: "0", maxHeight: "" });
    const { offsetWidth: width, offsetHeight: height } = element;
    const [above, below] = [box.top - 2 * GAP, innerHeight - box.bottom - 2 * GAP];
    const isAbove = height <= above || (height > below && above > below);
    const left = Math.min(box.left + box.width / 2 - width / 2, document.documentElement.clientWidth - width - GAP);
    Object.assign(element.style, {
      left: `${Math.max(GAP, left)}px`,
      top: `${isAbove ? Math.max(GAP, box.top - GAP - height) : box.bottom + GAP}px`,
      maxHeight: `${isAbove ? above : below}px`,
    });
  }

  const isWithin = (target: EventTarget | null): boolean => target instanceof Node && element.contains(target);
  addEventListener("pointerover", ({ target, pointerType, buttons }) => {
    if (pointerType === "touch" || buttons !== 0) return;
    clearTimeout(timer);
    if (!isWithin(target)) timer = setTimeout(() => show(termAt(target)), HOVER_MS);
  });
  addEventListener("pointerdown", ({ target }) => termAt(target) || isWithin(target) || show(undefined), true);
  addEventListener("click", (event) => {
    const anchor = termAt(event.target);
    if (!anchor) return;
    // In a field's label, the click is meant for the term and not for the field.
    if (anchor.closest("label[for]")) event.preventDefault();
    // A finger is too broad for one symbol.
    show(matchMedia("(pointer: coarse)").matches ? (anchor.closest(".formula") ?? anchor) : anchor);
  });
  addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(":focus-visible") && !isWithin(target)) show(termAt(target));
  });
  addEventListener("keydown", ({ key }) => key !== "Shift" && show(undefined));
  addEventListener(
    "scroll",
    ({ target }) => {
      if (!opener || isWithin(target)) return;
      // Tabbing to a term may scroll to it.
      if (opener.matches(":focus-visible")) place(opener.getBoundingClientRect());
      else show(undefined);
    },
    true,
  );
  return element;
}
