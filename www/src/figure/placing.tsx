// What a figure is told by whatever has placed it: its name there, and the menu for its corner.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import type { Parent } from "../ui/elements";

/** `isInProse`: the headings there are the chapters', so a figure's title is not one. */
export const Placing = createContext<{ name?: string; menu?: ComponentChildren; isInProse?: boolean }>({});

export function CornerMenu(): ComponentChildren {
  return useContext(Placing).menu;
}

export function FigureTitle({ children }: Parent): VNode {
  return useContext(Placing).isInProse ? <p class="title">{children}</p> : <h2>{children}</h2>;
}
