// The choice of problem, at the head of the sidebar.
import { type ReadonlySignal, signal } from "@preact/signals";
import { createContext, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { SetButton } from "../figure/controls";
import { Field } from "../figure/field";
import { useModel } from "../figure/model";
import { Explained } from "../glossary/marking";
import { keysOf, type State } from "../state/state";
import { type Option, Select } from "../ui/elements";
import { PROBLEMS, problemIn } from "./list";
import type { Problem } from "./problem";
import { usesOwnFile } from "./requests";
import { additionsTo } from "./words";

/** What the page round the chooser does for it. */
export type DataActions = {
  choose(data: State["data"]): void;
  openFile(): void;
  /** The problem that has been chosen, while a λ for it is being found. */
  awaited: ReadonlySignal<State["data"] | undefined>;
};
export const PageData = createContext<DataActions>({ choose() {}, openFile() {}, awaited: signal(undefined) });

const OPEN_FILE: Option = { value: "open", words: "Your own table or photograph…" };

type Props = {
  /** The state whose problem is shown, if that is not the view's own. */
  shown?: State;
  offers?(problem: Problem): boolean;
  /** Is told of the choice first, and says whether it has dealt with it. */
  intercept?(data: State["data"]): boolean;
};

export function Chooser({ offers = () => true, intercept, ...props }: Props): VNode {
  const [{ store, state: live }, page] = [useModel(), useContext(PageData)];
  const [state, id] = [props.shown ?? live.value, `${store.name}-data`];
  const file = live.value.files.get(live.value.table);
  const options = keysOf(PROBLEMS).flatMap((value): Option[] => {
    const { name, needsFile } = PROBLEMS[value];
    if (!offers(PROBLEMS[value]) || (needsFile && value !== live.value.data)) return [];
    return [{ value, words: needsFile ? (file?.name ?? name) : name }];
  });
  const value = page.awaited.value ?? state.data;

  function choose(chosen: string): void {
    if (chosen === OPEN_FILE.value) {
      // That option is an action, so the menu goes on showing the problem.
      (document.getElementById(id) as HTMLSelectElement).value = value;
      page.openFile();
    } else if (!intercept?.(chosen as State["data"])) page.choose(chosen as State["data"]);
  }

  const problem = problemIn(state);
  const menu = <Select id={id} options={[...options, OPEN_FILE]} value={value} onChange={choose} />;
  return (
    <Field id={id} label="Problem" beside={menu}>
      <p class="help about">
        <Explained text={`${problem.about(state)} ${additionsTo(state)}`.trim()} />
      </p>
      {usesOwnFile(state) && (
        <p class="file-name">
          {state.table}{" "}
          {!problem.needsFile && (
            <SetButton look="link" patch={{ table: "" }}>
              Back to the built-in one
            </SetButton>
          )}
        </p>
      )}
    </Field>
  );
}
