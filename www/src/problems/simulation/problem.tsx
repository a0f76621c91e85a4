// The paper's random matrix, with a random response or with a known sparse signal.
import type { VNode } from "preact";
import { control, controls } from "../../figure/controls";
import { Field } from "../../figure/field";
import { useModel } from "../../figure/model";
import type { Source } from "../../solver/types";
import { declared, number, ranging } from "../../state/kinds";
import type { State } from "../../state/state";
import { optionsFrom, Select } from "../../ui/elements";
import { equation, equations } from "../../ui/format";
import { LossControl } from "../loss-control";
import type { Problem } from "../problem";
import { Conditioning } from "../readouts";
import { COMMON, decadesUpTo } from "../settings";

export const SIMULATION = declared({
  delta: ranging(0.3, "δ, ill-conditioning", { from: 0, to: 1.5, step: 0.01 }),
  samples: number(300, { label: "Samples p", min: 1, max: 2000, whole: true }),
  features: number(600, { label: "Features n", min: 1, max: 2500, whole: true }),
});

const SIZES: Record<string, Pick<State, "samples" | "features">> = {
  "60 × 120": { samples: 60, features: 120 },
  "300 × 600": { samples: 300, features: 600 },
  "1000 × 2000": { samples: 1000, features: 2000 },
};

const sizeOf = ({ samples, features }: State): string => `${samples} × ${features}`;

function SizeControl(): VNode {
  const { store, state } = useModel();
  const [id, size] = [`${store.name}-size`, sizeOf(state.value)];
  const options = optionsFrom([...new Set([...Object.keys(SIZES), size])]);
  const menu = <Select id={id} options={options} value={size} onChange={(chosen) => store.set(SIZES[chosen] ?? {})} />;
  return <Field id={id} label="Size" beside={menu} />;
}

function drawOf({ samples, features, seed, delta }: State): Extract<Source, { simulated: unknown }>["simulated"] {
  return { samples, features, seed, delta };
}

export const simulated: Problem<typeof SIMULATION> = {
  name: "The paper’s simulation",
  settings: SIMULATION,
  start: { lambda: COMMON.lambda.initial, scale: COMMON.scale.initial },
  request: (state) => ({ source: { simulated: drawOf(state) } }),
  controls: () => ({
    main: [control(SIMULATION.delta, { children: <Conditioning /> })],
    more: [
      <SizeControl key="size" />,
      ...controls(SIMULATION.samples, SIMULATION.features, COMMON.seed, COMMON.scale),
      <LossControl key="loss" />,
    ],
  }),
  lambdaRange: ({ scale }, lambdaMax) => decadesUpTo(lambdaMax, scale === "sum" ? 4 : 3),
  about: (state) => `A LASSO with a random ${sizeOf(state)} matrix A.`,
  invitation: "Cousins of gradient descent race to minimise F: drag δ or λ, and see which falls fastest.",
  describe: (state, penalty, rest) => [
    equation(state, SIMULATION.delta),
    ...penalty,
    ...equations(state, COMMON.scale, COMMON.seed),
    ...rest,
    sizeOf(state),
  ],
  hasMinimiser: true,
  hasDelta: true,
};

export const sparse: Problem<typeof SIMULATION> = {
  ...simulated,
  name: "Sparse recovery",
  start: { scale: COMMON.scale.initial },
  request: (state) => ({ source: { sparse: drawOf(state) } }),
  about: (state) => `A known sparse signal, seen through a ${sizeOf(state)} matrix A.`,
  describe: (...parts) => ["sparse recovery", ...simulated.describe(...parts)],
};
