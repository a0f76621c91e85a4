// The top of the page: the views, and what can be done with any of them.
import { currentScene, leavingLesson, openScene, scenesOf } from "../lessons/course";
import { copyLink } from "../share/deliver";
import { keysOf } from "../state/runs";
import { SETTINGS, type State } from "../state/settings";
import type { Store } from "../state/store";
import type { Control } from "../ui/controls";
import { button, h } from "../ui/dom";
import { menu } from "../ui/menu";
import { notify } from "../ui/notices";

export type Actions = Record<"export" | "saveScene" | "help", () => void>;

export function header(store: Store, actions: Actions): Control {
  const tabs = keysOf(SETTINGS.view.options).map((view) => ({
    view,
    tab: button(SETTINGS.view.options[view], () => store.openView(view, leavingLesson(store))),
  }));
  let lastScene = 1;
  const lessons = button("Lessons", () => openScene(store, lastScene <= scenesOf(store.state).length ? lastScene : 1));
  const projector = button(
    "Projector",
    () => {
      const isOn = !store.state.projector;
      store.set({ projector: isOn });
      // Without full screen, as in a frame or on a phone, the large type still stands.
      if (isOn) document.documentElement.requestFullscreen?.().catch(() => {});
      else if (document.fullscreenElement) document.exitFullscreen().catch(() => {});
    },
    { class: "projector-switch" },
  );
  const tools = [
    menu("Share", "optional", () => [
      ["Copy link", () => copyLink(store.address, store.state.data === "file", notify)],
      ["Export", actions.export],
      ["Save scene", actions.saveScene],
    ]).element,
    projector,
    button("?", actions.help, { "aria-label": "Help" }),
  ];
  const element = h(
    "header",
    {},
    h("h1", {}, "extragradient"),
    h("nav", { "aria-label": "Views" }, ...tabs.map(({ tab }) => tab), lessons),
    h("div", { class: "tools" }, ...tools),
  );
  const show = (state: State): void => {
    const isTeaching = currentScene(state) !== undefined;
    if (isTeaching) lastScene = state.lesson;
    for (const { view, tab } of tabs) tab.setAttribute("aria-current", String(!isTeaching && view === state.view));
    lessons.setAttribute("aria-current", String(isTeaching));
    projector.setAttribute("aria-pressed", String(state.projector));
  };
  return { element, show };
}
