// The grid of methods by step rules.
import { term } from "../../glossary/marking";
import { swatch } from "../../plot/legend";
import { whyNoRun } from "../../state/availability";
import { ALL_RUNS, keysOf, METHODS, methodOf, RULES, type RunId, runName } from "../../state/runs";
import type { State } from "../../state/settings";
import type { Store } from "../../state/store";
import type { Control } from "../../ui/controls";
import { h, setText } from "../../ui/dom";

export function runsGrid(store: Store): Control {
  const boxes = ALL_RUNS.map((run): [RunId, HTMLInputElement] => [
    run,
    h("input", { type: "checkbox", "aria-label": runName(run) }),
  ]);
  for (const [run, box] of boxes) {
    box.addEventListener("change", () =>
      store.set({ runs: ALL_RUNS.filter((other) => (other === run ? box.checked : store.state.runs.includes(other))) }),
    );
  }
  const headings = keysOf(RULES).map((rule) =>
    h(
      "th",
      { scope: "col" },
      term(RULES[rule].term, RULES[rule].heading),
      swatch({ colour: "muted", dash: RULES[rule].dash }),
    ),
  );
  const rows = keysOf(METHODS).map((method) => {
    const cells = boxes.filter(([run]) => methodOf(run) === method).map(([, box]) => h("td", {}, h("label", {}, box)));
    const remark = cells.length === 1 && h("td", { colspan: headings.length - 1, class: "remark" }, "has no step rule");
    const name = h(
      "th",
      { scope: "row" },
      swatch({ shape: "dots", colour: method }),
      term(method, METHODS[method].name),
    );
    return h("tr", { style: `accent-color: var(--${method})` }, name, ...cells, remark);
  });
  const help = h("p", { class: "help reason" });
  const head = h("thead", {}, h("tr", {}, h("th", { scope: "col" }, term("run", "Runs")), ...headings));
  const show = (state: State): void => {
    for (const [run, box] of boxes) {
      box.disabled = whyNoRun(state, run) !== undefined;
      box.checked = state.runs.includes(run) && !box.disabled;
    }
    setText(help, whyNoRun(state, "fista.exact") ?? "");
  };
  return {
    element: h("div", { class: "control" }, h("table", { class: "runs" }, head, h("tbody", {}, ...rows)), help),
    show,
  };
}
