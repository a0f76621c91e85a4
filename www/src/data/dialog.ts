// Choosing the data: a built-in set, or a table that is dropped, chosen or pasted. It is read in a worker.
import { Question } from "../solver/question";
import type { Scheduler } from "../solver/scheduler";
import { keepFile, type OpenFile } from "../state/files";
import { bytesOf, problemOf } from "../state/requests";
import { DEFAULTS, pick, SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import { button, dialog, fileButton, h, setText } from "../ui/dom";
import { rounded } from "../ui/format";
import { listenForTables } from "./intake";
import { blankChoice, namesFile, parseColumns, printColumns } from "./linked-choice";
import { type Decision, TableForm } from "./table-form";

const LARGEST_FILE = 50 * 1024 * 1024;
/** New data start at this share of their λ_max. */
const FIRST_LAMBDA = 0.02;

const BUILT_IN: [State["data"], string][] = [
  ["simulated", "Gaussian A and b, with δ for the conditioning."],
  ["sparse", "The same A, and a known sparse signal to find."],
  ["diabetes", "442 patients, 10 features. Efron, Hastie, Johnstone and Tibshirani (2004)."],
];

/** Returns the function that opens the dialog. */
export function dataDialog(store: Store, scheduler: Scheduler): () => void {
  let fileCount = 0;
  const message = h("p", { class: "note", role: "status" });
  const say = (words: string, isError = false): void => {
    setText(message, words);
    message.classList.toggle("error", isError);
  };
  const refuse = (error: string): void =>
    say(
      `${table.candidate?.name ?? "The data"}: ${error.replace(/^file: /, "")}. The current problem is unchanged.`,
      true,
    );
  const table: TableForm = new TableForm(scheduler, { say, refuse, use });
  const lambdaMax = new Question(scheduler, "lambdaMax");

  /** Without a λ among the `settings`, the data get one that suits them. */
  function adopt(settings: Partial<State>, file?: OpenFile): void {
    const patch = { ...pick(DEFAULTS, ["table", "columns", "loss", "ridge", "lower", "upper"]), ...settings };
    // These two views have problems of their own.
    if (["paper", "geometry"].includes(store.state.view)) patch.view = "race";
    const state = { ...store.state, ...patch };
    if (state.data === "simulated") {
      store.set({ ...patch, lambda: DEFAULTS.lambda });
      element.close();
      return;
    }
    lambdaMax.ask([problemOf(state, file)], bytesOf(state, file), ({ value, error }) => {
      if (value === undefined) return refuse(error ?? "");
      const label = file ? keepFile(store.files, file, settings.table) : "";
      store.set({ lambda: rounded(FIRST_LAMBDA * value, 2), ...patch, table: label });
      element.close();
    });
  }

  function use({ name, bytes, choice, linked, hasTwoLevels, centre, standardise, logistic }: Decision): void {
    const columns = printColumns(choice);
    const settings: Partial<State> = {
      data: "file",
      columns,
      scale: "sum",
      centre,
      standardise,
      loss: logistic ? "logistic" : "squares",
    };
    if (linked) {
      Object.assign(settings, pick(linked, ["scale", "ridge", "lower", "upper"]));
      // Under another loss or in other units, the old λ means something else.
      if (logistic === (linked.loss === "logistic") && standardise === linked.standardise)
        Object.assign(settings, pick(linked, ["loss", "lambda"]));
      if (columns === linked.columns && namesFile(linked, name)) Object.assign(settings, pick(linked, ["table"]));
    }
    say("Preparing…");
    adopt(settings, { id: ++fileCount, name, bytes, choice, hasTwoLevels });
  }

  function clear(): void {
    table.clear();
    lambdaMax.cancel();
    say("");
  }

  async function read(name: string, content: Blob): Promise<void> {
    clear();
    if (!element.open) element.showModal();
    if (content.size > LARGEST_FILE)
      return say(`${name} is past the limit of 50 MB. The current problem is unchanged.`, true);
    const bytes = await content.arrayBuffer().catch(() => undefined);
    if (!bytes) return say(`${name} could not be read; is it a folder?`, true);
    const named = [store.awaited, store.state].find((state) => state?.data === "file" && namesFile(state, name));
    // Every pasted table has the same name.
    const linked = named === store.state && !(content instanceof File) ? undefined : (named ?? store.awaited);
    const choice = linked && linked === named ? parseColumns(linked.columns) : blankChoice();
    table.examine({ name, bytes: new Uint8Array(bytes), choice, linked });
  }

  const sets = BUILT_IN.map(([data, words]) =>
    button(
      h("span", {}, h("b", {}, SETTINGS.data.options[data]), h("span", { class: "remark" }, words)),
      () => adopt({ data, scale: data === "diabetes" ? "sum" : DEFAULTS.scale }),
      { class: "card" },
    ),
  );
  const pasteBox = h("textarea", { rows: 1, "aria-label": "Paste a table", placeholder: "or paste a table here" });
  const dropZone = h(
    "div",
    { class: "drop-zone" },
    h("p", {}, "Drop CSV, TSV, aligned text, xlsx, ARFF or LIBSVM anywhere on the page. It never leaves your browser."),
    h(
      "div",
      { class: "buttons" },
      fileButton("Choose a file", (file) => read(file.name, file)),
      pasteBox,
    ),
  );
  const element = dialog(
    "Data",
    h("div", { class: "cards" }, ...sets),
    dropZone,
    ...table.elements,
    message,
    table.footer,
  );
  element.addEventListener("close", () => element.open || clear());

  listenForTables(pasteBox, read);

  return () => {
    element.showModal();
    const file = store.file ?? [...store.files.values()].at(-1);
    if (file) table.examine({ ...file, choice: structuredClone(file.choice), linked: store.file && store.state });
  };
}
