// A figure between the paragraphs, with its sliders, on a state of its own. It computes only while it is near the screen.
import { h, type VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { viewSetting } from "../app/parts";
import { DEFAULTS, parseLink } from "../app/settings";
import { viewLink, viewSettingsIn } from "../app/view-settings";
import { Arrangement, Stage } from "../figure/arrangement";
import { control } from "../figure/controls";
import type { Figure } from "../figure/figure";
import { useModel } from "../figure/model";
import { Placing } from "../figure/placing";
import { OtherSenses, type Senses } from "../glossary/marking";
import { isOnPaper } from "../plot/appearance";
import type { Scheduler } from "../solver/scheduler";
import type { Keyed, NumberSetting } from "../state/kinds";
import { type Key, keysOf, type Patch, pick, printed, type State } from "../state/state";
import { Store } from "../state/store";
import type { Parent } from "../ui/elements";
import { VIEWS } from "../views";
import type { BookFigure } from "./figures";
import { useIsNear } from "./nearness";
import { anchorOf, isPlainClick } from "./place";
import { printedModels } from "./printing";

export type Surroundings = { store: PageStore; scheduler: Scheduler };

/** In the views, the user's “own” step stands beside the other step rules. */
const LABELS: Partial<Record<Key, string>> = { step: "α·L, step" };
const IN_PROSE = { isInProse: true };
const USUAL_SENSES: Senses = {};

/** They outlast the article, so that a reader who comes back finds each figure as it was left. */
const stores = new Map<BookFigure, Store>();

function storeOf(figure: BookFigure): Store {
  const store = stores.get(figure) ?? new Store(parseLink(figure.link).state);
  stores.set(figure, store);
  return store;
}

function Drawings({ figure, parts }: { figure: BookFigure; parts: Figure[] }): VNode {
  const { store } = useModel();
  const drawn = useMemo(() => parts.map((part) => h(part, {})), []);
  return (
    <Stage onCancel={() => store.set(parseLink(figure.link).state)}>
      <div class="drawings">
        <Placing value={IN_PROSE}>{drawn}</Placing>
      </div>
    </Stage>
  );
}

function Sliders({ keys }: { keys: Key[] }): VNode {
  const settings = useMemo(
    () => keys.map((key) => ({ ...viewSetting(key), label: LABELS[key] ?? viewSetting(key).label })),
    [],
  );
  return <div class="sliders">{settings.map((setting) => control(setting as Keyed<NumberSetting>))}</div>;
}

/** What the reader has written elsewhere on the page stays, unless the figure has something in its place. */
function settingsToOpen(state: State): Patch {
  const isTheReaders = (key: Key): boolean => {
    const setting = viewSetting(key);
    return setting.writing !== undefined && printed(state, setting) === printed(DEFAULTS, setting);
  };
  return pick(
    state,
    (keysOf(viewSettingsIn(state)) as Key[]).filter((key) => !isTheReaders(key)),
  );
}

/** To the figure's view, with its settings as they now are. A figure that has no place there is shown alone. */
function OpeningLink({ page, figure, section }: { page: PageStore; figure: BookFigure; section: string }): VNode {
  const state = useModel().store.state.value;
  const [name = ""] = figure.figures;
  const isApart = VIEWS[state.view].layout(state).apart?.includes(name);
  const alone = isApart ? { figure: name, sliders: figure.sliders, section } : {};
  const link = viewLink(state) + (isApart ? `&figure=${name}&sliders=${figure.sliders}` : "");
  function open(event: MouseEvent): void {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    // So that Back returns to this very figure.
    page.replace({ section });
    page.set({ ...settingsToOpen(state), ...alone });
  }
  return (
    <a class="opening" href={`#${link}`} onClick={open}>
      Open in {isApart ? "the whole window" : VIEWS[state.view].name}
    </a>
  );
}

function Printed(): null {
  const model = useModel();
  useLayoutEffect(() => {
    printedModels.add(model);
    return () => void printedModels.delete(model);
  }, []);
  return null;
}

type Props = Parent &
  Surroundings & {
    id: string;
    figure: BookFigure;
    /** Stands above the drawings, in place of the caption below. */
    task?: VNode;
    caption?: VNode;
  };

/** The children stand under the sliders, in the figure's arrangement. */
export function LiveFigure({ store: page, scheduler, id, figure, task, caption, children }: Props): VNode {
  const [store, frame, section] = [storeOf(figure), useRef<HTMLDivElement>(null), `figure-${id}`];
  const isAwake = useIsNear(frame) || isOnPaper.value;
  const view = VIEWS[store.state.peek().view];
  const parts = figure.figures.map((name) => view.figures[name] as Figure);
  const staging = useMemo(() => figure.staging ?? {}, []);
  const opening = <OpeningLink page={page} figure={figure} section={section} />;
  return (
    <OtherSenses value={view.senses ?? USUAL_SENSES}>
      <Arrangement
        store={store}
        scheduler={scheduler}
        study={(parts[0] as Figure).study}
        stagingOf={() => staging}
        isSuspended={!isAwake}
      >
        <figure id={anchorOf(section)} class={`live ${figure.look ?? ""}`} tabIndex={-1}>
          {task && <figcaption>{task}</figcaption>}
          <div ref={frame} class="frame">
            {isAwake && <Drawings figure={figure} parts={parts} />}
          </div>
          <Sliders keys={figure.sliders} />
          {children}
          {task ? (
            opening
          ) : (
            <figcaption>
              {caption} {opening}
            </figcaption>
          )}
        </figure>
        <Printed />
      </Arrangement>
    </OtherSenses>
  );
}
