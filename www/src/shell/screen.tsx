// What fills the window under the header: a view, or a scene's choice of its figures and sliders.
import { type ComponentChildren, h, type VNode } from "preact";
import { DEFAULTS } from "../app/settings";
import { Stage } from "../figure/arrangement";
import { Fold } from "../figure/controls";
import type { Figure } from "../figure/figure";
import { type Model, useLive, useModel } from "../figure/model";
import type { View } from "../figure/view";
import { Explained } from "../glossary/marking";
import { currentScene } from "../lessons/course";
import type { Scene } from "../lessons/scenes";
import { PROBLEM_SETTINGS } from "../problems/list";
import { differences, keysOf, pick } from "../state/state";

type Props = { view: View; scene: Scene | undefined };

/** Back to the problem that is on the plots, or else to the one that the page opens on. */
function cancelSetUp({ store, main }: Model): void {
  const { state, hasBegun, error } = main.shown.peek();
  const isOther =
    hasBegun && error === undefined && differences(state, store.state.peek(), PROBLEM_SETTINGS).length > 0;
  store.set(pick(isOther ? state : DEFAULTS, [...keysOf(PROBLEM_SETTINGS), "runs", "budget"]));
}

/** On a small screen, the plot that a slider moves may have been scrolled away. */
function bringPlotIntoSight({ target }: Event): void {
  const key = (target as Element).closest(".slide")?.getAttribute("data-setting");
  if (!key) return;
  const plot = document.querySelector(`[data-moved-by~="${key}"]`) ?? document.querySelector(".stage .plot");
  plot?.scrollIntoView({ block: "nearest" });
}

function Sidebar({ view, scene }: Props): VNode {
  const state = useModel().state.value;
  const { main, more } = view.controls(state);
  const named = scene?.controls.map((key) => main.find((control) => control && control.key === key));
  return (
    <aside
      aria-label="Controls"
      tabIndex={-1}
      inert={state.staging?.isAsking}
      onPointerDown={bringPlotIntoSight}
      onFocusIn={bringPlotIntoSight}
    >
      {named ?? main}
      {!named && more.some(Boolean) && (
        <Fold key="more" summary="More">
          {more}
        </Fold>
      )}
    </aside>
  );
}

function Introduction({ view }: { view: View }): VNode | null {
  const words = useLive((state) => !currentScene(state) && view.introduction(state));
  if (!words) return null;
  return (
    <p class="introduction optional">
      <Explained text={words} quiet />
    </p>
  );
}

function Figures({ view, scene }: Props): VNode {
  // The figures are those of the results that are shown, which may still be of the last problem.
  const { large, beside = [], below = [] } = view.layout(useModel().main.shown.value.state);
  const drawn = (name: string): ComponentChildren => h(view.figures[name] as Figure, { key: name });
  if (scene) return <div class="row scene">{scene.figures?.map(drawn)}</div>;
  return (
    <div class="column">
      <div class="row">
        <div class="column main">{large.map(drawn)}</div>
        {beside.length > 0 && <div class="column">{beside.map(drawn)}</div>}
      </div>
      {below.map(drawn)}
    </div>
  );
}

export function Screen(props: Props): VNode {
  return (
    <>
      <Stage onCancel={cancelSetUp}>
        <Introduction view={props.view} />
        <Figures {...props} />
      </Stage>
      <Sidebar {...props} />
    </>
  );
}
