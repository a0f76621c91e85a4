import type { VNode } from "preact";
import { control, optionsOf } from "../figure/controls";
import { useModel } from "../figure/model";
import type { Patch } from "../state/state";
import { holdingLambda, useFacts } from "./readouts";
import { COMMON } from "./settings";

export function LossControl({ whyNotLogistic }: { whyNotLogistic?: string }): VNode {
  const [state, facts] = [useModel().state.value, useFacts()];
  // The Cauchy loss cannot hold the nonzeros, so it takes over the λ that held them.
  const alongside = (loss: string): Patch =>
    loss === "cauchy" && state.nonzeros !== null ? holdingLambda(state, facts) : {};
  const options = optionsOf(COMMON.loss, (loss) => loss === "logistic" && whyNotLogistic);
  return control(COMMON.loss, { options, alongside });
}
