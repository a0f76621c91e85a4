// The editor at the head of the sidebar: a built-in method's lines to read, or a method of one's own to type.
import type { VNode } from "preact";
import { type Model, useLive, useModel } from "../figure/model";
import type { OwnRun } from "../methods/own-methods";
import {
  cutName,
  isOwnId,
  LONGEST_CODE,
  LONGEST_NAME,
  ownRuns,
  withCopy,
  withEdit,
  withMethod,
} from "../methods/own-methods";
import { TEMPLATES, type TemplateId } from "../methods/templates";
import { type Language, openEditor, openerId } from "../runs/language";
import { keysOf, type State } from "../state/state";
import type { Store } from "../state/store";
import { useDraft } from "../ui/draft";
import { Button, CloseButton, type Option, Select } from "../ui/elements";
import { notify } from "../ui/notices";
import { MethodText, PAUSE_MS, Reference } from "./method-text";

function templateOptions({ serves }: Language, current: State["editor"]): Option[] {
  const offered = keysOf(TEMPLATES).filter((id) => id === current || [serves, "both"].includes(TEMPLATES[id].serves));
  return offered.map((value) => ({ value, words: TEMPLATES[value].name }));
}

/** Makes the template that is shown a method of the user's. */
function copyTemplate(store: Store): void {
  const { code, editor } = store.state.peek();
  store.set(withCopy(code, editor as TemplateId) ?? {});
}

function typeInto(store: Store, field: "name" | "code", text: string): void {
  const { editor, code } = store.state.peek();
  if (isOwnId(editor)) store.type(`${field} of ${editor}`, { code: withEdit(code, editor, { [field]: text }) });
}

function hintFor(run: OwnRun | undefined, isFull: boolean): string {
  if (run) return run.method.off ? "Tick it below to run it." : "Esc, then Tab, leaves the text.";
  return isFull ? "Four is the most: remove one of yours first." : "Or just type: a copy then runs beside the others.";
}

type Props = {
  language: Language;
  /** Where the view can give a run as Python. */
  download?(model: Model, run: OwnRun): void;
};

/** Is nothing while it is closed. */
export function MethodEditor(props: Props): VNode | false {
  const isOpen = useLive((state) =>
    isOwnId(state.editor) ? ownRuns(state).some(({ id }) => id === state.editor) : state.editor !== "closed",
  );
  return isOpen && <OpenEditor {...props} />;
}

function OpenEditor({ language, download }: Props): VNode {
  const model = useModel();
  const { store, state } = model;
  const { editor, code: methods } = state.value;
  const run = ownRuns(state.value).find(({ id }) => id === editor);
  const template = TEMPLATES[editor as TemplateId];
  const copy = run ? undefined : withCopy(methods, editor as TemplateId);
  // Typing over a template makes it the next method of the user's, and goes on in the same draft.
  const draftName = `${store.name}-${run?.id ?? copy?.editor}`;
  const draft = useDraft(draftName, run?.method.code ?? template.code, PAUSE_MS, (code) => {
    if (code.length > LONGEST_CODE) return undefined;
    typeInto(store, "code", code);
    return code;
  });
  const edit = (text: string): void => {
    if (!run) copyTemplate(store);
    draft.edit(text);
  };
  const startEditing = (): void => {
    copyTemplate(store);
    openEditor(store, store.state.peek().editor);
  };
  const remove = ({ id, name }: OwnRun): void => {
    store.set({ code: withMethod(methods, id, null), editor: language.firstTemplate });
    notify(`“${name}” is removed. The browser’s Back brings it back.`, true);
    openEditor(store, language.firstTemplate);
  };
  const close = (): void => {
    document.getElementById(openerId(store, run?.id))?.focus({ preventScroll: true });
    store.set({ editor: "closed" });
  };

  const isFull = !run && !copy;
  const [codeId, headId] = [`${store.name}-code`, `${store.name}-${run ? "name" : "template"}`];
  return (
    <section
      class="stack tight method-editor"
      aria-label="Editor of methods"
      style={`--own: var(--${run?.id ?? "line"})`}
    >
      <div class="control-head">
        <label for={headId}>{run ? "Name" : "Start from"}</label>
        {run ? (
          <input
            type="text"
            id={headId}
            maxLength={LONGEST_NAME}
            autocomplete="off"
            value={run.method.name}
            onInput={(event) => typeInto(store, "name", cutName(event.currentTarget.value))}
          />
        ) : (
          <Select
            id={headId}
            options={templateOptions(language, editor)}
            value={editor}
            onChange={(id) => store.set({ editor: id as TemplateId })}
          />
        )}
        <CloseButton name="Close the editor" onClick={close} />
      </div>
      <MethodText id={codeId} name={(run ?? template).name} run={run} draft={{ ...draft, edit }} readOnly={isFull} />
      <div class="buttons">
        {!run && (
          <Button look="primary" disabled={isFull} onClick={startEditing}>
            Edit
          </Button>
        )}
        {run && download && <Button onClick={() => download(model, run)}>Download as Python</Button>}
        <p id={`${codeId}-hint`} class={run && !run.method.off ? "help for-keys" : "help"}>
          {hintFor(run, isFull)}
        </p>
        {run && (
          <Button look="remove" onClick={() => remove(run)}>
            Remove
          </Button>
        )}
      </div>
      <Reference {...language} />
    </section>
  );
}
