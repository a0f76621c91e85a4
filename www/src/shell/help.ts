// The sheet behind "?".
import { dialog, h, table } from "../ui/dom";

const KEYS: [string, string][] = [
  ["Tab, Shift + Tab", "Go from control to control"],
  ["Arrows", "Move the focused slider, or the focused point on a plot (Shift: further)"],
  ["→, ↓, Page Down", "In a lesson: reveal, then the next scene"],
  ["←, ↑, Page Up", "In a lesson: go back"],
  ["Escape", "Close a dialog, or let go of a control so that the clicker works again"],
  ["?", "This sheet"],
];

export function helpSheet(): HTMLDialogElement {
  return dialog(
    "Help",
    h(
      "p",
      {},
      "Every method minimises F = f + g by steps from a base point along the gradient at a probe point. Colour means the method, and dash means the step rule. Work counts products with A or Aᵀ, and is the same on every machine.",
    ),
    table("Keys", ["Keys", "What they do"], KEYS, 2),
    h(
      "p",
      { class: "note" },
      "After Nguyen, Pauwels, Richard and Suter, “Extragradient Method in Optimization: Convergence and Complexity”, JOTA 176 (2018), arXiv:1609.08177. Everything is computed in your browser. Set in subsets of Source Sans 3 (© Adobe) and STIX Two Math (© the STIX Fonts Project), under the SIL Open Font License.",
    ),
  );
}
