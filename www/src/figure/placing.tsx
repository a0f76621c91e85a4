// What a figure is told by whatever has placed it: its name there, and the menu for its corner.
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";

export const Placing = createContext<{ name?: string; menu?: ComponentChildren }>({});

export function CornerMenu(): ComponentChildren {
  return useContext(Placing).menu;
}
