// The window of a step that is taken apart, and dragging the start in it.
import { useRef } from "preact/hooks";
import { useSteady } from "../../figure/figure";
import type { HandleSpec } from "../../figure/handle";
import { useModel } from "../../figure/model";
import type { Drawing } from "../../plot/drawing";
import type { Place } from "../../solver/types";
import type { Key, Patch } from "../../state/state";
import type { StepInMoves } from "./moves";

type CloseUp = { drawing: Drawing; handle?: HandleSpec };

/**
 * A scene or the book may have no map beside the close-up, so there the first step's own point can be dragged. The window
 * then stays as it was, or it would move from under the pointer. `moveKey` is the setting that chooses the move.
 */
export function useCloseUp(fitted: Drawing, step: StepInMoves | undefined, start: HandleSpec, moveKey: Key): CloseUp {
  const { store, state } = useModel();
  const steady = useSteady(fitted, ["x", "y"], moveKey);
  const held = useRef<Pick<Drawing, "x" | "y"> | undefined>(undefined);
  if (!store.isDragging.value) held.current = undefined;
  const drawing = { ...steady, ...held.current };
  if (!state.peek().staging || step?.iteration !== 0) return { drawing };
  function patch(place: Place): Patch {
    held.current ??= { x: steady.x, y: steady.y };
    return start.patch(place);
  }
  return { drawing, handle: { ...start, name: `The point ${step.letter}`, patch, leavesBackground: true } };
}
