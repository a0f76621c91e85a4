// Opening a file that is dropped, chosen or pasted. A table is looked at first; a photograph is used at once.
import { signal } from "@preact/signals";
import type { PageStore } from "../app/page-store";
import { DEFAULTS } from "../app/settings";
import { roundUp } from "../plot/ranges";
import type { DataActions } from "../problems/chooser";
import { firstChoiceFor, problemIn } from "../problems/list";
import { inputOf } from "../problems/requests";
import type { Scheduler } from "../solver/scheduler";
import type { OpenFile } from "../state/files";
import { type Patch, pick, type State } from "../state/state";
import { sentence } from "../ui/format";
import { notify } from "../ui/notices";
import { Adoption } from "./adoption";
import { blankChoice, namesFile, parseColumns, printColumns } from "./linked-choice";
import { readPhoto } from "./photo";
import { pictureFormatOf } from "./picture-formats";
import type { Candidate, Decision } from "./table-form";

/** A run on a sparse table starts with work for about this many. */
const MULTIPLICATIONS = 3e9;
const LARGEST_FILE = 50 * 1024 * 1024;
const UNCHANGED = "The current problem is unchanged.";

function settingsFor({ name, choice, linked, centre, standardise, logistic }: Decision): Patch {
  const columns = printColumns(choice);
  const chosen: Patch = { columns, scale: "sum", centre, standardise, loss: logistic ? "logistic" : "squares" };
  if (!linked) return chosen;
  // Under another loss or in other units, the old λ means something else.
  const hasSameMeaning = logistic === (linked.loss === "logistic") && standardise === linked.standardise;
  return {
    ...chosen,
    ...pick(linked, ["scale", "ridge", "lower", "upper"]),
    ...(hasSameMeaning && pick(linked, ["loss", "lambda", "nonzeros"])),
    ...(columns === linked.columns && namesFile(linked, name) && { table: linked.table }),
  };
}

export class Opener implements DataActions {
  /** What the dialog shows. It is closed while this is undefined. */
  readonly dialog = signal<{ candidate?: Candidate; refusal?: string } | undefined>(undefined);
  readonly awaited;
  private readonly adoption: Adoption;
  private fileCount = 0;

  constructor(
    private readonly store: PageStore,
    readonly scheduler: Scheduler,
  ) {
    this.adoption = new Adoption(store, scheduler);
    this.awaited = this.adoption.awaited;
  }

  choose(data: State["data"]): void {
    if (data === this.store.now.data) this.adoption.cancel();
    else this.adoption.adopt(data, {}, undefined, (refusal) => refusal && notify(`${sentence(refusal)} ${UNCHANGED}`));
  }

  /** On the table that is in use, or else on the last one. */
  openFile(): void {
    const state = this.store.now;
    const current = state.files.get(state.table);
    const file = [...state.files.values(), current].findLast((each) => each?.kind === "table");
    const isOffered = file && problemIn(state).takes !== "photograph";
    this.dialog.value = isOffered ? { candidate: { ...file, id: ++this.fileCount, linked: current && state } } : {};
  }

  close(): void {
    this.adoption.cancel();
    this.dialog.value = undefined;
  }

  async read(name: string, content: Blob): Promise<void> {
    this.adoption.cancel();
    const [id, format] = [++this.fileCount, await pictureFormatOf(content)];
    if (id !== this.fileCount) return;
    await (format ? this.usePhoto(name, content, format) : this.examineTable(name, content));
  }

  useTable(decision: Decision, onRefusal: (refusal: string) => void): void {
    const { name, bytes, choice, nonzeros, hasTwoLevels } = decision;
    const budget = nonzeros * DEFAULTS.budget > MULTIPLICATIONS ? roundUp(MULTIPLICATIONS / nonzeros) : undefined;
    const file: OpenFile = { id: ++this.fileCount, kind: "table", name, bytes, choice, hasTwoLevels, budget };
    this.adoption.adopt(firstChoiceFor(file.kind), settingsFor(decision), file, (refusal) =>
      refusal === undefined ? this.close() : onRefusal(refusal),
    );
  }

  private async usePhoto(name: string, content: Blob, format: string): Promise<void> {
    const id = ++this.fileCount;
    this.close();
    try {
      if (content.size > LARGEST_FILE) throw new Error("is past the limit of 50 MB");
      const { greys, notice } = await readPhoto(content, format);
      const file: OpenFile = {
        id,
        kind: "photograph",
        name,
        bytes: greys,
        choice: blankChoice(),
        hasTwoLevels: false,
      };
      const state = this.store.now;
      const usesPhotograph = problemIn(state).takes === file.kind && inputOf(state) !== undefined;
      // A later file may have been quicker.
      if (id !== this.fileCount) return;
      this.adoption.adopt(usesPhotograph ? state.data : firstChoiceFor(file.kind), {}, file);
      if (notice) notify(`${name} ${notice}.`);
    } catch (error) {
      notify(`${name} ${(error as Error).message}. ${UNCHANGED}`);
    }
  }

  private async examineTable(name: string, content: Blob): Promise<void> {
    const [id, { store, dialog }] = [++this.fileCount, this];
    const isTooLarge = content.size > LARGEST_FILE;
    dialog.value = isTooLarge ? { refusal: `${name} is past the limit of 50 MB. ${UNCHANGED}` } : {};
    if (isTooLarge) return;
    const buffer = await content.arrayBuffer().catch(() => undefined);
    if (id !== this.fileCount) return;
    const named = [store.awaited, store.now].find(
      (state) => state && problemIn(state).needsFile && namesFile(state, name),
    );
    // Every pasted table has the same name.
    const linked = named === store.now && !(content instanceof File) ? undefined : (named ?? store.awaited);
    const choice = linked && linked === named ? parseColumns(linked.columns) : blankChoice();
    dialog.value = buffer
      ? { candidate: { id, name, bytes: new Uint8Array(buffer), choice, linked } }
      : { refusal: `${name} could not be read; is it a folder?` };
  }
}
