import type { VNode } from "preact";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Scheduler } from "../solver/scheduler";
import type { AnySetting } from "../state/kinds";
import type { Store } from "../state/store";
import { Button, type Parent } from "../ui/elements";
import { equations, sentence } from "../ui/format";
import { CurrentModel, Model, type ModelOptions, useModel } from "./model";
import { slidersOf } from "./sliders";
import type { Study } from "./study";

/** The solver's share counts this many digits of F*. */
const DIGITS = 12;

type Props = Parent & { store: Store; scheduler: Scheduler; study: Study } & ModelOptions;

/** Its store and its study are those that it is first given. */
export function Arrangement({ store, scheduler, study, children, ...options }: Props): VNode {
  const model = useMemo(() => new Model(store, scheduler, study, options), []);
  model.isSuspended = options.isSuspended ?? false;
  // Before the controls are drawn, so that the workers lose no time.
  useMemo(() => model.follow(), [model.state.value, store.isDragging.value, model.isSuspended]);
  useLayoutEffect(() => () => model.release(), []);
  return <CurrentModel value={model}>{children}</CurrentModel>;
}

/** Names the values of the curves while they are not the sliders'. A screen reader has them in each plot's label. */
function Showing(): VNode {
  const model = useModel();
  const [{ follower, isPending }, shown] = [model.main, model.main.shown.value];
  const lags = ({ key }: AnySetting): boolean =>
    key === model.store.draggedKey.value || (isPending.value && shown.state[key] !== model.state.value[key]);
  const lagging = slidersOf(model)
    .map(({ setting }) => setting)
    .filter(lags);
  const values = shown.hasBegun ? equations(shown.state, ...lagging.filter(({ key }) => follower.lags(key))) : [];
  return (
    <p class="showing" aria-hidden="true">
      {values.length > 0 && `Showing ${values.join(", ")}`}
    </p>
  );
}

function Waiting({ onCancel }: { onCancel(model: Model): void }): VNode {
  const model = useModel();
  const share = model.scheduler.progress.value;
  const words =
    share === undefined ? "Setting up the problem…" : `Finding F*: ${Math.floor(DIGITS * share)} of ${DIGITS} digits`;
  return (
    <div class="floating waiting">
      <span>{words}</span>
      <progress key={share === undefined} aria-label={words} value={share} />
      <Button onClick={() => onCancel(model)}>Cancel</Button>
    </div>
  );
}

/** Holds the figures, and says when they are waiting, lagging or have failed. `onCancel` gives up a long set-up. */
export function Stage({ onCancel, children }: Parent & { onCancel(model: Model): void }): VNode {
  const { obstacle, shown, isPending, isSettingUp } = useModel().main;
  const failure = obstacle.value ?? shown.value.error;
  return (
    <div class="stage" aria-busy={isPending.value}>
      <p class="failure" role="alert">
        {/* An error about λ names it in its own words. */}
        {failure && !isSettingUp.value && sentence(failure.replace(/^(lambda|λ): /, ""))}
      </p>
      <div class={failure === undefined ? "holder" : "holder failed"}>{children}</div>
      <Showing />
      {isSettingUp.value && <Waiting onCancel={onCancel} />}
    </div>
  );
}
