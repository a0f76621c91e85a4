// Opening a file that is dropped, chosen or pasted. A table is read in a worker.
import { roundUp } from "../plot/ranges";
import type { Scheduler } from "../solver/scheduler";
import { isPicture } from "../state/requests";
import { DEFAULTS, pick, type State } from "../state/settings";
import type { Store } from "../state/store";
import { dialog, fileButton, h, setText } from "../ui/dom";
import { notify } from "../ui/notices";
import { Adoption } from "./adoption";
import { listenForTables } from "./intake";
import { blankChoice, namesFile, parseColumns, printColumns } from "./linked-choice";
import { isPhoto, readPhoto } from "./photo";
import { type Decision, TableForm } from "./table-form";

/** A run on a sparse table starts with work for about this many. */
const MULTIPLICATIONS = 3e9;
const LARGEST_FILE = 50 * 1024 * 1024;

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
  const adoption = new Adoption(store, scheduler);

  function use({ name, bytes, choice, linked, nonzeros, hasTwoLevels, centre, standardise, logistic }: Decision): void {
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
        Object.assign(settings, pick(linked, ["loss", "lambda", "nonzeros"]));
      if (columns === linked.columns && namesFile(linked, name)) Object.assign(settings, pick(linked, ["table"]));
    }
    const budget = nonzeros * DEFAULTS.budget > MULTIPLICATIONS ? roundUp(MULTIPLICATIONS / nonzeros) : undefined;
    say("Preparing…");
    adoption.adopt(
      settings,
      { id: ++fileCount, name, bytes, choice, hasTwoLevels, isPhoto: false, budget },
      (refusal) => (refusal === undefined ? element.close() : refuse(refusal)),
    );
  }

  function clear(): void {
    table.clear();
    adoption.cancel();
    say("");
  }

  async function usePhoto(name: string, content: Blob): Promise<void> {
    const id = ++fileCount;
    element.close();
    try {
      if (content.size > LARGEST_FILE) throw new Error("is past the limit of 50 MB");
      const file = {
        id,
        name,
        bytes: await readPhoto(content),
        choice: blankChoice(),
        hasTwoLevels: false,
        isPhoto: true,
      };
      // A later file may have been quicker.
      if (id === fileCount) adoption.adopt({ data: store.state.data === "holes" ? "holes" : "blur" }, file, () => {});
    } catch (error) {
      notify(`${name} ${(error as Error).message}. The current problem is unchanged.`);
    }
  }

  async function read(name: string, content: Blob): Promise<void> {
    if (isPhoto(name, content)) return usePhoto(name, content);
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

  const pasteBox = h("textarea", { rows: 1, "aria-label": "Paste a table", placeholder: "or paste a table here" });
  const dropZone = h(
    "div",
    { class: "drop-zone" },
    h(
      "p",
      {},
      "Drop a photograph or a table (CSV, TSV, aligned text, xlsx, ARFF, LIBSVM) anywhere on the page. It never leaves your browser.",
    ),
    h(
      "div",
      { class: "buttons" },
      fileButton("Choose a file", (file) => read(file.name, file)),
      pasteBox,
    ),
  );
  const element = dialog("Data", dropZone, ...table.elements, message, table.footer);
  element.addEventListener("close", () => element.open || clear());

  listenForTables(pasteBox, read);

  return () => {
    element.showModal();
    const file = [...store.files.values(), store.file].findLast((each) => each && !each.isPhoto);
    if (file && !isPicture(store.state))
      table.examine({ ...file, choice: structuredClone(file.choice), linked: store.file && store.state });
  };
}
