// The controls that only games have: the methods that race, and the box for a matrix.
import { explained } from "../../glossary/marking";
import { layOutCost, parseCost, printCost } from "../../state/cost-text";
import { GAME_METHODS } from "../../state/game-methods";
import { keysOf } from "../../state/runs";
import { SETTINGS, type State } from "../../state/settings";
import type { Store } from "../../state/store";
import type { Control } from "../../ui/controls";
import { h, setText } from "../../ui/dom";
import { rounded, sentence } from "../../ui/format";

/** A pause in typing this long has the matrix read. */
const PAUSE_MS = 500;

export function methodTicks(store: Store): Control {
  const methods = keysOf(GAME_METHODS);
  const boxes = methods.map((method) => h("input", { type: "checkbox", style: `accent-color: var(--${method})` }));
  const labels = methods.map((method, index) => h("label", { class: "tick" }, boxes[index], GAME_METHODS[method].name));
  const element = h("div", { class: "ticks", role: "group", "aria-label": SETTINGS.gamemethods.label }, ...labels);
  element.addEventListener("change", () => store.set({ gamemethods: methods.filter((_, k) => boxes[k]?.checked) }));
  const show = ({ gamemethods }: State): void =>
    boxes.forEach((box, index) => {
      box.checked = gamemethods.some((method) => method === methods[index]);
    });
  return { element, show };
}

/** Commas and spaces can mean several things, so the box says what it took them for. */
function howRead([first = [], ...others]: number[][]): string {
  const entries = [...first.slice(0, 4).map((entry) => rounded(entry, 12)), ...(first.length > 4 ? ["…"] : [])];
  return `Read as ${1 + others.length} × ${first.length}, with the first row (${entries.join(", ")}).`;
}

/** Text that is no matrix stays in the box with its error, and the last good game stays on the plots. */
export function costBox(store: Store): Control {
  const help = h("p", { class: "help", id: "help-cost", "aria-live": "polite" });
  const box = h("textarea", {
    id: "control-cost",
    class: "matrix-box",
    rows: 5,
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-describedby": help.id,
  });
  let [shown, timer] = ["", 0];
  const tell = (words: string, isError: boolean): void => {
    box.setAttribute("aria-invalid", String(isError));
    help.className = isError ? "help error" : "help";
    setText(help, words);
  };
  const read = (): void => {
    clearTimeout(timer);
    try {
      const cost = parseCost(box.value);
      tell(howRead(cost), false);
      shown = printCost(cost);
      if (store.state.game === "typed") store.set({ cost });
    } catch (error) {
      tell(`${sentence((error as Error).message)} The last good matrix is shown.`, true);
    }
  };
  box.addEventListener("change", read);
  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = window.setTimeout(read, PAUSE_MS);
  });
  const label = h("label", { for: box.id }, explained(SETTINGS.cost.label));
  const element = h("div", { class: "control" }, h("div", { class: "control-head" }, label), box, help);
  const show = ({ game, cost }: State): void => {
    element.hidden = game !== "typed";
    if (element.hidden || printCost(cost) === shown) return;
    shown = printCost(cost);
    box.value = layOutCost(cost);
    tell(SETTINGS.cost.help ?? "", false);
  };
  return { element, show };
}
