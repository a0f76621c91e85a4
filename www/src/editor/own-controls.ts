// A view's controls for typed methods: a row for each among the runs, and the editor that these open.
import { isEditing } from "../state/availability";
import { OWN_IDS, type OwnId, ownRuns, withEdit } from "../state/own-methods";
import type { State } from "../state/settings";
import type { Control } from "../ui/controls";
import { button, h, setText } from "../ui/dom";
import { type EditorContext, firstTemplate, MethodEditor } from "./method-editor";

export function ownControls(context: EditorContext): { editor: Control; rows: Control } {
  const { store, outcomes } = context;
  const holder = h("div", { hidden: true });
  let made: MethodEditor | undefined;
  // Most visits never open it.
  const editor = (): MethodEditor => {
    made ??= new MethodEditor(context, close);
    if (!holder.firstChild) holder.append(made.element);
    return made;
  };
  const open = (text: State["editor"]): void => {
    store.set({ editor: text });
    holder.hidden = false;
    editor().focus();
  };
  function close(): void {
    const opener = rows.find(({ id }) => id === store.state.editor)?.edit ?? add;
    store.set({ editor: "closed" });
    opener.focus({ preventScroll: true });
  }

  const rowOf = (id: OwnId): Control & { id: OwnId; edit: HTMLElement } => {
    const box = h("input", { type: "checkbox", style: `accent-color: var(--${id})` });
    box.addEventListener("change", () =>
      store.set({ code: withEdit(store.state.code, id, { off: box.checked ? undefined : true }) }),
    );
    const [name, flag] = [h("span", { class: "own-name" }), h("span", { class: "status diverged" })];
    const edit = button("Edit", () => open(id), { class: "quiet" });
    const element = h("div", { class: "own-row" }, h("label", { class: "tick" }, box, name), flag, edit);
    const show = (state: State): void => {
      const run = ownRuns(state).find((each) => each.id === id);
      element.hidden = !run;
      if (!run) return;
      box.checked = !run.method.off;
      setText(name, run.name);
      setText(flag, outcomes.mistakeIn(run) ? "has a mistake" : "");
      edit.setAttribute("aria-label", `Edit ${run.name}`);
    };
    return { id, element, edit, show };
  };
  const rows = OWN_IDS.map(rowOf);
  const add = button("Type your own method…", () => open(firstTemplate(store.state)), { class: "quiet add-method" });
  const list = h("div", { class: "own-rows" }, ...rows.map(({ element }) => element), add);

  const showEditor = (state: State): void => {
    holder.hidden = !isEditing(state);
    if (!holder.hidden) editor().show(state);
  };
  const showRows = (state: State): void => {
    list.classList.toggle("projected", state.view === "race");
    for (const row of rows) row.show(state);
  };
  return { editor: { element: holder, show: showEditor }, rows: { element: list, show: showRows } };
}
