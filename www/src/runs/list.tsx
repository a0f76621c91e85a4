// The runs as a short list in the sidebar, which is legend and result at once.
import { type ComponentChildren, Fragment, type VNode } from "preact";
import { doubtsAbout } from "../../generated/solver.js";
import { Fold } from "../figure/controls";
import { useModel } from "../figure/model";
import { Explained, formula } from "../glossary/marking";
import { type OwnMethod, type OwnRun, ownRuns, withEdit } from "../methods/own-methods";
import type { Style } from "../plot/drawing";
import { keyed } from "../plot/legend";
import { remembered } from "../state/state";
import type { Formula } from "../tex";
import { Button, type Parent, Tick, withCode } from "../ui/elements";
import { Popover } from "../ui/popover";
import { type Language, openEditor, openerId } from "./language";
import type { Mistake, Mistakes } from "./racers";

/** A built-in method, with a line for each of its runs. It opens on its formula. */
export type MethodRow = {
  colour: Style["colour"];
  name: string;
  meaning: string;
  formulas: Formula[];
  lines: { style: Style; result: ComponentChildren }[];
  remove(): void;
};

function Method({ colour, name, meaning, formulas, lines, remove }: MethodRow): VNode {
  const { store } = useModel();
  const removeWithFocusKept = (): void => {
    document.getElementById(openerId(store))?.focus();
    remove();
  };
  const inColour = { color: `var(--${colour}-text)` };
  const summary = (
    <>
      <b style={inColour}>{name}</b>
      <span class="run-lines">
        {lines.flatMap(({ style, result }) => [keyed(style), <span class="number">{result}</span>])}
      </span>
    </>
  );
  return (
    <Fold look="line method" summary={summary} canWait>
      <div class="formulas" style={inColour}>
        {formulas.map(formula)}
      </div>
      <p class="help">
        <Explained text={meaning} quiet />{" "}
        <Button look="link" name={`Remove ${name}`} onClick={removeWithFocusKept}>
          Remove
        </Button>
      </p>
    </Fold>
  );
}

/** In the text that the method now has. A study that runs the user's methods has their `mistakes` among its data. */
export function useMistakeIn(run: OwnRun | undefined): Mistake | undefined {
  const data = useModel().main.data.value as { mistakes?: Mistakes } | undefined;
  const mistake = run && data?.mistakes?.[run.id];
  return mistake?.code === run?.method.code ? mistake : undefined;
}

const doubtsIn = remembered(8, doubtsAbout);

/** What runs without a mistake, but most likely not as its author thinks. */
export function Doubts({ method }: { method: OwnMethod }): VNode[] {
  return doubtsIn(method.code).map((words) => (
    <p key={words} class="help doubt" role="status">
      {withCode(words)}
    </p>
  ));
}

type OwnProps = { resultOf?(id: OwnRun["id"]): ComponentChildren };

function OwnRow({ run, resultOf }: OwnProps & { run: OwnRun }): VNode {
  const [{ store }, { id, name, method }, mistake] = [useModel(), run, useMistakeIn(run)];
  const tick = (isOn: boolean): void =>
    store.set({ code: withEdit(store.state.peek().code, id, { off: isOn ? undefined : true }) });
  return (
    <div class="spread own-row">
      <Tick checked={!method.off} colour={id} onChange={tick}>
        <span>{name}</span>
      </Tick>
      <Button id={openerId(store, id)} look="quiet" name={`Edit ${name}`} onClick={() => openEditor(store, id)}>
        Edit
      </Button>
      {mistake ? <span class="status diverged">{mistake.verdict}</span> : resultOf?.(id)}
    </div>
  );
}

export function OwnRows({ resultOf }: OwnProps): VNode[] {
  const state = useModel().state.value;
  return ownRuns(state).map((run) => (
    <Fragment key={run.id}>
      <OwnRow run={run} resultOf={resultOf} />
      {state.editor !== run.id && !run.method.off && <Doubts method={run.method} />}
    </Fragment>
  ));
}

/** The one that `isOpener` gets the focus back when the editor closes. */
type OpenerProps = { language: Language; isOpener?: boolean; before?(): void };

export function TypeYourOwn({ language, isOpener, before }: OpenerProps): VNode {
  const { store } = useModel();
  const open = (): void => {
    before?.();
    openEditor(store, language.firstTemplate);
  };
  return (
    <Button id={isOpener ? openerId(store) : undefined} look="quiet add" onClick={open}>
      Type your own method…
    </Button>
  );
}

/** The children are the ticks for the built-in runs. */
type ListProps = Parent & OwnProps & { heading: string; methods: MethodRow[]; language: Language };

export function RunList({ heading, methods, language, resultOf, children }: ListProps): VNode {
  const { store } = useModel();
  return (
    <section class="stack tight run-list" aria-label="Runs">
      <div class="control-head">
        <span>Runs</span>
        <span class="remark">
          <Explained text={heading} />
        </span>
      </div>
      {methods.map((method) => (
        <Method key={method.colour} {...method} />
      ))}
      <OwnRows resultOf={resultOf} />
      <Popover label="Add a run" look="add" id={openerId(store)}>
        {(close) => (
          <>
            {children}
            <TypeYourOwn language={language} before={close} />
          </>
        )}
      </Popover>
    </section>
  );
}
