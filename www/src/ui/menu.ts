// A button that opens a short list of actions.
import { button, h, replace } from "./dom";

export type Menu = { element: HTMLElement; opener: HTMLElement };

/** One with nothing to do is a heading. */
export type MenuItem = [name: string, act?: () => void];

/** `actions` is asked each time that it opens. */
export function menu(label: string, className: string, actions: () => MenuItem[]): Menu {
  const item = ([name, act]: MenuItem): HTMLElement =>
    !act
      ? h("h3", {}, name)
      : button(name, () => {
          // A dialog hands the focus back to where it was.
          opener.focus();
          setOpen(false);
          act();
        });
  const setOpen = (isOpen: boolean): void => {
    if (isOpen) replace(list, ...actions().map(item));
    list.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
  };
  const opener = button(label, () => setOpen(Boolean(list.hidden)), { "aria-expanded": "false", class: "quiet" });
  const list = h("div", { class: "menu-list", hidden: true });
  const element = h("div", { class: `menu ${className}` }, opener, list);
  for (const type of ["pointerdown", "focusin"])
    addEventListener(type, ({ target }) => list.hidden || element.contains(target as Node) || setOpen(false));
  addEventListener("keydown", ({ key }) => key === "Escape" && setOpen(false));
  return { element, opener };
}
