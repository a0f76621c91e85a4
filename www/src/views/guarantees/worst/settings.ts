import { OWN_IDS } from "../../../methods/own-methods";
import type { RunId } from "../../../methods/runs";
import type { WorstMeasure } from "../../../solver/types";
import { choice, declared, number, ranging, subset } from "../../../state/kinds";
import type { State } from "../../../state/state";

/** The built-in methods that only add and scale their vectors. */
export const LINEAR_METHODS = ["extragradient", "forward-backward", "fista"] as const;
export const RIVALS: RunId[] = ["extragradient.own", "forward-backward.1", "fista.1"];
export const MEASURES: Record<WorstMeasure, string> = { excess: "F − F*", distance: "‖x − x*‖²", gradient: "‖∇f‖²" };

export const WORST_SETTINGS = declared({
  worstmethod: choice("extragradient", [...LINEAR_METHODS, ...OWN_IDS], { label: "Method" }),
  iterations: number(3, { label: "N, iterations", min: 1, max: 48, whole: true, slider: { from: 1, to: 12, step: 1 } }),
  rivals: subset(RIVALS, RIVALS, { label: "Rivals" }),
  worstg: choice("convex", { convex: "Any convex", zero: "Zero" }, { label: "Penalty g" }),
  mu: ranging(0, "μ/L, strong convexity of f", { from: 0, to: 0.9, step: 0.01 }),
  worstmeasure: choice("excess", MEASURES, { label: "Measure" }),
});

export const isComposite = ({ worstg }: State): boolean => worstg === "convex";
