// The editor at the head of the sidebar: a built-in method's lines to read, or a method of one's own to type.
import { isEditing } from "../state/availability";
import {
  freeId,
  isOwnId,
  LONGEST_CODE,
  LONGEST_NAME,
  OWN_IDS,
  type OwnMethods,
  type OwnRun,
  ownRuns,
  withEdit,
  withMethod,
} from "../state/own-methods";
import { keysOf } from "../state/runs";
import type { State } from "../state/settings";
import type { Store } from "../state/store";
import { TEMPLATES, type TemplateId } from "../state/templates";
import type { Control } from "../ui/controls";
import { button, h, replace, setText, update } from "../ui/dom";
import { notify } from "../ui/notices";
import { CodeBox } from "./code-box";
import { mistakeLine, placeIn } from "./mistake-line";
import type { Outcomes } from "./outcomes";
import { languageReference } from "./reference";

/** A pause in typing this long has the method run. */
const PAUSE_MS = 250;
const TOO_LONG = "the text is longer than the limit of 4,000 characters, so it is neither run nor kept in the link";

export type EditorContext = {
  store: Store;
  outcomes: Outcomes;
  /** Where the view can give a run as Python. */
  download?(run: OwnRun): void;
};

function offeredTemplates({ view, editor }: State): TemplateId[] {
  const unsuited = view === "games" ? "minimising" : "games";
  return keysOf(TEMPLATES).filter((id) => id === editor || TEMPLATES[id].serves !== unsuited);
}

function unusedName(wanted: string, methods: OwnMethods): string {
  const names = [wanted, ...OWN_IDS.map((_, index) => `${wanted} ${index + 2}`)];
  return names.find((name) => methods.every((method) => method?.name !== name)) ?? wanted;
}

export class MethodEditor implements Control {
  readonly element = h("section", { class: "method-editor", "aria-label": "Editor of methods" });
  private readonly box = new CodeBox();
  private readonly mistake = mistakeLine("mistake-in-code", (place) => this.box.goTo(place));
  private readonly choice = h("select", { id: "control-template" });
  private readonly name = h("input", {
    type: "text",
    id: "control-name",
    maxlength: LONGEST_NAME,
    autocomplete: "off",
  });
  private readonly label = h("label", {});
  private readonly edit = button("Edit", () => this.copyTemplate(), { class: "primary" });
  private readonly download = button("Download as Python", () => this.downloadRun());
  private readonly remove = button("Remove", () => this.removeRun(), { class: "remove" });
  private readonly hint = h("p", { class: "help", id: "hint-for-code" });
  private readonly reference: HTMLElement;
  /** What the state had when the box was last filled from it, or it from the box. */
  private agreed = { editor: "", code: "" };
  private timer = 0;

  constructor(
    private readonly context: EditorContext,
    onClose: () => void,
  ) {
    const { store } = context;
    const { area } = this.box;
    area.setAttribute("aria-describedby", `${this.mistake.element.id} ${this.hint.id}`);
    area.addEventListener("blur", () => this.commit());
    area.addEventListener("input", () => {
      clearTimeout(this.timer);
      this.mistake.outdate();
      if (!this.run) this.copyTemplate();
      this.timer = window.setTimeout(() => this.commit(), area.value.length > LONGEST_CODE ? 0 : PAUSE_MS);
    });
    this.name.addEventListener("input", () => this.type("name", this.name.value.slice(0, LONGEST_NAME)));
    this.choice.addEventListener("change", () => store.set({ editor: this.choice.value as TemplateId }));
    this.reference = languageReference(store.state.view === "games");
    const close = button("×", onClose, { class: "quiet close", "aria-label": "Close the editor" });
    const buttons = h(
      "div",
      { class: "buttons" },
      this.edit,
      context.download && this.download,
      this.hint,
      this.remove,
    );
    const head = h("div", { class: "control-head" }, this.label, this.choice, this.name, close);
    replace(this.element, head, this.box.element, this.mistake.element, buttons, this.reference);
  }

  /** Takes the focus, on whatever the user will want first. */
  focus(): void {
    this.show(this.context.store.state);
    (this.run ? this.box.area : this.choice).focus({ preventScroll: true });
    this.element.closest("aside")?.scrollTo(0, 0);
  }

  show(state: State): void {
    this.element.hidden = !isEditing(state);
    if (this.element.hidden) return;
    const { run, box, agreed } = this;
    const { editor } = state;
    const code = run?.method.code ?? TEMPLATES[editor as TemplateId].code;
    if (agreed.editor !== editor || agreed.code !== code) {
      clearTimeout(this.timer);
      Object.assign(box.area, { value: code, selectionStart: 0, selectionEnd: 0 });
      Object.assign(this, { agreed: { editor, code }, timer: 0 });
    }
    box.area.readOnly = !run && !freeId(state.code);
    box.area.setAttribute("aria-label", `The code of ${run?.name ?? TEMPLATES[editor as TemplateId].name}`);
    this.element.style.setProperty("--own", `var(--${run?.id ?? "line"})`);
    setText(this.label, run ? "Name" : "Start from");
    this.label.htmlFor = (run ? this.name : this.choice).id;
    for (const element of [this.choice, this.edit]) element.hidden = run !== undefined;
    for (const element of [this.name, this.download, this.remove]) element.hidden = run === undefined;
    if (run) this.showRun(run);
    else this.showTemplates(state);
  }

  private get run(): OwnRun | undefined {
    const { state } = this.context.store;
    return ownRuns(state).find(({ id }) => id === state.editor);
  }

  private showTemplates(state: State): void {
    update(this.choice, ...offeredTemplates(state).map((value) => h("option", { value }, TEMPLATES[value].name)));
    this.choice.value = state.editor;
    this.edit.disabled = !freeId(state.code);
    setText(
      this.hint,
      this.edit.disabled
        ? "Four is the most: remove one of yours first."
        : "Or just type: a copy then runs beside the others.",
    );
    this.showMistake("");
  }

  private showRun(run: OwnRun): void {
    if (this.name.value !== run.method.name) this.name.value = run.method.name;
    setText(this.hint, run.method.off ? "Tick it below to run it." : "Esc, then Tab, leaves the text.");
    this.hint.classList.toggle("for-keys", !run.method.off);
    const mistake = this.context.outcomes.mistakeIn(run);
    if (this.box.area.value.length > LONGEST_CODE) this.showMistake(TOO_LONG);
    else if (!this.timer)
      this.showMistake(mistake?.words ?? "", mistake?.hasStandIn ? "The last good curve stays." : "");
  }

  private showMistake(words: string, afterword?: string): void {
    this.mistake.show(words, afterword);
    this.box.area.setAttribute("aria-invalid", String(words !== ""));
    this.box.paint(placeIn(words));
  }

  private commit(): void {
    clearTimeout(this.timer);
    this.timer = 0;
    const code = this.box.area.value;
    if (code.length > LONGEST_CODE) this.showMistake(TOO_LONG);
    else if (this.run?.id === this.agreed.editor && this.run.method.code === this.agreed.code) {
      this.agreed.code = code;
      this.type("code", code);
    }
  }

  private type(field: "name" | "code", text: string): void {
    const { store } = this.context;
    const { editor, code } = store.state;
    if (isOwnId(editor)) store.type(`${field} of ${editor}`, { code: withEdit(code, editor, { [field]: text }) });
  }

  /** Whatever has been typed over the template stays in the box. */
  private copyTemplate(): void {
    const { store } = this.context;
    const { code: methods, editor } = store.state;
    const [{ copy, code }, id] = [TEMPLATES[editor as TemplateId], freeId(methods)];
    if (!id) return;
    this.agreed.editor = id;
    store.set({ code: withMethod(methods, id, { name: unusedName(copy, methods), code }), editor: id });
    this.focus();
  }

  private downloadRun(): void {
    if (this.run) this.context.download?.(this.run);
  }

  private removeRun(): void {
    const { store } = this.context;
    const { run } = this;
    if (!run) return;
    store.set({ code: withMethod(store.state.code, run.id, null), editor: firstTemplate(store.state) });
    notify(`“${run.name}” is removed. The browser’s Back brings it back.`, true);
    this.focus();
  }
}

export function firstTemplate({ view }: State): TemplateId {
  return view === "games" ? "extragradient" : "fista";
}
