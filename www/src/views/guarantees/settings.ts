import { choice, declared, entryOf, ranging, toggle } from "../../state/kinds";
import { CHECKS } from "./checks";

export const SETTINGS = declared({
  panel: choice("bounds", { bounds: "Bounds", kl: "KL", worst: "Worst case" }, { label: "Show" }),
  bound: entryOf("descent", CHECKS, "Bound"),
  speed: toggle(false, { label: "Shade by measured speed" }),
  theta: ranging(0.75, "θ, KL exponent", { from: 0, to: 0.9, step: 0.05 }),
});
