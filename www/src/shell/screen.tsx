// What fills the window under the header: a view, or a choice of its figures and controls.
import { h, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { controlsFor, figuresIn, isTyped } from "../app/parts";
import { DEFAULTS } from "../app/settings";
import { Stage } from "../figure/arrangement";
import { Fold } from "../figure/controls";
import type { Figure } from "../figure/figure";
import { type Model, useLive, useModel } from "../figure/model";
import { Placing } from "../figure/placing";
import type { View } from "../figure/view";
import { Explained } from "../glossary/marking";
import { currentScene } from "../lessons/course";
import { PROBLEM_SETTINGS } from "../problems/list";
import { differences, keysOf, pick } from "../state/state";
import { scrollIntoSight } from "../ui/frame";
import { FigureMenu } from "./figure-menu";

/** What a scene, or a figure alone, shows of its view. */
export type Choice = { figures: string[]; sliders: string[] };

type Props = { store: PageStore; view: View; choice: Choice | undefined };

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
  if (plot) scrollIntoSight(plot);
}

function ViewControls({ view }: { view: View }): VNode {
  const { main, more } = view.controls(useModel().state.value);
  return (
    <>
      {main}
      {more.some(Boolean) && (
        <Fold key="more" summary="More" canWait>
          {more}
        </Fold>
      )}
    </>
  );
}

/** The sliders wait for the answer. A method or a function is part of the question. */
function ChosenControls({ keys }: { keys: string[] }): VNode[] {
  const state = useModel().state.value;
  return controlsFor(state, keys).map((control) => (
    <div
      key={control.key}
      class={isTyped(control.key) ? "chosen typed" : "chosen"}
      inert={state.staging?.isAsking && !isTyped(control.key)}
    >
      {control}
    </div>
  ));
}

function Sidebar({ view, choice }: Props): VNode {
  return (
    <aside aria-label="Controls" tabIndex={-1} onPointerDown={bringPlotIntoSight} onFocusIn={bringPlotIntoSight}>
      {choice ? <ChosenControls keys={choice.sliders} /> : <ViewControls view={view} />}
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

function Placed({ store, view, name }: Omit<Props, "choice"> & { name: string }): VNode {
  // The same element each time, so that only its own results have a figure drawn again.
  return useMemo(() => {
    const title = view.standalone[name]?.title;
    const menu = title && <FigureMenu store={store} figure={name} title={title} />;
    return <Placing value={{ name, menu }}>{h(view.figures[name] as Figure, {})}</Placing>;
  }, []);
}

function Figures({ store, view, choice }: Props): VNode {
  // The figures are those of the results that are shown, which may still be of the last problem.
  const { state } = useModel().main.shown.value;
  const { large, beside = [], below = [] } = view.layout(state);
  const drawn = (name: string): VNode => <Placed key={name} store={store} view={view} name={name} />;
  if (choice)
    return <div class="row scene">{choice.figures.filter((name) => figuresIn(state).includes(name)).map(drawn)}</div>;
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
        {!props.choice && <Introduction view={props.view} />}
        <Figures {...props} />
      </Stage>
      <Sidebar {...props} />
    </>
  );
}
