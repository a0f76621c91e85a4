import type { CheckName } from "../../solver/types";
import { choice, declared, ranging, toggle } from "../../state/kinds";

const BOUNDS: Record<CheckName, string> = {
  scoutDistance: "Distance to the scout",
  subgradient: "Subgradient",
  descent: "Decrease",
  sublinear: "The 1/m rate",
  convexDescent: "Decrease, convex f",
  smallProxObjective: "Small-prox, values",
  smallProxDistance: "Small-prox, iterates",
};

export const SETTINGS = declared({
  panel: choice("bounds", { bounds: "the bounds", kl: "the KL exponent" }, { label: "Show" }),
  bound: choice("descent", BOUNDS, { label: "Bound" }),
  speed: toggle(false, { label: "Shade by measured speed" }),
  theta: ranging(0.75, "θ, KL exponent", { from: 0, to: 0.9, step: 0.05 }),
});
