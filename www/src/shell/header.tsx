// The top of the page: the views, and what can be done with any of them.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { type Course, courseOf, currentScene, leavingLesson, openScene, orderOf, scenesOf } from "../lessons/course";
import { copyLink } from "../share/links";
import { keysOf, type State } from "../state/state";
import { Button } from "../ui/elements";
import { notify } from "../ui/notices";
import { Menu, type MenuItem } from "../ui/popover";
import { VIEWS } from "../views";
import { openDialog } from "./dialogs";
import { ThemeSwitch } from "./theme";

/** It goes back to the scene that was last on. */
function LessonTab({ store, course, name }: { store: PageStore; course: Course; name: string }): VNode | false {
  const count = useComputed(() => scenesOf(store.state.value, course).length).value;
  const current = useComputed(() => (courseOf(store.state.value) === course ? store.state.value.lesson : 0)).value;
  const last = useRef(0);
  if (current > 0) last.current = current;
  function resume(): void {
    const order = orderOf(store.now, course);
    openScene(store, order.find((lesson) => lesson === last.current) ?? order[0] ?? 0, course);
  }
  return (
    count > 0 && (
      <Button aria-current={current > 0 && current <= count} onClick={resume}>
        {name}
      </Button>
    )
  );
}

function Tabs({ store }: { store: PageStore }): VNode {
  const current = useComputed(() => !currentScene(store.state.value) && store.state.value.view).value;
  const tab = (view: State["view"]): VNode => (
    <Button key={view} aria-current={view === current} onClick={() => store.openView(view, leavingLesson(store))}>
      {VIEWS[view].name}
    </Button>
  );
  const articles = keysOf(VIEWS).filter((view) => VIEWS[view].isArticle);
  const others = keysOf(VIEWS).filter((view) => !articles.includes(view));
  return (
    <nav aria-label="Views">
      {others.map(tab)}
      <div class="learning">
        {articles.map(tab)}
        <LessonTab store={store} course="built-in" name="Lessons" />
        <LessonTab store={store} course="own" name="Your lesson" />
      </div>
    </nav>
  );
}

function setProjector(store: PageStore, isOn: boolean): void {
  store.set({ projector: isOn });
  // Without full screen, as in a frame or on a phone, the large type still stands.
  if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
}

function ProjectorTools({ store }: { store: PageStore }): VNode | false {
  const isOn = useComputed(() => store.state.value.projector).value;
  return (
    isOn && (
      <>
        <ThemeSwitch store={store} />
        <Button look="quiet" aria-pressed onClick={() => setProjector(store, false)}>
          Projector
        </Button>
      </>
    )
  );
}

export function Header({ store }: { store: PageStore }): VNode {
  const sharing: MenuItem[] = [
    ["Show on a projector", () => setProjector(store, true)],
    ["Copy link", () => copyLink(store.now, notify)],
    ["Export", () => openDialog({ name: "export" })],
    ["Edit your lesson", () => openDialog({ name: "lesson" })],
    ["Kept in this browser", () => openDialog({ name: "kept" })],
  ];
  return (
    <header>
      <h1>extragradient</h1>
      <Tabs store={store} />
      <div class="tools">
        <Menu label="Share" look="optional" items={sharing} />
        <ProjectorTools store={store} />
        <Button look="quiet" name="Help" onClick={() => openDialog({ name: "help" })}>
          ?
        </Button>
      </div>
    </header>
  );
}
