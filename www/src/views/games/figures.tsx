import type { ComponentChildren } from "preact";
import { gameField } from "../../../generated/solver.js";
import { type Figure, plotted, useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { formula } from "../../glossary/marking";
import { stepsHandle } from "../common/step-axes";
import { convergenceDrawing } from "./convergence";
import { type Player, startingMix } from "./games";
import { placeOf } from "./outcomes";
import { ARROWS_ACROSS, fieldDrawing, stabilityDrawing } from "./plane";
import { currentStep, stepDrawing } from "./step";
import { barsDrawing, bestRun, mixAt, onTriangle, triangleDrawing, valueWords } from "./strategies";
import { PLAY, type Play } from "./study";

function formulasOf({ game, state }: Play): ComponentChildren {
  return !state.staging && game.formulas.length > 0 && <div class="objective">{game.formulas.map(formula)}</div>;
}

const FieldPaths = plotted(PLAY, (play) => {
  const { state, game, runs } = play;
  if (!game.field) return undefined;
  const { window, startingAt, note } = game.field;
  const square = window(state);
  const field = gameField(game.request(state), ...square.centre, square.reach, ARROWS_ACROSS);
  const hasStep = game.layout(state).beside?.includes("step") && !state.staging;
  const handle: HandleSpec = {
    name: "The start",
    place: (live) => placeOf(game.start(live)),
    patch: (place) => startingAt(state, place),
    isGiven: true,
  };
  const drawing = fieldDrawing(play, square, field, hasStep ? currentStep(play)?.from : undefined);
  return {
    look: "square",
    drawing,
    subtitle: formulasOf(play),
    note: note?.(runs.length > 0, field.lipschitz),
    handle,
  };
});

const Errors = plotted(PLAY, (play) => {
  const { game, runs } = play;
  const best = !game.coordinates && bestRun(runs)?.trace.strategies;
  return {
    look: "errors",
    drawing: useSteady(convergenceDrawing(play), ["x"]),
    subtitle: !game.field && formulasOf(play),
    note: best ? `The value of the game is ${valueWords(best)}.` : "",
  };
});

const StableSteps = plotted(PLAY, (play) => ({
  drawing: stabilityDrawing(play),
  handle: { ...stepsHandle("gamescout", "gamestep", play.state.tied), isGiven: true },
}));

const CloseUp = plotted(PLAY, (play) => {
  const step = currentStep(play);
  const note = play.state.staging ? "" : step?.moves[step.current]?.words;
  return { drawing: useSteady(stepDrawing(play, step), ["x", "y"], "move"), note, movedBy: ["move"] };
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
  return plotted(PLAY, (play) => ({
    drawing: useSteady(barsDrawing(play, player), ["y"]),
    hidesLegend: player === "x",
  }));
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
