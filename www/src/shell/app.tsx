// Puts the page together.
import { effect, useComputed } from "@preact/signals";
import { render, type VNode } from "preact";
import { isEmbedded } from "../app/embedding";
import { PageStore } from "../app/page-store";
import { figureAlone } from "../app/parts";
import { printLink } from "../app/settings";
import { Article } from "../book/article";
import { DataDialog } from "../data/dialog";
import { listenForFiles } from "../data/intake";
import { Opener } from "../data/opener";
import { workAheadOfSliders } from "../figure/aim";
import { Arrangement } from "../figure/arrangement";
import { OtherSenses, type Senses } from "../glossary/marking";
import { Tooltip } from "../glossary/tooltip";
import { LessonBar } from "../lessons/bar";
import { belongsToControl } from "../lessons/clicker";
import { courseOf, isPredicting, stagedScene, withScene } from "../lessons/course";
import { LessonEditor } from "../lessons/editor";
import { followSystem, measureType } from "../plot/appearance";
import { PageData } from "../problems/chooser";
import { ExportDialog } from "../share/export";
import type { Scheduler } from "../solver/scheduler";
import type { Staging, State } from "../state/state";
import { Button } from "../ui/elements";
import { useListeners } from "../ui/hooks";
import { Notices, notify } from "../ui/notices";
import { beginOpening } from "../ui/opening";
import { VIEWS } from "../views";
import { closeDialog, dialog, makeScene, openDialog } from "./dialogs";
import { Header } from "./header";
import { Help } from "./help";
import { leaveKeysToHost } from "./host-keys";
import { KeptDialog, offerKeptWork } from "./kept";
import { Screen } from "./screen";

const USUAL_SENSES: Senses = {};

/** A figure alone has no question, and so hides nothing. */
const isAsking = (state: State): boolean => isPredicting(state) && !figureAlone(state);

const isReading = (state: State): boolean =>
  VIEWS[state.view].isArticle === true && !figureAlone(state) && !stagedScene(state);

/** Always one of the same two objects, so that a state differs only when the answer is revealed. */
function stagingFor(staging: Staging): (state: State) => Staging {
  const asking = staging.showsResult ? staging : { ...staging, isAsking: true };
  return (state) => (isAsking(state) ? asking : staging);
}

type Props = { store: PageStore; scheduler: Scheduler; opener: Opener };

function Main({ store, scheduler }: Omit<Props, "opener">): VNode {
  const usePart = <Part,>(of: (state: State) => Part): Part => useComputed(() => of(store.state.value)).value;
  const [view, scene, alone] = [usePart(({ view }) => VIEWS[view]), usePart(stagedScene), usePart(figureAlone)];
  const [sliders, place] = [
    usePart(({ sliders }) => sliders),
    usePart((state) => `${courseOf(state)} ${state.lesson}`),
  ];
  const [open, showsArticle] = [dialog.value, usePart(isReading)];
  const edit = (): void => openDialog({ name: "lesson", editing: store.now.lesson - 1 });
  return (
    <main>
      {!alone && <LessonBar store={store} onEdit={edit} onCopy={() => makeScene(store)} />}
      <Arrangement
        key={JSON.stringify([view.name, store.now.lesson > 0 && place, scene?.staging])}
        store={store}
        scheduler={scheduler}
        study={view.study}
        stagingOf={scene && stagingFor(scene.staging)}
      >
        {showsArticle ? (
          <Article store={store} scheduler={scheduler} />
        ) : (
          <Screen store={store} view={view} choice={alone ? { figures: [alone], sliders } : scene} />
        )}
        {open?.name === "export" && <ExportDialog figure={open.figure} onClose={closeDialog} />}
      </Arrangement>
    </main>
  );
}

function App({ store, scheduler, opener }: Props): VNode {
  const senses = useComputed(() => VIEWS[store.state.value.view].senses).value;
  const open = dialog.value;
  useListeners(window, {
    keydown(event) {
      const isFree = !belongsToControl(event) || (event.target as Element).matches("[type=range], main .scroller");
      if (event.key === "?" && isFree) openDialog({ name: "help" });
      if (event.key === "Escape" && !document.querySelector("dialog[open], .popover"))
        (document.activeElement as HTMLElement | null)?.blur();
    },
  });
  return (
    <PageData value={opener}>
      <OtherSenses value={senses ?? USUAL_SENSES}>
        <Button look="skip" onClick={() => document.querySelector("aside")?.focus()}>
          Skip to the controls
        </Button>
        <Header store={store} />
        <Main store={store} scheduler={scheduler} />
        <Notices />
        <Tooltip />
        <DataDialog opener={opener} />
        {open?.name === "lesson" && <LessonEditor store={store} editing={open.editing} onClose={closeDialog} />}
        {open?.name === "kept" && <KeptDialog store={store} />}
        {open?.name === "help" && <Help store={store} onClose={closeDialog} />}
      </OtherSenses>
    </PageData>
  );
}

/** The classes by which the style sheets suit the page to the room. */
function followRoom(store: PageStore): void {
  const root = document.documentElement;
  effect(() => {
    const [state, before] = [store.state.value, root.className];
    root.classList.toggle("embedded", isEmbedded(state));
    root.classList.toggle("predicting", isAsking(state));
    root.classList.toggle("projector", state.projector);
    root.classList.toggle("alone", figureAlone(state) !== undefined);
    root.classList.toggle("reading", isReading(state));
    if (root.className !== before) measureType();
  });
}

export function startApp(scheduler: Scheduler): void {
  const store = new PageStore(notify, withScene, document.documentElement.dataset.link);
  const opener = new Opener(store, scheduler);
  const root = Object.assign(document.createElement("div"), { className: "page" });
  followSystem(() => store.state.value.theme);
  followRoom(store);
  beginOpening();
  document.getElementById("loading")?.replaceWith(root);
  render(<App store={store} scheduler={scheduler} opener={opener} />, root);
  workAheadOfSliders(scheduler);
  if (printLink(store.now) === "") offerKeptWork(store);
  leaveKeysToHost(store);
  listenForFiles((name, content) => opener.read(name, content));
}
