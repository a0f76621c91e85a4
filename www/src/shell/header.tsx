// The top of the page: the views, and what can be done with any of them.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { currentScene, leavingLesson, openScene, scenesOf } from "../lessons/course";
import { usesOwnFile } from "../problems/requests";
import { keysOf } from "../state/state";
import { copyLink } from "../ui/deliver";
import { Button } from "../ui/elements";
import { notify } from "../ui/notices";
import { Menu, type MenuItem } from "../ui/popover";
import { VIEWS } from "../views";

export type DialogName = "export" | "scenes" | "help";

function Tabs({ store }: { store: PageStore }): VNode {
  // The number of the scene, or else the view.
  const current = useComputed(() =>
    currentScene(store.state.value) ? store.state.value.lesson : store.state.value.view,
  ).value;
  const lastScene = useRef(1);
  if (typeof current === "number") lastScene.current = current;
  const resume = (): void => openScene(store, lastScene.current <= scenesOf(store.now).length ? lastScene.current : 1);
  return (
    <nav aria-label="Views">
      {keysOf(VIEWS).map((view) => (
        <Button key={view} aria-current={view === current} onClick={() => store.openView(view, leavingLesson(store))}>
          {VIEWS[view].name}
        </Button>
      ))}
      <Button aria-current={typeof current === "number"} onClick={resume}>
        Lessons
      </Button>
    </nav>
  );
}

function ProjectorSwitch({ store }: { store: PageStore }): VNode {
  const isOn = useComputed(() => store.state.value.projector).value;
  const toggle = (): void => {
    store.set({ projector: !isOn });
    // Without full screen, as in a frame or on a phone, the large type still stands.
    if (!isOn) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
  };
  return (
    <Button look="quiet projector-switch" aria-pressed={isOn} onClick={toggle}>
      Projector
    </Button>
  );
}

export function Header({ store, open }: { store: PageStore; open(dialog: DialogName): void }): VNode {
  const sharing: MenuItem[] = [
    ["Copy link", () => copyLink(store.address, usesOwnFile(store.now), notify)],
    ["Export", () => open("export")],
    ["Save scene", () => open("scenes")],
  ];
  return (
    <header>
      <h1>extragradient</h1>
      <Tabs store={store} />
      <div class="tools">
        <Menu label="Share" look="optional" items={sharing} />
        <ProjectorSwitch store={store} />
        <Button look="quiet" name="Help" onClick={() => open("help")}>
          ?
        </Button>
      </div>
    </header>
  );
}
