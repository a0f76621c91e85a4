// Geometry: each method's path over a landscape.
import { MethodEditor } from "../../editor/method-editor";
import { control, controls, optionsOf } from "../../figure/controls";
import { figure } from "../../figure/figure";
import type { Sidebar, View } from "../../figure/view";
import { anyMentions } from "../../methods/own-methods";
import { RUN_SETTINGS } from "../../methods/runs";
import { MINIMISING } from "../../runs/language";
import { OwnRows, TypeYourOwn } from "../../runs/list";
import { declared, entryOf } from "../../state/kinds";
import type { State } from "../../state/state";
import { FUNCTION } from "../common/function";
import { Player } from "../common/player";
import { START } from "../common/square";
import { CloseUp, ContourPaths, PathErrors, PathTable, Surface } from "./figures";
import { LANDSCAPES, landscapeIn } from "./landscapes";
import { racersOf } from "./runs";
import { SETTINGS } from "./settings";
import { PATHS } from "./study";

const ALL_SETTINGS = {
  ...declared({ landscape: entryOf("lasso", LANDSCAPES, "Landscape") }),
  ...SETTINGS,
  ...START,
  ...FUNCTION,
};

const Moves = figure(PATHS, ({ step }) => <Player setting={SETTINGS.frame} lastMove={step?.lastMove} />);

function sidebar(state: State): Sidebar {
  const landscape = landscapeIn(state);
  const own = landscape.controls(state);
  const rules = optionsOf(
    SETTINGS.rule,
    (rule) => rule === "exact" && !landscape.hasExactSearch && "quadratic f and a box only",
  );
  return {
    main: [
      <MethodEditor key="editor" language={MINIMISING} />,
      control(ALL_SETTINGS.landscape),
      ...own.main,
      control(SETTINGS.rule, { options: rules }),
      (state.rule === "own" || anyMentions(state, "alpha")) && control(RUN_SETTINGS.step),
      control(RUN_SETTINGS.scout),
      control(SETTINGS.method),
      <Moves key="frame" />,
      control(SETTINGS.surface),
      <div key="methods" class="stack tight run-list">
        <OwnRows />
        <TypeYourOwn language={MINIMISING} isOpener />
      </div>,
    ],
    more: [
      ...(state.surface ? controls(SETTINGS.turn, SETTINGS.tilt) : [control(SETTINGS.basins)]),
      ...own.more,
      ...controls(START.x1, START.x2),
    ],
  };
}

export const geometry: View<typeof ALL_SETTINGS> = {
  name: "Geometry",
  settings: ALL_SETTINGS,
  study: PATHS,
  figures: { map: ContourPaths, surface: Surface, convergence: PathErrors, step: CloseUp, results: PathTable },
  standalone: {
    map: { title: "The paths on a map", sliders: ["delta", "step", "scout"] },
    surface: { title: "The paths on a surface", sliders: ["delta", "step", "scout"] },
    convergence: { title: "Convergence", sliders: ["delta", "step", "scout"] },
    step: { title: "One step", sliders: ["frame", "scout"] },
  },
  runs: racersOf,
  layout: ({ surface }) => ({
    large: [surface ? "surface" : "map"],
    beside: ["convergence", "step"],
    below: ["results"],
  }),
  introduction: (state) =>
    landscapeIn(state).introduction(state.surface ? "Drag the surface to turn it" : "Drag the start"),
  controls: sidebar,
  openings: () => [{ delta: 0.55 }, { landscape: "lasso", penalty: 0.02, x1: -0.84, x2: 0.16 }, { rule: "longest" }],
};
