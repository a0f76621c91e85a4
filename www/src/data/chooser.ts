// The choice of problem, at the head of the sidebar.
import { setExplained } from "../glossary/marking";
import type { Scheduler } from "../solver/scheduler";
import { isPicture, isTable, runsOnTable } from "../state/requests";
import { keysOf } from "../state/runs";
import { DEFAULTS, SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { button, h, setText } from "../ui/dom";
import { sentence } from "../ui/format";
import { notify } from "../ui/notices";
import { Adoption } from "./adoption";

function description(data: State["data"], { samples, features, table }: State): string {
  const credit = table ? "" : " Photograph by Lav Varshney (CC0); drop your own on the page.";
  return {
    simulated: `A LASSO with a random ${samples} × ${features} matrix A.`,
    sparse: `A known sparse signal, seen through a ${samples} × ${features} matrix A.`,
    diabetes: "442 patients and 10 features, from Efron, Hastie, Johnstone and Tibshirani (2004).",
    stars: "x is the sky, which is mostly dark. The matrix A blurs it.",
    blur: `x holds a picture’s wavelet coefficients, and the matrix A blurs that picture.${credit}`,
    holes: `x holds a picture’s wavelet coefficients, and the matrix A keeps some of its pixels.${credit}`,
    file: "",
  }[data];
}

export function problemChooser(store: Store, scheduler: Scheduler, openFile: () => void): Control {
  const adoption = new Adoption(store, scheduler);
  const options = keysOf(SETTINGS.data.options).map((value) => h("option", { value }, SETTINGS.data.options[value]));
  const select = h("select", { id: "control-data" }, ...options);
  const [about, tableName] = [h("p", { class: "help" }), h("p", { class: "table-name" })];
  const [photoName, fileOpener] = [h("span", {}), button("", openFile, { class: "quiet" })];
  const ownPhoto = h(
    "p",
    { class: "photo-name optional" },
    photoName,
    button("Back to the built-in one", () => store.set({ table: "" }), { class: "link" }),
  );
  let lastPhoto = "";
  let awaited: State["data"] | undefined;

  select.addEventListener("change", () => {
    const [data, { state }] = [select.value as State["data"], store];
    adoption.cancel();
    awaited = undefined;
    // The paper's own simulation is apart from the race's problem, which stays as it is.
    if (state.view === "paper" && data === "simulated") store.set({ experiment: "simulation" });
    else if (data === state.data) store.set(state.view === "paper" ? { experiment: "table" } : {});
    else {
      awaited = data;
      adoption.adopt(
        { data, scale: data === "diabetes" ? "sum" : DEFAULTS.scale, table: isPicture({ data }) ? lastPhoto : "" },
        undefined,
        (refusal) => {
          awaited = undefined;
          if (refusal !== undefined) notify(`${sentence(refusal)} The current problem is unchanged.`);
          show(store.state);
        },
      );
    }
  });

  function show(state: State): void {
    if (isPicture(state)) lastPhoto = state.table;
    const isPapersOwn = state.view === "paper" && !runsOnTable(state);
    const data = isPapersOwn ? "simulated" : state.data;
    for (const option of options) {
      if (option.value === "file") setText(option, store.file?.name ?? "");
      const isOffered =
        option.value === "file"
          ? state.data === "file"
          : state.view !== "paper" || option.value === "simulated" || option.value === "diabetes";
      if (option.hidden === isOffered) option.hidden = option.disabled = !isOffered;
    }
    select.value = awaited ?? data;
    setExplained(about, description(data, isPapersOwn ? DEFAULTS : state));
    ownPhoto.hidden = isPapersOwn || !store.file?.isPhoto || data === "stars";
    setText(photoName, `${state.table} `);
    setText(fileOpener, isPicture({ data }) ? "Your own…" : "Data file…");
    tableName.hidden = isPapersOwn || !isTable(state);
    setText(tableName, `Response: ${state.data === "file" ? state.table : "Y in the diabetes data"}`);
  }

  const head = h(
    "div",
    { class: "chooser-head optional" },
    h("label", { for: select.id }, "Problem"),
    select,
    fileOpener,
  );
  return { element: h("div", { class: "control chooser" }, head, about, tableName, ownPhoto), show };
}
