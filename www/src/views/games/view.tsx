// Games: descent-ascent, extragradient and the optimistic method on the plane and on matrix games.
import { MethodEditor } from "../../editor/method-editor";
import { control, optionsOf } from "../../figure/controls";
import { figure } from "../../figure/figure";
import type { Sidebar, View } from "../../figure/view";
import type { Senses } from "../../glossary/marking";
import { declared, entryOf } from "../../state/kinds";
import type { State } from "../../state/state";
import { FUNCTION } from "../common/function";
import { Player } from "../common/player";
import { START } from "../common/square";
import { FIGURES } from "./figures";
import { GAMES, gameIn } from "./games";
import { IN_GAMES, Results, Runs } from "./runs";
import { SETTINGS } from "./settings";
import { currentStep } from "./step";
import { PLAY, racersOf } from "./study";

const ALL_SETTINGS = {
  ...declared({ game: entryOf("plane", GAMES, "Game") }),
  ...SETTINGS,
  ...START,
  ...FUNCTION,
};

const SENSES: Senses = {
  extragradient: "gameExtragradient",
  scout: "gameScout",
  step: "gameStep",
  iterate: "gameIterate",
  gap: "gameGap",
  status: "gameStatus",
  seed: "gameSeed",
  x: "players",
  y: "players",
  z: "players",
  "z^": "gameScout",
  zˆ: "gameScout",
  "∂x": "operator",
  "∂y": "operator",
};

const Moves = figure(PLAY, (play) => <Player setting={SETTINGS.move} lastMove={currentStep(play)?.lastMove} />);

function sidebar(state: State): Sidebar {
  const game = gameIn(state);
  const own = game.controls(state);
  const options = optionsOf(SETTINGS.gamemethod, (method) => !state.gamemethods.includes(method) && "not running");
  const ofStep = game.layout(state).beside?.includes("step")
    ? [control(SETTINGS.gamemethod, { options }), <Moves key="move" />]
    : [];
  return {
    main: [
      <MethodEditor key="editor" language={IN_GAMES} />,
      control(ALL_SETTINGS.game),
      ...own.main,
      ...ofStep,
      control(SETTINGS.gamestep, { range: game.stepRange }),
      !state.tied && control(SETTINGS.gamescout),
      control(SETTINGS.tied),
      <Runs key="gamemethods" />,
    ],
    more: own.more,
  };
}

export const games: View<typeof ALL_SETTINGS> = {
  name: "Games",
  settings: ALL_SETTINGS,
  study: PLAY,
  figures: { ...FIGURES, results: Results },
  standalone: {
    map: { title: "The paths in the field", sliders: ["phi", "gamestep", "gamescout"] },
    convergence: { title: "Convergence", sliders: ["gamestep", "gamescout"] },
    stability: { title: "The stable steps", sliders: ["phi"] },
    step: { title: "One step", sliders: ["move", "gamestep", "gamescout"] },
    triangle: { title: "The strategy of x", sliders: ["gamestep", "gamescout"] },
    otherTriangle: { title: "The strategy of y", sliders: ["gamestep", "gamescout"] },
    rows: { title: "The answer for x", sliders: [] },
    columns: { title: "The answer for y", sliders: [] },
  },
  runs: racersOf,
  layout: (state) => ({ ...gameIn(state).layout(state), below: ["results"] }),
  introduction: (state) => gameIn(state).introduction,
  controls: sidebar,
  senses: SENSES,
};
