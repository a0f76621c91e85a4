// A state that can change. Figures that share a store move together.
import { batch, signal } from "@preact/signals";
import { type Key, keysOf, type Patch, type State } from "./state";

/** How a change came about. A stretch of typing in one `field` belongs together, as does a drag. */
export type Change = { isDragging: boolean; field?: string };

let storeCount = 0;

export class Store {
  /** Keeps the ids of its controls apart from those of other stores. */
  readonly name = `control${storeCount++ || ""}`;
  readonly state;
  /** Whether a slider or a point is being dragged. */
  readonly isDragging = signal(false);
  /** The number that is being dragged, if there is just one. */
  readonly draggedKey = signal<Key | undefined>(undefined);

  constructor(state: State) {
    this.state = signal(state);
  }

  set(patch: Patch): void {
    this.apply(patch, { isDragging: false });
  }

  /** A change in the middle of a drag; `set` ends the drag. */
  drag(patch: Patch): void {
    this.apply(patch, { isDragging: true });
  }

  type(field: string, patch: Patch): void {
    this.apply(patch, { isDragging: false, field });
  }

  protected apply(patch: Patch, { isDragging }: Change): void {
    const before = this.state.peek();
    const numbers = keysOf(patch).filter((key) => typeof patch[key] === "number") as Key[];
    batch(() => {
      if (keysOf(patch).some((key) => patch[key] !== before[key])) this.state.value = { ...before, ...patch };
      this.isDragging.value = isDragging;
      this.draggedKey.value = isDragging && numbers.length === 1 ? numbers[0] : undefined;
    });
  }
}
