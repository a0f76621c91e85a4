import { useMemo } from "preact/hooks";
import { type Figure, type PanelProps, plotted, useSteady } from "../../../figure/figure";
import { useModel, useResults } from "../../../figure/model";
import { ownRuns } from "../../../methods/own-methods";
import { keyOf } from "../../../solver/jobs";
import { useLatest } from "../../../ui/hooks";
import { stepsHandle } from "../../common/step-axes";
import { GUARANTEES } from "../study";
import { curvesDrawing, curvesWords } from "./curves";
import { functionDrawing, functionWords } from "./function";
import { MEASURES } from "./settings";
import { faded, type Shades, shadedDrawing, shadesOf } from "./shading";
import { SHADING, type Worst } from "./study";
import { absences, classWords, soFar } from "./words";

function ofWorst(draw: (worst: Worst) => PanelProps): Figure {
  return plotted(GUARANTEES, ({ worst }) => worst && draw(worst));
}

/** The shades for the worst case that is shown, and words on those that are still to come. */
function useShades({ state, chosen }: Worst): [Shades | undefined, string] {
  const [shading, { error }] = [useResults(SHADING), useModel().computationOf(SHADING).shown.value];
  const isCurrent = shading !== undefined && keyOf(SHADING.plan(shading.state)) === keyOf(SHADING.plan(state));
  const isDrawn = isCurrent && shading.plane.values.length > 0;
  const fresh = useMemo(() => (isDrawn ? shadesOf(shading) : undefined), [isDrawn, shading?.plane]);
  const earlier = useLatest(fresh);
  if (error !== undefined || !chosen.trace) return [undefined, ""];
  const progress = isCurrent ? shading.plane.progress : 0;
  return [fresh ?? (earlier && faded(earlier)), progress < 1 ? `Still shading, ${soFar(progress)} done.` : ""];
}

export const ShadedPlane = ofWorst((worst) => {
  const [shades, progress] = useShades(worst);
  return {
    look: "worst",
    drawing: shadedDrawing(worst, shades),
    note: `${MEASURES[worst.state.worstmeasure]} at N = ${worst.state.iterations}, over ${classWords(worst.state)}. ${shades?.words ?? ""} ${progress}`,
    handle: { ...stepsHandle("scout", "step"), isGiven: true },
    movedBy: ["scout", "step"],
  };
});

export const WorstCurves = ofWorst((worst) => {
  const names = Object.fromEntries(ownRuns(worst.state).map(({ id, name }) => [id, name]));
  return {
    look: "worst",
    drawing: useSteady(curvesDrawing(worst), ["y"]),
    note: [curvesWords(worst), ...absences(worst, names)].join(" ") || " ",
    movedBy: ["iterations"],
  };
});

export const WorstFunction = ofWorst((worst) => ({
  look: "worst",
  drawing: functionDrawing(worst),
  note: functionWords(worst) || " ",
}));
