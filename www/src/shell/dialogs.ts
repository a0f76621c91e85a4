// Which of the page's dialogs is open.
import { signal } from "@preact/signals";
import type { PageStore } from "../app/page-store";
import { addScene, sceneOnScreen } from "../lessons/making";
import { notify } from "../ui/notices";

/** `editing` counts a scene from 0. */
type OpenDialog =
  { name: "export"; figure?: string } | { name: "lesson"; editing?: number } | { name: "kept" | "help" };

export const dialog = signal<OpenDialog | undefined>(undefined);

export function openDialog(next: OpenDialog): void {
  dialog.value = next;
}

export function closeDialog(): void {
  dialog.value = undefined;
}

/** The scene is in the lesson from the start, so closing the dialog loses nothing. */
export function makeScene(store: PageStore, figure?: string): void {
  const refusal = addScene(store, sceneOnScreen(store.now, figure));
  if (refusal) notify(refusal);
  else openDialog({ name: "lesson", editing: store.now.scenes.length - 1 });
}
