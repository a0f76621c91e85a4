// Choosing the data: a built-in set, or a table that is dropped, chosen or pasted. It is read in a worker.
import type { Result } from "../solver/protocol";
import { Question } from "../solver/question";
import type { Scheduler } from "../solver/scheduler";
import type { Choice, Preview, Selection } from "../solver/types";
import { keepFile, type OpenFile } from "../state/files";
import { bytesOf, problemOf } from "../state/requests";
import { DEFAULTS, pick, SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import { button, dialog, fileButton, h, replace, setText } from "../ui/dom";
import { count, counted, rounded, sentence } from "../ui/format";
import { listenForTables } from "./intake";
import { previewForm } from "./preview";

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
  let candidate: { name: string; bytes: Uint8Array; choice: Choice } | undefined;
  let fileCount = 0;
  const [form, notices, message] = [
    h("div"),
    h("ul", { class: "findings" }),
    h("p", { class: "note", role: "status" }),
  ];
  const say = (words: string, isError = false): void => {
    setText(message, words);
    message.classList.toggle("error", isError);
  };
  const refuse = (error: string): void =>
    say(`${candidate?.name ?? "The data"}: ${error.replace(/^file: /, "")}. The current problem is unchanged.`, true);

  const [preview, selection] = [new Question(scheduler, "preview"), new Question(scheduler, "selection")];
  const lambdaMax = new Question(scheduler, "lambdaMax");

  function adopt(settings: Partial<State>, file?: OpenFile): void {
    const patch: Partial<State> = { ...pick(DEFAULTS, ["table", "loss", "ridge", "lower", "upper"]), ...settings };
    // These two views have problems of their own.
    if (["paper", "geometry"].includes(store.state.view)) Object.assign(patch, { view: "race" });
    const state = { ...store.state, ...patch };
    if (state.data === "simulated") {
      store.set({ ...patch, lambda: DEFAULTS.lambda });
      element.close();
      return;
    }
    lambdaMax.ask([problemOf(state, file)], bytesOf(state, file), ({ value, error }) => {
      if (value === undefined) return refuse(error ?? "");
      store.set({ ...patch, table: file ? keepFile(store.files, file) : "", lambda: rounded(FIRST_LAMBDA * value, 2) });
      element.close();
    });
  }

  const tick = (label: string, checked: boolean): [HTMLInputElement, HTMLElement] => {
    const box = h("input", { type: "checkbox", checked });
    return [box, h("label", { class: "tick" }, box, label)];
  };
  const [[centre, centreLabel], [standardise, standardiseLabel], [logistic, logisticLabel]] = [
    tick("Centre", true),
    tick("Standardise", true),
    tick("Logistic loss, for two levels", false),
  ];
  const use = button(
    "Race on this table",
    () => {
      if (!candidate) return;
      const file = { ...candidate, choice: { ...candidate.choice }, id: ++fileCount, hasTwoLevels: !logistic.disabled };
      say("Preparing…");
      adopt(
        {
          data: "file",
          scale: "sum",
          centre: centre.checked,
          standardise: standardise.checked,
          loss: logistic.checked ? "logistic" : "squares",
        },
        file,
      );
    },
    { class: "primary" },
  );
  const footer = h("div", { class: "buttons", hidden: true }, centreLabel, standardiseLabel, logisticLabel, use);

  function showSelection({ value, error }: Result<Selection>): void {
    const [rows, features, found, hasTwoLevels] = value ?? [0, 0, [], false];
    replace(notices, ...found.map((notice) => h("li", {}, notice)));
    Object.assign(logistic, { disabled: !hasTwoLevels, checked: logistic.checked && hasTwoLevels });
    use.disabled = !value;
    if (error) refuse(error);
    else say(`${candidate?.name} gives ${count(rows)} samples of ${counted(features, "feature")}.`);
  }
  function select(): void {
    use.disabled = true;
    if (candidate) selection.ask([structuredClone(candidate.choice)], candidate.bytes, showSelection);
  }
  function showPreview({ value, error }: Result<Preview>): void {
    if (error) refuse(error);
    if (!candidate || !value) return;
    candidate.choice.response ??= value.defaultResponse;
    replace(form, previewForm({ ...value, format: sentence(value.format).slice(0, -1) }, candidate.choice, select));
    footer.hidden = false;
    select();
  }

  function clear(): void {
    for (const question of [preview, selection, lambdaMax]) question.cancel();
    for (const holder of [form, notices, message]) replace(holder);
    footer.hidden = true;
    candidate = undefined;
  }
  function examine(name: string, bytes: Uint8Array, choice: Choice): void {
    clear();
    candidate = { name, bytes, choice };
    say(`Reading ${name}…`);
    use.disabled = true;
    preview.ask([], bytes, showPreview);
  }
  async function read(name: string, content: Blob): Promise<void> {
    clear();
    if (!element.open) element.showModal();
    if (content.size > LARGEST_FILE)
      return say(`${name} is past the limit of 50 MB. The current problem is unchanged.`, true);
    try {
      examine(name, new Uint8Array(await content.arrayBuffer()), { response: null, leftOut: [] });
    } catch {
      say(`${name} could not be read; is it a folder?`, true);
    }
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
    h("p", {}, "Drop CSV, TSV, aligned text, xlsx or LIBSVM anywhere on the page. It never leaves your browser."),
    h(
      "div",
      { class: "buttons" },
      fileButton("Choose a file", (file) => read(file.name, file)),
      pasteBox,
    ),
  );
  const element = dialog("Data", h("div", { class: "cards" }, ...sets), dropZone, form, notices, message, footer);
  element.addEventListener("close", () => element.open || clear());

  listenForTables(pasteBox, read);

  return () => {
    element.showModal();
    const file = store.file ?? [...store.files.values()].at(-1);
    if (file) examine(file.name, file.bytes, { ...file.choice });
  };
}
