// Geometry: each method's path over a landscape.
import type { VNode } from "preact";
import { isEditing, MethodEditor } from "../../editor/method-editor";
import { control, controls, optionsOf } from "../../figure/controls";
import { useLive, useResults } from "../../figure/model";
import type { View } from "../../figure/view";
import { anyMentions } from "../../methods/own-methods";
import { RUN_SETTINGS } from "../../methods/settings";
import { MINIMISING } from "../../runs/language";
import { OwnRows, TypeYourOwn } from "../../runs/list";
import { declared, entryOf } from "../../state/kinds";
import type { State } from "../../state/state";
import { FUNCTION } from "../common/function";
import { Player } from "../common/player";
import { START } from "../common/square";
import { CloseUp, ContourPaths, PathErrors, PathTable, Surface } from "./figures";
import { LANDSCAPES, landscapeIn } from "./landscapes";
import { lastFrame } from "./moves";
import { SETTINGS } from "./settings";
import { PATHS } from "./study";

const ALL_SETTINGS = {
  ...declared({ landscape: entryOf("lasso", LANDSCAPES, "Landscape") }),
  ...SETTINGS,
  ...START,
  ...FUNCTION,
};

const Editor = (): VNode => <MethodEditor language={MINIMISING} mistakes={useResults(PATHS)?.mistakes} />;

function OwnMethods(): VNode {
  return (
    <div class="run-list">
      <OwnRows mistakes={useResults(PATHS)?.mistakes} />
      <TypeYourOwn language={MINIMISING} isOpener />
    </div>
  );
}

function Moves(): VNode {
  const { state, inspected } = useResults(PATHS) ?? {};
  return <Player setting={SETTINGS.frame} lastMove={state && inspected ? lastFrame(state.method, inspected) : 0} />;
}

function sidebar(state: State): ReturnType<View["controls"]> {
  const landscape = landscapeIn(state);
  const own = landscape.controls(state);
  const rules = optionsOf(
    SETTINGS.rule,
    (rule) => rule === "exact" && !landscape.hasExactSearch && "quadratic f and a box only",
  );
  return {
    main: [
      isEditing(state) && <Editor key="editor" />,
      control(ALL_SETTINGS.landscape),
      ...own.main,
      control(SETTINGS.rule, { options: rules }),
      (state.rule === "own" || anyMentions(state, "alpha")) && control(RUN_SETTINGS.step),
      control(RUN_SETTINGS.scout),
      control(SETTINGS.method),
      <Moves key="frame" />,
      control(SETTINGS.surface),
      <OwnMethods key="code" />,
    ],
    more: [
      ...(state.surface ? controls(SETTINGS.turn, SETTINGS.tilt) : [control(SETTINGS.basins)]),
      ...own.more,
      ...controls(START.x1, START.x2),
    ],
  };
}

function Layout(): VNode {
  return (
    <div class="column">
      <div class="row">
        {useLive(({ surface }) => surface) ? <Surface /> : <ContourPaths />}
        <div class="column">
          <PathErrors />
          <CloseUp />
        </div>
      </div>
      <PathTable />
    </div>
  );
}

export const geometry: View<typeof ALL_SETTINGS> = {
  name: "Geometry",
  settings: ALL_SETTINGS,
  study: PATHS,
  figures: () => ({ map: ContourPaths, surface: Surface, convergence: PathErrors, step: CloseUp }),
  Layout,
  introduction: (state) =>
    landscapeIn(state).introduction(state.surface ? "Drag the surface to turn it" : "Drag the start"),
  controls: sidebar,
  openings: () => [{ delta: 0.55 }, { landscape: "lasso", penalty: 0.02, x1: -0.84, x2: 0.16 }, { rule: "longest" }],
};
