// A file that is being looked at: its preview, and the user's choices for it.
import type { Result } from "../solver/protocol";
import { Question } from "../solver/question";
import type { Scheduler } from "../solver/scheduler";
import type { Choice, Preview, Selection } from "../solver/types";
import type { State } from "../state/settings";
import { button, h, replace } from "../ui/dom";
import { count, counted, sentence } from "../ui/format";
import { parseColumns, responseIn } from "./linked-choice";
import { previewForm } from "./preview";
import { readingFields } from "./reading-form";

export type Candidate = {
  name: string;
  bytes: Uint8Array;
  choice: Choice;
  /** Settings that were made for this table, or for one of another name that has their response. */
  linked?: State;
};
export type Decision = Candidate & {
  nonzeros: number;
  hasTwoLevels: boolean;
  centre: boolean;
  standardise: boolean;
  logistic: boolean;
};
export type Listener = { say(words: string): void; refuse(error: string): void; use(decision: Decision): void };

function tick(label: string): { box: HTMLInputElement; element: HTMLElement } {
  const box = h("input", { type: "checkbox" });
  return { box, element: h("label", { class: "tick" }, box, label) };
}

export class TableForm {
  candidate: Candidate | undefined;
  private shown: Preview | undefined;
  /** Of a table that stays sparse. */
  private nonzeros = 0;
  /** The response for which the ticks were last set. */
  private ticked: string | null = null;
  private readonly preview: Question<"preview">;
  private readonly selection: Question<"selection">;
  private readonly form = h("div");
  private readonly notices = h("ul", { class: "findings" });
  private readonly fields = h("div", { class: "reading-fields" });
  private readonly overruling = h(
    "details",
    { hidden: true },
    h("summary", {}, "Read the file another way"),
    this.fields,
  );
  private readonly ticks = {
    centre: tick("Centre"),
    standardise: tick("Standardise"),
    logistic: tick("Logistic loss, for two levels"),
  };
  private readonly use = button("Race on this table", () => this.decide(), { class: "primary" });
  readonly elements = [this.form, this.overruling, this.notices];
  readonly footer = h(
    "div",
    { class: "buttons", hidden: true },
    ...Object.values(this.ticks).map(({ element }) => element),
    this.use,
  );

  constructor(
    scheduler: Scheduler,
    private readonly listener: Listener,
  ) {
    this.preview = new Question(scheduler, "preview");
    this.selection = new Question(scheduler, "selection");
  }

  clear(): void {
    for (const question of [this.preview, this.selection]) question.cancel();
    for (const holder of [this.form, this.notices, this.fields]) replace(holder);
    this.footer.hidden = this.overruling.hidden = true;
    this.overruling.open = false;
    Object.assign(this, { candidate: undefined, shown: undefined, ticked: null });
  }

  examine(candidate: Candidate): void {
    this.clear();
    this.candidate = candidate;
    this.ticks.centre.box.checked = this.ticks.standardise.box.checked = true;
    this.read();
  }

  private read(): void {
    const { candidate } = this;
    if (!candidate) return;
    this.selection.cancel();
    this.use.disabled = true;
    this.listener.say(`Reading ${candidate.name}…`);
    const { reading } = structuredClone(candidate.choice);
    this.preview.ask([{ reading }], candidate.bytes, (result) => this.showPreview(candidate, result));
  }

  private showPreview(candidate: Candidate, { value, error }: Result<Preview>): void {
    const { choice, linked } = candidate;
    const focused = document.activeElement?.id;
    const sheets = (value ?? this.shown)?.sheets ?? [];
    replace(this.fields, ...readingFields(choice.reading, sheets, () => this.read()));
    this.overruling.hidden = false;
    this.footer.hidden = !value;
    if (value) {
      const isFirst = !this.shown;
      this.shown = value;
      const response = linked && responseIn(linked, value);
      if (isFirst && linked && response && !choice.response) {
        candidate.choice = { ...parseColumns(linked.columns), response };
        this.read();
        return;
      }
      const names = new Set(value.columns.map(({ name }) => name));
      choice.leftOut = choice.leftOut.filter((name) => names.has(name));
      if (!value.columns.some(({ name, canRespond }) => canRespond && name === choice.response))
        choice.response = value.proposedResponse;
    }
    const scrolled = this.form.querySelector(".scroller")?.scrollTop ?? 0;
    const described = value && { ...value, format: sentence(value.format).slice(0, -1) };
    replace(
      this.form,
      described &&
        previewForm(
          described,
          choice,
          () => this.select(),
          () => this.read(),
        ),
    );
    this.form.querySelector(".scroller")?.scrollTo(0, scrolled);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    if (value) this.select();
    else {
      replace(this.notices);
      this.listener.refuse(error ?? "");
    }
  }

  /** The link's settings, while they are about the response that is chosen. */
  private get linked(): State | undefined {
    const { candidate, shown } = this;
    const linked = candidate?.linked;
    return linked && shown && responseIn(linked, shown) === candidate.choice.response ? linked : undefined;
  }

  private select(): void {
    const { candidate, linked, ticks } = this;
    if (!candidate) return;
    const { response } = candidate.choice;
    if (response !== this.ticked) {
      const isClass = this.shown?.columns.some(({ name, holdsClasses }) => name === response && holdsClasses);
      ticks.logistic.box.checked = linked ? linked.loss === "logistic" : isClass === true;
      if (linked) [ticks.centre.box.checked, ticks.standardise.box.checked] = [linked.centre, linked.standardise];
      this.ticked = response;
    }
    this.use.disabled = true;
    this.selection.ask([structuredClone(candidate.choice)], candidate.bytes, (result) =>
      this.showSelection(candidate, result),
    );
  }

  private showSelection({ name }: Candidate, { value, error }: Result<Selection>): void {
    const { rows = 0, features = 0, notices: found = [], hasTwoLevels = false } = value ?? {};
    replace(this.notices, ...found.map((notice) => h("li", {}, notice)));
    const { box } = this.ticks.logistic;
    if (value) Object.assign(box, { disabled: !hasTwoLevels, checked: box.checked && hasTwoLevels });
    this.use.disabled = !value;
    this.nonzeros = value?.nonzeros ?? 0;
    const { linked } = this;
    // Early links counted the columns that were left out, and did not name them.
    const unnamed =
      linked?.columns === "" && /, \d+ left out/.test(linked.table) && " It left out columns that it does not name.";
    const sparse = typeof value?.nonzeros === "number" ? `, with ${counted(value.nonzeros, "nonzero")}` : "";
    const kept = linked ? ` It keeps the settings of “${linked.table}”.${unnamed || ""}` : "";
    if (error) this.listener.refuse(error);
    else this.listener.say(`${name} gives ${count(rows)} samples of ${counted(features, "feature")}${sparse}.${kept}`);
  }

  private decide(): void {
    const { candidate, linked, ticks } = this;
    if (!candidate) return;
    this.listener.use({
      ...candidate,
      choice: structuredClone(candidate.choice),
      linked,
      nonzeros: this.nonzeros,
      hasTwoLevels: !ticks.logistic.box.disabled,
      centre: ticks.centre.box.checked,
      standardise: ticks.standardise.box.checked,
      logistic: ticks.logistic.box.checked,
    });
  }
}
