// What a user's method can use where it runs, and how its editor is opened. docs/language.md has the whole language.
import type { OwnId } from "../methods/own-methods";
import type { TemplateId } from "../methods/templates";
import type { State } from "../state/state";
import type { Store } from "../state/store";

/** What stands in backticks is set as code. */
type Names = [name: string, meaning: string][];

export type Language = { serves: "minimising" | "games"; firstTemplate: TemplateId; names: Names };

export const COMMON_NAMES: Names = [
  ["`alpha`, `s`", "The steps of the sliders α·L and s·L."],
  [
    "Python",
    "`+ - * / ** @`, comparisons, `if`, `while`, `break`, `range(n)`, `abs`, `min`, `max`. No lists, indices or `def`.",
  ],
  [
    "NumPy",
    "`sqrt`, `exp`, `log`, `sin`, `cos`, `tanh`, `sign`, `maximum`, `minimum`, `clip`, `sum`, `dot`, `zeros_like`, `linalg.norm`, `.copy()`",
  ],
];

export const MINIMISING: Language = {
  serves: "minimising",
  firstTemplate: "fista",
  names: [
    ["`x`", "The start. After each pass of the loop it is the iterate."],
    ["`grad(v)`", "The gradient of f at v. It costs 2 units of work."],
    ["`prox(v, t)`", "The step of length t for g."],
    ["`f(v)`, `g(v)`", "The two parts of F. f costs 1."],
    ["`exact(v, d)`", "The t with the lowest F at `prox(v - t * d, t)`. It costs 2."],
    ["`L`, `lam`", "The steepest curvature of f, and λ."],
    ...COMMON_NAMES,
  ],
};

/** The id of the button that opens the editor: on this method, or on a new one. */
export const openerId = (store: Store, method?: OwnId): string => `${store.name}-edit-${method ?? "new"}`;

/** Gives the editor the focus, on whatever the user will want first. */
export function openEditor(store: Store, editor: State["editor"]): void {
  store.set({ editor });
  // The page is drawn in a microtask that the change has just queued.
  queueMicrotask(() => {
    const first = document.getElementById(`${store.name}-template`) ?? document.getElementById(`${store.name}-code`);
    first?.focus({ preventScroll: true });
    first?.closest("aside")?.scrollTo(0, 0);
  });
}
