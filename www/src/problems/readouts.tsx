// The numbers that stand beside δ and λ. They belong to the curves that are shown, wherever the sliders are by now.
import type { VNode } from "preact";
import { useModel } from "../figure/model";
import type { Snapshot } from "../follow/follower";
import { Explained } from "../glossary/marking";
import type { Job } from "../solver/jobs";
import type { Facts, Support } from "../solver/types";
import type { Patch, State } from "../state/state";
import { counted, short } from "../ui/format";
import { useLatest } from "../ui/hooks";

export type ReadoutJobs = { condition?: Job<number | null>; support?: Job<Support | null> };

/** The latest that are known of the data that are chosen. */
export function useFacts(): Facts | undefined {
  const { main, state } = useModel();
  const { facts, error, state: drawn } = main.shown.value;
  const known = useLatest(facts && error === undefined ? { facts, data: drawn.data } : undefined);
  return known?.data === state.value.data ? known.facts : undefined;
}

/** Lets go of the nonzeros, at the λ that held them. */
export function holdingLambda(state: State, facts: Facts | undefined): Patch {
  return { nonzeros: null, lambda: facts?.lambda ?? state.lambda };
}

/** `null` is past what can be measured, and `undefined` not yet known. */
export function conditionNumber(value: number | null | undefined): string {
  return value === undefined ? "…" : value === null ? "over 10⁷" : short(value);
}

const equalTo = (value: number | null | undefined): string => `${value === null ? "" : "= "}${conditionNumber(value)}`;

function conditionWords({ plan, results, facts }: Snapshot<ReadoutJobs>): string {
  if (results.condition?.error !== undefined) return "";
  const isProperPart = facts?.support !== 0 && facts?.support !== facts?.features;
  const hasSupport = plan.support && results.support?.error === undefined && isProperPart;
  const onSupport = hasSupport ? `, cond(support) ${equalTo(results.support?.value?.condition)}` : "";
  return `cond(A) ${equalTo(results.condition?.value)}${onSupport}`;
}

function penaltyWords({ state: { nonzeros }, facts }: Snapshot<ReadoutJobs>): string {
  if (!facts) return "";
  const { lambda, lambdaMax, support } = facts;
  const share = `${nonzeros === null ? "" : `λ = ${short(lambda)} = `}${short(lambda / lambdaMax, 2)} λ_max`;
  const size = support !== null && support !== nonzeros && counted(support, "nonzero");
  return [lambdaMax > 0 && share, size].filter(Boolean).join(", ");
}

function Readout({ words, look = "" }: { words(shown: Snapshot<ReadoutJobs>): string; look?: string }): VNode {
  const shown = useModel().main.shown.value as Snapshot<ReadoutJobs>;
  return (
    <p class={`remark readout ${look}`}>
      {shown.hasBegun && shown.error === undefined && <Explained text={words(shown)} />}
    </p>
  );
}

export const Conditioning = (): VNode => <Readout words={conditionWords} />;
export const PenaltyReadout = (): VNode => <Readout words={penaltyWords} look="result" />;
