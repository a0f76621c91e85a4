// A game's runs: in the sidebar, and in full under the plots.
import type { VNode } from "preact";
import { Fold } from "../../figure/controls";
import { figure } from "../../figure/figure";
import { useModel, useResults } from "../../figure/model";
import { explained } from "../../glossary/marking";
import { TERMS } from "../../glossary/terms";
import { keyed } from "../../plot/legend";
import { COMMON_NAMES, type Language } from "../../runs/language";
import { type MethodRow, RunList } from "../../runs/list";
import type { GameMethod } from "../../solver/types";
import { keysOf, withTick } from "../../state/state";
import { Table, Tick } from "../../ui/elements";
import { count } from "../../ui/format";
import { gameIn } from "./games";
import { Guarantees } from "./guarantees";
import { GAME_METHODS } from "./methods";
import { figureOfMerit, verdictOn } from "./outcomes";
import { type GameRun, PLAY } from "./study";

export const IN_GAMES: Language = {
  serves: "games",
  firstTemplate: "extragradient",
  names: [
    ["`x`", "Both players’ choices, z. After each pass of the loop it is the iterate."],
    ["`grad(v)`", "The field G at v."],
    ["`prox(v, t)`", "The nearest allowed point, or the step of length t for g."],
    ["`L`", "The most that G changes for each unit that z moves."],
    ...COMMON_NAMES,
  ],
};

function status(run: GameRun | undefined): VNode | undefined {
  const [words, look = ""] = run ? verdictOn(run) : [];
  return run && <span class={`status ${look}`}>{words}</span>;
}

export function Runs(): VNode {
  const [{ store, state: live }, play] = [useModel(), useResults(PLAY)];
  const state = live.value;
  const resultOf = (id: GameRun["id"]): VNode | undefined => status(play?.runs.find((run) => run.id === id));
  const choose = (method: GameMethod, isOn: boolean): void =>
    store.set({ gamemethods: withTick(keysOf(GAME_METHODS), state.gamemethods, method, isOn) });
  const rowOf = (method: GameMethod): MethodRow => {
    const { name, term, free, projected } = GAME_METHODS[method];
    return {
      colour: method,
      name,
      meaning: TERMS[term].meaning,
      formulas: gameIn(state).isFree?.(state) ? free : projected,
      lines: [{ style: { colour: method }, result: resultOf(method) }],
      remove: () => choose(method, false),
    };
  };
  return (
    <RunList heading="" methods={state.gamemethods.map(rowOf)} language={IN_GAMES} resultOf={resultOf}>
      {keysOf(GAME_METHODS).map((method) => (
        <Tick
          key={method}
          colour={method}
          checked={state.gamemethods.includes(method)}
          onChange={(isOn) => choose(method, isOn)}
        >
          {GAME_METHODS[method].name}
        </Tick>
      ))}
    </RunList>
  );
}

const HEADINGS = { distance: "Factor", residual: "Residual", gap: "Gap" };

export const Results = figure(PLAY, (play) => {
  const rows = play.runs.map((run) => [
    keyed(run.style),
    status(run),
    count(run.trace.evaluations),
    figureOfMerit(play, run),
  ]);
  const headings = ["Method", "Status", "Evaluations", HEADINGS[play.game.error]];
  return (
    <Fold summary="The results in full, and the guarantees">
      <div class="row">
        <Table caption="The runs" headings={headings.map(explained)} rows={rows} firstNumeric={2} />
        <Guarantees {...play} />
      </div>
    </Fold>
  );
});
