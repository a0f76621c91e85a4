import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { gameField } from "../../../generated/solver.js";
import { type Figure, plotted, useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { formula } from "../../glossary/marking";
import { useCloseUp } from "../common/close-up";
import { asMapOfFunction, type Course, remarkOnFunction } from "../common/function-map";
import { stepsHandle } from "../common/step-axes";
import { answerWords, barsDrawing } from "./answer";
import { convergenceDrawing } from "./convergence";
import { type Player, startingMix } from "./games";
import { placeOf } from "./outcomes";
import { ARROWS_ACROSS, fieldDrawing, stabilityDrawing } from "./plane";
import { currentStep, stepDrawing } from "./step";
import { type GameRun, PLAY, type Play } from "./study";
import { mixAt, onTriangle, triangleDrawing } from "./triangle";

function formulasOf({ game, state }: Play): ComponentChildren {
  const formulas = game.formulas(state);
  return !state.staging && formulas.length > 0 && <div class="objective">{formulas.map(formula)}</div>;
}

function courseOf({ name, trace: { path, status } }: GameRun): Course {
  const visited = { iterates: path?.iterates.map(placeOf) ?? [], probes: path?.probes.map(placeOf) ?? [] };
  return { name, visited, status, reliesOnL: true };
}

function startHandle({ state, game }: Play): HandleSpec {
  return {
    name: "The start",
    place: (live) => placeOf(game.start(live)),
    patch: (place) => game.field?.startingAt(state, place) ?? {},
    isGiven: true,
  };
}

const FieldPaths = plotted(PLAY, (play) => {
  const { state, game, runs } = play;
  if (!game.field) return undefined;
  const { window, own } = game.field;
  const square = window(state);
  const field = gameField(game.request(state), ...square.centre, square.reach, ARROWS_ACROSS);
  const hasStep = game.layout(state).beside?.includes("step") && !state.staging;
  const drawing = fieldDrawing(play, square, field, hasStep ? currentStep(play)?.from : undefined);
  const props = { look: "square", drawing, subtitle: formulasOf(play), handle: startHandle(play) };
  if (!own) return props;
  const { words, offer } = remarkOnFunction(state, own, runs.map(courseOf));
  return asMapOfFunction({ ...props, note: words, offer }, state, own);
});

const Errors = plotted(PLAY, (play) => {
  const { game } = play;
  return {
    look: "errors",
    drawing: useSteady(convergenceDrawing(play), ["x"]),
    subtitle: (!game.field || game.field.own) && formulasOf(play),
    note: game.coordinates ? "" : answerWords(play),
  };
});

const StableSteps = plotted(PLAY, (play) => ({
  drawing: stabilityDrawing(play),
  handle: { ...stepsHandle("gamescout", "gamestep", play.state.tied), isGiven: true },
}));

const CloseUp = plotted(PLAY, (play) => {
  const step = currentStep(play);
  const note = play.state.staging ? "" : step?.moves[step.current]?.words;
  return { ...useCloseUp(stepDrawing(play, step), step, startHandle(play), "move"), note, movedBy: ["move"] };
});

function triangleOf(player: Player): Figure {
  const handle: HandleSpec = {
    name: `The start of player ${player}`,
    place: (state) => onTriangle(startingMix(state, player)),
    patch: (place) => ({ [`${player}rock`]: mixAt(place)[0], [`${player}paper`]: mixAt(place)[1] }),
    isGiven: true,
  };
  return plotted(PLAY, (play) => ({ look: "square", drawing: triangleDrawing(play, player), handle }));
}

function barsOf(player: Player): Figure {
  return plotted(PLAY, (play) => {
    const [widthInEms, setWidth] = useState(0);
    return { drawing: useSteady(barsDrawing(play, player, widthInEms), ["y"]), onWidth: setWidth };
  });
}

export const FIGURES: Record<string, Figure> = {
  map: FieldPaths,
  convergence: Errors,
  stability: StableSteps,
  step: CloseUp,
  triangle: triangleOf("x"),
  otherTriangle: triangleOf("y"),
  rows: barsOf("x"),
  columns: barsOf("y"),
};
