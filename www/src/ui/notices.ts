// Messages that stay until they are dismissed, or, if merely a confirmation, for a moment.
import { button, h } from "./dom";

const board = h("div", { class: "notices", role: "status" });

export function noticeBoard(): HTMLElement {
  return board;
}

export function notify(text: string, isPassing = false): void {
  for (const old of board.children) if (old.firstChild?.textContent === text) old.remove();
  const notice = h("p", { class: "notice" }, h("span", {}, text));
  notice.append(button("×", () => notice.remove(), { "aria-label": "Dismiss", class: "quiet close" }));
  board.append(notice);
  if (board.children.length > 4) board.firstChild?.remove();
  if (isPassing) setTimeout(() => notice.remove(), 3500);
}
