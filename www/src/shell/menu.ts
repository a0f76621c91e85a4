// A button that opens a short list of actions.
import { button, h } from "../ui/dom";

export function menu(label: string, actions: Record<string, () => void>): HTMLElement {
  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
  };
  const opener = button(label, () => setOpen(Boolean(list.hidden)), { "aria-expanded": "false" });
  const items = Object.entries(actions).map(([name, act]) =>
    button(name, () => {
      setOpen(false);
      // A dialog hands the focus back to where it was.
      opener.focus();
      act();
    }),
  );
  const list = h("div", { class: "menu-list", hidden: true }, ...items);
  const element = h("div", { class: "menu optional" }, opener, list);
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => (target instanceof Node && element.contains(target)) || setOpen(false));
  addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
  return element;
}
