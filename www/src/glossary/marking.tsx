// Text and formulas whose terms explain themselves. Users' own text is never marked.
import { type Signal, signal, useComputed } from "@preact/signals";
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useLayoutEffect, useMemo } from "preact/hooks";
import type { Formula as Markup } from "../tex";
import type { Parent } from "../ui/elements";
import { findTerms, termOfSymbol } from "./finding";
import { TERMS, type TermId } from "./terms";

/** Terms, and symbols of formulas, that mean something else in some part of the page. */
export type Senses = Partial<Record<string, TermId>>;
export const OtherSenses = createContext<Senses>({});

/** The mentions of terms that are on the page, in the order in which they came. */
type Mentions = Signal<{ id: TermId }[]>;
const MentionsSoFar = createContext<Mentions>(signal([]));

/** A part that may be out of sight underlines its own first mentions, and takes none from the rest. */
export function OwnMentions({ children }: Parent): VNode {
  return <MentionsSoFar value={useMemo(() => signal([]), [])}>{children}</MentionsSoFar>;
}

function useIsFirstMention(id: TermId): boolean {
  const mentions = useContext(MentionsSoFar);
  const mention = useMemo(() => ({ id }), []);
  useLayoutEffect(() => {
    mentions.value = [...mentions.peek(), mention];
    return () => {
      mentions.value = mentions.peek().filter((other) => other !== mention);
    };
  }, []);
  return useComputed(() => mentions.value.find((other) => other.id === id) === mention).value;
}

/** With λ_max set as a subscript. */
export function typeset(text: string): ComponentChildren[] {
  return text.split(/_(max)/).map((part, index) => (index % 2 === 1 ? <sub>{part}</sub> : part));
}

const meaningsOf = (ids: TermId[]): string => ids.map((id) => `${TERMS[id].name}: ${TERMS[id].meaning}`).join(" ");

function Mention({ id, children }: Parent & { id: TermId }): VNode {
  const underlining = useIsFirstMention(id) && { class: "term", tabIndex: 0, "aria-description": meaningsOf([id]) };
  return (
    <span data-terms={id} {...underlining}>
      {children}
    </span>
  );
}

/** Every mention explains itself under the pointer. The first is underlined, unless it is `quiet` or familiar. */
export function Term({ id, quiet, children }: Parent & { id: TermId; quiet?: boolean }): VNode {
  const meant = useContext(OtherSenses)[id] ?? id;
  if (quiet || TERMS[meant].isFamiliar) return <span data-terms={meant}>{children}</span>;
  return (
    <Mention key={meant} id={meant}>
      {children}
    </Mention>
  );
}

export function Explained({ text, quiet }: { text: string; quiet?: boolean }): VNode {
  const found = findTerms(text);
  const parts = found.flatMap(({ id, from, to }, index) => [
    ...typeset(text.slice(found[index - 1]?.to ?? 0, from)),
    <Term key={id} id={id} quiet={quiet}>
      {typeset(text.slice(from, to))}
    </Term>,
  ]);
  return <span>{[...parts, ...typeset(text.slice(found.at(-1)?.to ?? 0))]}</span>;
}

export const explained = (text: string): VNode => <Explained text={text} />;

function withTerms(markup: Markup, senses: Senses): { html: string; ids: TermId[] } {
  const holder = Object.assign(document.createElement("span"), { innerHTML: markup });
  const ids = new Set<TermId>();
  for (const token of holder.querySelectorAll("msubsup, msup, msub, mover, mi, mo, mtext")) {
    const symbol = (token.textContent ?? "").replace("∗", "*");
    const usual = termOfSymbol(symbol);
    const id = senses[symbol] ?? senses[usual ?? ""] ?? usual;
    if (!id || token.closest("[data-terms]")) continue;
    token.setAttribute("data-terms", id);
    ids.add(id);
  }
  return { html: holder.innerHTML, ids: [...ids] };
}

/** A symbol explains itself, and the whole formula all of them. */
export function Formula({ markup }: { markup: Markup }): VNode {
  const senses = useContext(OtherSenses);
  const { html, ids } = useMemo(() => withTerms(markup, senses), [markup, senses]);
  const explaining = { tabIndex: 0, "data-terms": ids.join(" "), "aria-description": meaningsOf(ids) };
  return <span class="formula" {...explaining} dangerouslySetInnerHTML={{ __html: html }} />;
}

export const formula = (markup: Markup): VNode => <Formula markup={markup} />;
