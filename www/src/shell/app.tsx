// Puts the page together.
import { effect, useComputed } from "@preact/signals";
import { render, type VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { PageStore } from "../app/page-store";
import { DataDialog } from "../data/dialog";
import { listenForFiles } from "../data/intake";
import { Opener } from "../data/opener";
import { workAheadOfSliders } from "../figure/aim";
import { Arrangement } from "../figure/arrangement";
import { OtherSenses, type Senses } from "../glossary/marking";
import { Tooltip } from "../glossary/tooltip";
import { LessonBar } from "../lessons/bar";
import { belongsToControl } from "../lessons/clicker";
import { builtInScene, isPredicting, withScene } from "../lessons/course";
import { LessonEditor } from "../lessons/editor";
import type { Scene } from "../lessons/scenes";
import { followSystem, measureType } from "../plot/appearance";
import { PageData } from "../problems/chooser";
import { ExportDialog } from "../share/export";
import type { Scheduler } from "../solver/scheduler";
import type { Staging, State } from "../state/state";
import { Button } from "../ui/elements";
import { useListeners } from "../ui/hooks";
import { Notices, notify } from "../ui/notices";
import { VIEWS } from "../views";
import { type DialogName, Header } from "./header";
import { Help } from "./help";
import { Screen } from "./screen";

const USUAL_SENSES: Senses = {};

/** Always one of the same two objects, so that a state differs only when the answer is revealed. */
function stagingFor(scene: Scene): (state: State) => Staging {
  const asking = { ...scene, isAsking: true };
  return ({ reveal }) => (reveal ? scene : asking);
}

type Props = { store: PageStore; scheduler: Scheduler; opener: Opener; pristine: Element };

function App({ store, scheduler, opener, pristine }: Props): VNode {
  const view = VIEWS[useComputed(() => store.state.value.view).value];
  const scene = useComputed(() => builtInScene(store.state.value)).value;
  const lesson = useComputed(() => store.state.value.lesson).value;
  const stagingOf = useMemo(() => scene && stagingFor(scene), [scene]);
  const [dialog, open] = useState<DialogName | undefined>(undefined);
  const close = (): void => open(undefined);
  useListeners(window, {
    keydown(event) {
      const isFree = !belongsToControl(event) || (event.target as Element).matches("[type=range], main .scroller");
      if (event.key === "?" && isFree) open("help");
      if (event.key === "Escape" && !document.querySelector("dialog[open], .popover"))
        (document.activeElement as HTMLElement | null)?.blur();
    },
  });
  return (
    <PageData value={opener}>
      <OtherSenses value={view.senses ?? USUAL_SENSES}>
        <Button look="skip" onClick={() => document.querySelector("aside")?.focus()}>
          Skip to the controls
        </Button>
        <Header store={store} open={open} />
        <main>
          <LessonBar store={store} onEdit={() => open("scenes")} />
          <Arrangement
            key={scene ?? `${view.name} ${lesson}`}
            store={store}
            scheduler={scheduler}
            study={view.study}
            stagingOf={stagingOf}
          >
            <Screen view={view} scene={scene} />
            {dialog === "export" && <ExportDialog pristine={pristine} onClose={close} />}
          </Arrangement>
        </main>
        <Notices />
        <Tooltip />
        <DataDialog opener={opener} />
        {dialog === "scenes" && <LessonEditor store={store} onClose={close} />}
        {dialog === "help" && <Help onClose={close} />}
      </OtherSenses>
    </PageData>
  );
}

/** The classes by which the style sheets suit the page to the room. */
function followRoom(store: PageStore): void {
  const { classList } = document.documentElement;
  effect(() => {
    const state = store.state.value;
    const wasProjected = classList.contains("projector");
    classList.toggle("embedded", state.embed);
    classList.toggle("predicting", isPredicting(state));
    if (classList.toggle("projector", state.projector) !== wasProjected) measureType();
  });
}

export function startApp(pristine: Element, scheduler: Scheduler): void {
  const store = new PageStore(notify, withScene, document.documentElement.dataset.link);
  const opener = new Opener(store, scheduler);
  const root = Object.assign(document.createElement("div"), { className: "page" });
  followSystem();
  followRoom(store);
  document.getElementById("loading")?.replaceWith(root);
  render(<App store={store} scheduler={scheduler} opener={opener} pristine={pristine} />, root);
  workAheadOfSliders(scheduler);
  listenForFiles((name, content) => opener.read(name, content));
}
