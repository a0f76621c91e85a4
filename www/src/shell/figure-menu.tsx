// The menu in a figure's corner, which takes it out of its view.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { isEmbedded } from "../app/embedding";
import { EMPTY_SCENE } from "../app/lesson-format";
import { NOT_ALONE, type PageStore } from "../app/page-store";
import { figureAlone, usualControls } from "../app/parts";
import { courseOf, NO_LESSON, stagedScene } from "../lessons/course";
import { ControlTicks } from "../lessons/scene-form";
import { themeInEffect } from "../plot/appearance";
import { addressFor, copyEmbed } from "../share/links";
import type { Patch, State } from "../state/state";
import { CloseButton } from "../ui/elements";
import { notify } from "../ui/notices";
import { Menu, type MenuItem } from "../ui/popover";
import { makeScene, openDialog } from "./dialogs";
import { ThemeChoice } from "./theme";

/** In a scene, it stays as the scene has staged it. */
function showingAlone(state: State, figure: string): Patch {
  if (figureAlone(state)) return {};
  const scene = stagedScene(state);
  return { figure, sliders: scene?.sliders ?? usualControls(state, figure) };
}

/** It looks as it does here, and carries nothing else of the lecturer's lesson. */
function asEmbedded(state: State, figure: string): State {
  const scene = stagedScene(state);
  const alone = { ...state, ...showingAlone(state, figure), ...NO_LESSON, scenes: [], theme: themeInEffect() };
  if (!scene) return alone;
  if (courseOf(state) === "built-in") return { ...alone, lesson: state.lesson };
  return {
    ...alone,
    lesson: 1,
    scenes: [{ ...EMPTY_SCENE, link: scene.link, figures: [figure], staging: scene.staging }],
  };
}

function Choices({ store }: { store: PageStore }): VNode {
  const state = store.state.value;
  return (
    <>
      <ControlTicks state={state} chosen={state.sliders} onChange={(sliders) => store.set({ sliders })} />
      <ThemeChoice store={store} />
    </>
  );
}

export function FigureMenu({ store, figure, title }: { store: PageStore; figure: string; title: string }): VNode {
  const isGuest = useComputed(() => isEmbedded(store.state.value)).value;
  const isAlone = useComputed(() => figureAlone(store.state.value) !== undefined).value;
  const exporting: MenuItem = ["Export", () => openDialog({ name: "export", figure })];
  const openWhole = (): void => {
    const scene = courseOf(store.now) === "own" && isAlone && { ...NO_LESSON, scenes: [] };
    open(addressFor({ ...store.now, ...NOT_ALONE, ...scene, embed: false }));
  };
  const ofGuest: MenuItem[] = [["Open the whole page", openWhole], exporting];
  const showing: MenuItem[] = isAlone ? [] : [["Show it alone", () => store.set(showingAlone(store.now, figure))]];
  const usual: MenuItem[] = [
    ...showing,
    ["Copy as an embed", () => copyEmbed(asEmbedded(store.now, figure), title, notify)],
    exporting,
    ["Make it a scene", () => makeScene(store, figure)],
  ];
  const canChoose = isAlone && !isGuest;
  return (
    <div class="figure-menu">
      <Menu label="•••" name={`Menu of the figure: ${title}`} items={isGuest ? ofGuest : usual}>
        {canChoose && <Choices store={store} />}
      </Menu>
      {canChoose && <CloseButton name="Back to the whole view" onClick={() => store.set(NOT_ALONE)} />}
    </div>
  );
}
