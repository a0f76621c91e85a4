// What the figures of one arrangement share: a state, the studies that follow it, and what they offer for export.
import { computed, type ReadonlySignal, useComputed } from "@preact/signals";
import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import type { Lettering, Sheet } from "../plot/files";
import type { Plan } from "../solver/jobs";
import type { Scheduler } from "../solver/scheduler";
import type { Staging, State } from "../state/state";
import type { Store } from "../state/store";
import { Computation } from "./computation";
import { Placing } from "./placing";
import { slidersOf } from "./sliders";
import type { Study } from "./study";

/** Something to export. `figure` is the name under which it was placed. */
export type Offer = { name: string; fileName?: string; figure?: string; sheet(lettering: Lettering): Sheet };

export type ModelOptions = { stagingOf?(state: State): Staging; isSuspended?: boolean };

export class Model {
  /** The store's state, as the main study has it take effect. */
  readonly state: ReadonlySignal<State>;
  readonly main: Computation;
  /** While it is, nothing is computed. Its controls still work. */
  isSuspended: boolean;
  readonly offers = new Set<{ current: Offer }>();
  private readonly computations = new Map<Study, Computation>();

  constructor(
    readonly store: Store,
    readonly scheduler: Scheduler,
    study: Study,
    { stagingOf, isSuspended = false }: ModelOptions = {},
  ) {
    this.isSuspended = isSuspended;
    this.state = computed(() => {
      const stored = store.state.value;
      const staged = stagingOf ? { ...stored, staging: stagingOf(stored) } : stored;
      return study.inEffect?.(staged) ?? staged;
    });
    this.main = this.computationOf(study);
  }

  /** A study starts when the first figure asks for it. */
  computationOf<Data>(study: Study<Plan, Data>): Computation<Data> {
    const known = this.computations.get(study);
    if (known) return known as Computation<Data>;
    const computation = new Computation(study, this.scheduler, this.state.peek());
    this.computations.set(study, computation);
    if (this.isSuspended) return computation;
    computation.follow(this.state.peek(), undefined);
    computation.publish();
    return computation;
  }

  follow(): void {
    const { isDragging, draggedKey } = this.store;
    const slider = slidersOf(this).find(({ setting }) => setting.key === draggedKey.peek());
    const drag = isDragging.peek() ? { scale: slider?.scale } : undefined;
    for (const computation of this.computations.values()) {
      if (this.isSuspended) computation.follower.suspend();
      else computation.follow(this.state.peek(), drag);
    }
  }

  publish(): void {
    for (const computation of this.computations.values()) computation.publish();
  }

  release(): void {
    for (const computation of this.computations.values()) computation.release();
  }
}

export const CurrentModel = createContext<Model | undefined>(undefined);

export function useModel(): Model {
  const model = useContext(CurrentModel);
  if (!model) throw new Error("a figure needs an Arrangement round it");
  return model;
}

/** A part of the latest state. The component is drawn again only when that part changes. */
export function useLive<Part>(select: (state: State) => Part): Part {
  const { state } = useModel();
  return useComputed(() => select(state.value)).value;
}

/** Undefined while the study has an obstacle, or nothing to show yet. */
export function useResults<Jobs extends Plan, Data>(study: Study<Jobs, Data>): Data | undefined {
  return useModel().computationOf(study).data.value;
}

export function useOffer(offer: Offer): void {
  const [{ offers }, latest] = [useModel(), useRef(offer)];
  latest.current = { ...offer, figure: useContext(Placing).name };
  useLayoutEffect(() => {
    offers.add(latest);
    return () => void offers.delete(latest);
  }, []);
}
