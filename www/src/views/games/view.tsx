// Games: descent-ascent, extragradient and the optimistic method on the plane and on matrix games.
import { type ComponentChildren, h, type VNode } from "preact";
import { isEditing, MethodEditor } from "../../editor/method-editor";
import { control, optionsOf } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useResults } from "../../figure/model";
import type { View } from "../../figure/view";
import type { Senses } from "../../glossary/marking";
import { declared, entryOf } from "../../state/kinds";
import type { State } from "../../state/state";
import { recordOf } from "../../state/values";
import { FUNCTION } from "../common/function";
import { Player } from "../common/player";
import { START } from "../common/square";
import { FIGURES } from "./figures";
import type { FigureName } from "./game";
import { GAMES, gameIn } from "./games";
import { IN_GAMES, Results, Runs } from "./runs";
import { SETTINGS } from "./settings";
import { lastMove } from "./step";
import { PLAY } from "./study";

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

const Editor = (): VNode => <MethodEditor language={IN_GAMES} mistakes={useResults(PLAY)?.mistakes} />;

function Moves(): VNode {
  const play = useResults(PLAY);
  return <Player setting={SETTINGS.move} lastMove={play ? lastMove(play) : 0} />;
}

function figuresOf(state: State): ReturnType<View["figures"]> {
  const { large, beside } = gameIn(state).arrangement(state);
  return recordOf([...large, ...beside], (name) => FIGURES[name]);
}

function sidebar(state: State): ReturnType<View["controls"]> {
  const game = gameIn(state);
  const own = game.controls(state);
  const options = optionsOf(SETTINGS.gamemethod, (method) => !state.gamemethods.includes(method) && "not running");
  const ofStep = "step" in figuresOf(state) ? [control(SETTINGS.gamemethod, { options }), <Moves key="move" />] : [];
  return {
    main: [
      isEditing(state) && <Editor key="editor" />,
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

const Layout = figure(PLAY, ({ state, game }) => {
  const { large, beside } = game.arrangement(state);
  const drawn = (name: FigureName): ComponentChildren => h(FIGURES[name], { key: name });
  return (
    <div class="column games">
      <div class="row">
        <div class="column main">{large.map(drawn)}</div>
        <div class="column">{beside.map(drawn)}</div>
      </div>
      <Results />
    </div>
  );
});

export const games: View<typeof ALL_SETTINGS> = {
  name: "Games",
  settings: ALL_SETTINGS,
  study: PLAY,
  figures: figuresOf,
  Layout,
  introduction: (state) => gameIn(state).introduction,
  controls: sidebar,
  senses: SENSES,
};
