// Games: descent-ascent, extragradient and the optimistic method on the plane and on matrix games.

import { fromStart, functionObstacle, noteOnFunction } from "../../editor/function-checks";
import { functionControls } from "../../editor/function-controls";
import { Outcomes } from "../../editor/outcomes";
import { ownControls } from "../../editor/own-controls";
import { Follower } from "../../follow/follower";
import { FORMULAS } from "../../glossary/formulas";
import { formula } from "../../glossary/marking";
import { SYMBOLS_IN_GAMES } from "../../glossary/terms";
import { addHandle } from "../../plot/handle";
import type { Plot } from "../../plot/plot";
import { inEffect, isSmallGame } from "../../state/availability";
import { tickedOwnRuns } from "../../state/own-methods";
import { SETTINGS, type State } from "../../state/settings";
import { controlFor, grouped, numberControl, selectControl } from "../../ui/controls";
import { h, scroller, update } from "../../ui/dom";
import { rounded } from "../../ui/format";
import { player } from "../../ui/player";
import { startingAt } from "../square";
import { Panel, type View, type ViewContext } from "../view";
import { costBox, methodTicks } from "./controls";
import { AVERAGE_KEY, convergenceFigure, measureOf } from "./convergence";
import { guaranteeList } from "./guarantees";
import { fieldFigure, fieldOf, stabilityFigure } from "./plane";
import { gamePlan, playNow, runsIn, startingMix, startOnPlane, windowOf } from "./requests";
import { type Setup, setupOf } from "./setup";
import { inspectedPoint, lastMove, stepFigure } from "./step";
import { barsFigure, bestRun, mixAt, onTriangle, type Player, triangleFigure, valueWords } from "./strategies";
import { gameCsvTables, runsTable } from "./tables";

const PLAYERS: Player[] = ["x", "y"];

const INTRODUCTIONS: Record<State["game"], string> = {
  plane: "Two players pull against each other on Φ. Drag the angle φ from minimisation (0°) to a pure game (90°).",
  function:
    "Type any Φ of x and y, which x wants low and y high, and drag the start. G is found exactly, from your text.",
  "rock-paper-scissors":
    "The loser pays 1. Each player learns how often to play each move, and a third each is best. Drag either start.",
  random: "Player x picks a row and player y a column, and x pays y the entry there. Which method finds the best mix?",
  typed: "Player x picks a row and player y a column, and x pays y the entry there. Type or paste your own matrix.",
};

const isTyped = ({ game }: State): boolean => game === "function";

function obstacle(state: State): string | undefined {
  if (state.gamemethods.length + tickedOwnRuns(state).length === 0) return "Tick a method to see it play";
  return isTyped(state) ? functionObstacle(state, state.payoff) : undefined;
}

const hundredths = (value: number): number => Math.round(100 * value) / 100 + 0;

export function gamesView({ store, scheduler, redraw }: ViewContext): View {
  const follower = new Follower(scheduler, gamePlan, redraw);
  const subtitle = (...lines: (keyof typeof FORMULAS)[]): HTMLElement =>
    h("div", { class: "subtitle objective" }, ...lines.map((line) => formula(FORMULAS[line], SYMBOLS_IN_GAMES)));
  const matrixGame = subtitle("matrixGame", "matrixOperator");
  const planeGame = subtitle("plane", "operator");
  const outcomes = new Outcomes();
  const [own, typed] = [ownControls({ store, outcomes }), functionControls(store, "payoff", isTyped, [])];
  const [field, errors] = [new Panel("main field", planeGame), new Panel("errors", matrixGame)];
  const [stability, step] = [new Panel("beside"), new Panel("beside close-up")];
  const triangles = { x: new Panel("main"), y: new Panel("main") };
  const bars = { x: new Panel("for-x"), y: new Panel("for-y") };
  const [results, checks] = [
    scroller("The runs", "results not-in-scene"),
    h("section", { class: "checks not-in-scene" }),
  ];
  const others = [field, errors, stability, step, bars.x, bars.y];
  const pair = h("div", { class: "column triangles" }, triangles.x.element, triangles.y.element);
  const element = h("div", { class: "view games" }, pair, ...others.map((panel) => panel.element), results, checks);
  let setup: Setup = setupOf(store.state, []);

  addHandle(field.plot, store, {
    name: "The start",
    place: startOnPlane,
    patch: ([x, y]) =>
      isTyped(store.state)
        ? startingAt(windowOf(store.state), [x, y])
        : { startx: hundredths(x), starty: hundredths(y) },
  });
  addHandle(stability.plot, store, {
    name: "The steps",
    place: (state) => [inEffect(state).gamescout, state.gamestep],
    patch: ([scout, step]) => ({
      gamestep: rounded(step, 2),
      ...(!store.state.tied && { gamescout: Math.max(SETTINGS.gamescout.min, hundredths(scout)) }),
    }),
  });
  for (const each of PLAYERS)
    addHandle(triangles[each].plot, store, {
      name: `The start of player ${each}`,
      place: (state) => onTriangle(startingMix(state, each)),
      patch: (place) => ({ [`${each}rock`]: mixAt(place)[0], [`${each}paper`]: mixAt(place)[1] }),
    });
  const playback = player(store, "move", () => lastMove(setup));

  /** The first is the large one. */
  function panelsOf({ game, beside }: State): [Panel, ...Panel[]] {
    if (game === "plane") return [field, errors, beside === "step" ? step : stability];
    if (game === "function") return [field, errors];
    return game === "rock-paper-scissors" ? [triangles.x, triangles.y, errors] : [errors, bars.x, bars.y];
  }

  function drawPanels(shown: Panel[], hasStart: boolean): void {
    const { state, scene, runs } = setup;
    const race = errors.steady(convergenceFigure(setup), store.isDragging, "x");
    const best = bestRun(runs)?.trace.strategies;
    const value = best && !isSmallGame(state) ? `The value of the game is ${valueWords(best)}.` : "";
    errors.show(race, value, measureOf(state) === "gap" ? [AVERAGE_KEY] : []);
    if (shown.includes(field)) {
      const [arrows, inspected] = [fieldOf(state), shown.includes(step) && !scene ? inspectedPoint(setup) : undefined];
      field.show(
        fieldFigure(setup, arrows, inspected),
        isTyped(state) ? noteOnFunction(hasStart, arrows.lipschitz) : "",
      );
    }
    if (shown.includes(stability)) stability.show(stabilityFigure(setup));
    if (shown.includes(step)) {
      const [figure, words] = stepFigure(setup);
      const isSteady = store.draggedKey !== undefined && store.draggedKey !== "move";
      step.show(step.steady(figure, isSteady, "x", "y"), scene ? "" : words);
    }
    for (const each of PLAYERS) {
      if (shown.includes(triangles[each]))
        triangles[each].show(triangleFigure(setup, each), "", scene ? [AVERAGE_KEY] : []);
      if (!shown.includes(bars[each])) continue;
      const figure = bars[each].steady(barsFigure(setup, each), store.isDragging, "y");
      bars[each].show(figure, "", each === "y" ? figure.legend : []);
    }
  }

  function draw(state: State, isSame: boolean): void {
    if (obstacle(state) || (isSame && !isSmallGame(state))) return;
    const [shown, race] = [panelsOf(state), follower.shown];
    const played = isSmallGame(state) ? fromStart(() => playNow(inEffect(state), outcomes)) : [];
    if (isSmallGame(state)) setup = setupOf(inEffect(state), played ?? []);
    else
      setup =
        race && !isSmallGame(race.state) ? setupOf(inEffect(race.state), runsIn(race, outcomes)) : setupOf(state, []);
    element.dataset.game = isSmallGame(state) ? state.game : "matrix";
    for (const panel of others) panel.element.hidden = !shown.includes(panel);
    pair.hidden = !shown.includes(triangles.x);
    planeGame.firstElementChild?.toggleAttribute("hidden", isTyped(state));
    matrixGame.hidden = isSmallGame(state);
    update(results, runsTable(setup));
    update(checks, ...guaranteeList(setup, measureOf(state)));
    drawPanels(shown, played !== undefined);
  }

  const mainPlot = (state: State): Plot => panelsOf(state)[0].plot;
  const takesApart = ({ game, beside }: State): boolean => game === "plane" && beside === "step";
  return {
    element,
    introduction: ({ game }) => INTRODUCTIONS[game],
    pictures: { map: field, convergence: errors, step, stability, triangle: triangles.x, otherTriangle: triangles.y },
    plotMovedBy: (key) => (key === "move" ? step.plot : undefined),
    controls: {
      main: [
        own.editor,
        selectControl(store, "game"),
        typed.text,
        costBox(store),
        controlFor(store, "phi"),
        numberControl(store, "gamestep", {
          range: ({ game }) => (game === "plane" ? undefined : { from: 0.05, to: 2, step: 0.01 }),
        }),
        controlFor(store, "tied"),
        controlFor(store, "gamescout"),
      ],
      usual: [
        methodTicks(store),
        own.rows,
        typed.g,
        controlFor(store, "penalty"),
        typed.window,
        ...(["beside", "trail", "measure"] as const).map((key) => controlFor(store, key)),
        grouped("stack", [selectControl(store, "gamemethod"), playback], takesApart),
        ...(["rows", "cols", "seed"] as const).map((key) => controlFor(store, key)),
      ],
      more: (["evaluations", "startx", "starty", "x1", "x2", "xrock", "xpaper", "yrock", "ypaper"] as const).map(
        (key) => controlFor(store, key),
      ),
    },
    follower,
    get isLive() {
      return isSmallGame(store.state);
    },
    mainPlot,
    update(state, drag) {
      if (!takesApart(state)) playback.stop();
      follower.follow(state, drag);
    },
    draw,
    obstacle,
    leave: playback.stop,
    plots: () => panelsOf(store.state).map(({ plot }) => plot),
    csvTables: () => gameCsvTables(setup),
  };
}
