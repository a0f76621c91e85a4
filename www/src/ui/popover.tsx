// A button that opens a small box over the page.
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Button, type Parent } from "./elements";
import { placeNextTo } from "./floating";
import { useListeners } from "./hooks";

type Props = {
  label: string;
  /** For a label that is only a sign. */
  name?: string;
  look?: string;
  id?: string;
  /** Is given the function that closes the box. */
  children(close: () => void): ComponentChildren;
};

export function Popover({ label, name, look = "", id, children }: Props): VNode {
  const [isOpen, setOpen] = useState(false);
  const [button, box] = [useRef<HTMLButtonElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    if (isOpen && box.current && button.current) placeNextTo(box.current, button.current, "below");
  }, [isOpen]);
  const close = (): void => {
    button.current?.focus({ preventScroll: true });
    setOpen(false);
  };
  const closeIfOutside = ({ target }: Event): void => {
    if (!(target instanceof Node && button.current?.parentElement?.contains(target))) setOpen(false);
  };
  useListeners(window, {
    pointerdown: closeIfOutside,
    focusin: closeIfOutside,
    keydown: ({ key }) => isOpen && key === "Escape" && close(),
  });
  return (
    <div class={look}>
      <button
        ref={button}
        id={id}
        type="button"
        class="quiet"
        aria-label={name}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {label}
      </button>
      {isOpen && (
        <div ref={box} class="floating popover">
          {children(close)}
        </div>
      )}
    </div>
  );
}

/** One with nothing to do is a heading. */
export type MenuItem = [words: ComponentChildren, act?: () => void];

/** The children stand under the items, and leave it open. */
type MenuProps = Omit<Props, "children"> & Parent & { items: MenuItem[] };

export function Menu({ items, children, ...props }: MenuProps): VNode {
  const entry = ([words, act]: MenuItem, close: () => void): VNode => {
    const choose = (): void => {
      close();
      act?.();
    };
    if (!act) return <h3>{words}</h3>;
    return (
      <Button look="menu-item" onClick={choose}>
        {words}
      </Button>
    );
  };
  return <Popover {...props}>{(close) => [...items.map((item) => entry(item, close)), children]}</Popover>;
}
