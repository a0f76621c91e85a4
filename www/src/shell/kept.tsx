// Offering back what the browser has kept of the user's work.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { allKept, describeKept, forget, type Kept, latestOfEachKind, restoring } from "../app/kept-work";
import { NOT_ALONE, type PageStore } from "../app/page-store";
import { NO_LESSON } from "../lessons/course";
import { Button, Dialog } from "../ui/elements";
import { sentence } from "../ui/format";
import { notify } from "../ui/notices";
import { closeDialog, openDialog } from "./dialogs";

function bringBack(store: PageStore, kept: Kept[]): void {
  const { scenes, ...settings } = restoring(kept, store.now);
  store.set({ ...settings, ...NO_LESSON, ...NOT_ALONE });
  if (!scenes) return;
  store.setScenes(scenes, "replacement");
  notify("Your lesson is back.", true, { "Show its scenes": () => openDialog({ name: "lesson" }) });
}

export function offerKeptWork(store: PageStore): void {
  const kept = latestOfEachKind();
  if (kept.length === 0) return;
  notify(`This browser has kept your work: ${new Intl.ListFormat("en-GB").format(kept.map(describeKept))}.`, false, {
    "Bring it back": () => bringBack(store, kept),
    "See all that is kept": () => openDialog({ name: "kept" }),
  });
}

function Line({ store, kept }: { store: PageStore; kept: Kept }): VNode {
  const [removal, setRemoval] = useState<{ undo(): void } | undefined>(undefined);
  const words = sentence(describeKept(kept)).slice(0, -1);
  const open = (): void => {
    closeDialog();
    bringBack(store, [kept]);
  };
  const removeOrUndo = (): void => {
    removal?.undo();
    setRemoval(removal ? undefined : { undo: forget(kept) });
  };
  return (
    <li class="spread">
      <span class={removal && "stale"}>
        {words}{" "}
        <span class="remark">
          {new Date(kept.savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
        </span>
      </span>
      <div class="buttons">
        <Button name={`Open: ${words}`} disabled={removal !== undefined} onClick={open}>
          Open
        </Button>
        <Button name={`${removal ? "Undo" : "Remove"}: ${words}`} onClick={removeOrUndo}>
          {removal ? "Undo" : "Remove"}
        </Button>
      </div>
    </li>
  );
}

export function KeptDialog({ store }: { store: PageStore }): VNode {
  const [all] = useState(allKept);
  return (
    <Dialog title="Kept in this browser" onClose={closeDialog}>
      <p>
        Your lessons, methods, functions and games are kept here as you write them.{" "}
        {all.length > 0 ? "Clearing the browser’s data removes them." : "There are none so far."}
      </p>
      <ul class="offers">
        {all.map((kept) => (
          <Line key={kept.name} store={store} kept={kept} />
        ))}
      </ul>
    </Dialog>
  );
}
