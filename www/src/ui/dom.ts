// Building elements. Strings become text nodes, so users' text is never read as markup.

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | null | undefined>;

function fill<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== null && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: Child, onClick: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", onClick);
  return element;
}

export function replace(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** As `replace`, but what is the same stays in place, with its focus. The new children must have no listeners. */
export function update(parent: Element, ...children: Child[]): void {
  const nodes = present(children).map((child) => (typeof child === "string" ? new Text(child) : child));
  while (parent.childNodes.length > nodes.length) parent.lastChild?.remove();
  nodes.forEach((node, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(node);
    else if (old.isEqualNode(node)) return;
    else if (old instanceof Element && old.cloneNode().isEqualNode(node.cloneNode())) update(old, ...node.childNodes);
    else old.replaceWith(node);
  });
}

/** The first cell of each row heads it. Columns from `firstNumeric` on are aligned right. */
export function table(caption: string, headings: Child[], rows: Child[][], firstNumeric = 1): HTMLTableElement {
  const align = (column: number): string | undefined => (column >= firstNumeric ? "number" : undefined);
  const cell = (content: Child, column: number): HTMLElement =>
    column === 0 ? h("th", { scope: "row" }, content) : h("td", { class: align(column) }, content);
  return h(
    "table",
    {},
    h("caption", { class: "unseen" }, caption),
    h(
      "thead",
      {},
      h("tr", {}, ...headings.map((heading, column) => h("th", { scope: "col", class: align(column) }, heading))),
    ),
    h("tbody", {}, ...rows.map((row) => h("tr", {}, ...row.map(cell)))),
  );
}

/** A box that may scroll, and so can be reached by keyboard. */
export function scroller(label: string, className = ""): HTMLElement {
  return h("div", { class: `scroller ${className}`, role: "group", "aria-label": label, tabindex: 0 });
}

export function fileButton(label: string, onFile: (file: File) => void, accept?: string): HTMLElement {
  const input = h("input", { type: "file", accept, class: "unseen" });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    if (file) onFile(file);
    input.value = "";
  });
  return h("label", { class: "button" }, label, input);
}

export function dialog(title: string, ...children: Child[]): HTMLDialogElement {
  const element = h("dialog", { "aria-label": title });
  const close = button("×", () => element.close(), { "aria-label": "Close", class: "quiet close" });
  element.append(h("div", { class: "dialog-head" }, h("h2", {}, title), close), ...present(children));
  document.body.append(element);
  return element;
}
