import type { VNode } from "preact";
import { MethodEditor } from "../../../editor/method-editor";
import { control, optionsOf } from "../../../figure/controls";
import { useModel } from "../../../figure/model";
import type { Sidebar } from "../../../figure/view";
import { tickedOwnRuns } from "../../../methods/own-methods";
import { METHODS, methodOf, RUN_SETTINGS, runName } from "../../../methods/runs";
import { MINIMISING } from "../../../runs/language";
import { OwnRows, TypeYourOwn } from "../../../runs/list";
import { type State, withTick } from "../../../state/state";
import { Tick } from "../../../ui/elements";
import { isComposite, LINEAR_METHODS, RIVALS, WORST_SETTINGS } from "./settings";
import { racersOf, stepsUsedBy } from "./study";

function Rivals(): VNode {
  const { store, state } = useModel();
  const { rivals, worstmethod } = state.value;
  const ticks = RIVALS.filter((id) => id !== `${worstmethod}.own`).map((id) => (
    <Tick
      key={id}
      colour={methodOf(id)}
      checked={rivals.includes(id)}
      onChange={(isOn) => store.set({ rivals: withTick(RIVALS, rivals, id, isOn) })}
    >
      {runName(id)}
    </Tick>
  ));
  return (
    <section class="stack tight run-list" aria-label="Rivals">
      <div class="control-head">
        <span>Rivals</span>
      </div>
      {ticks}
      <OwnRows />
      <TypeYourOwn language={MINIMISING} isOpener />
    </section>
  );
}

/** `panel` is the choice among the view's panels. */
export function worstControls(state: State, panel: VNode): Sidebar {
  const { worstmethod, iterations, worstg, mu, worstmeasure } = WORST_SETTINGS;
  const methods = [
    ...LINEAR_METHODS.map((value) => ({ value, words: METHODS[value].name })),
    ...tickedOwnRuns(state).map(({ id, name }) => ({ value: id, words: name })),
  ];
  const measures = optionsOf(
    worstmeasure,
    (measure) => measure === "gradient" && isComposite(state) && "‖∇f‖² needs g = 0.",
  );
  const uses = racersOf(state).map(stepsUsedBy);
  return {
    main: [
      <MethodEditor key="editor" language={MINIMISING} />,
      panel,
      control(worstmethod, { options: methods, alongside: () => ({ editor: "closed" }) }),
      uses.some(({ scout }) => scout) && control(RUN_SETTINGS.scout),
      uses.some(({ step }) => step) && control(RUN_SETTINGS.step),
      control(iterations),
      control(worstg),
      <Rivals key="rivals" />,
    ],
    more: [control(mu), control(worstmeasure, { options: measures })],
  };
}
