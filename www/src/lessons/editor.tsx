// A lecturer's own lesson: its scenes in order, one of them open for editing, and the ways to share it.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { LARGEST_LESSON, parseLesson, type Scene } from "../app/lesson-format";
import type { PageStore } from "../app/page-store";
import { viewLink } from "../app/view-settings";
import { saveLesson } from "../share/files";
import { copyLink, lessonNeedsFile } from "../share/links";
import { Button, Dialog, FileButton } from "../ui/elements";
import { scrollIntoSight } from "../ui/frame";
import type { Actions } from "../ui/notices";
import { SceneName } from "./bar";
import { courseOf, leavingLesson, openScene, sceneSettings } from "./course";
import { addScene, sceneOnScreen, withSettingsOnScreen } from "./making";
import { SceneForm } from "./scene-form";

async function readLesson(file: File): Promise<Scene[]> {
  if (file.size > LARGEST_LESSON) throw new Error("it is larger than 1 MB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A Windows editor may have saved it as UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return parseLesson(new TextDecoder(encoding).decode(bytes));
}

type OpenProps = { store: PageStore; index: number; onShow(): void };

function OpenScene({ store, index, onShow }: OpenProps): VNode {
  const [state, box] = [store.state.value, useRef<HTMLDivElement>(null)];
  const scene = state.scenes[index] as Scene;
  const change = (changed: Scene): void => store.setScenes(store.now.scenes.with(index, changed), "typing");
  const takeSettings = (): void => {
    const changed = withSettingsOnScreen(scene, state);
    store.setScenes(state.scenes.with(index, changed), "removal");
  };
  useLayoutEffect(() => {
    // After the dialog has opened, which sets the focus too.
    queueMicrotask(() => {
      box.current?.querySelector("input")?.select();
      box.current?.querySelector("input")?.focus({ preventScroll: true });
      if (box.current?.parentElement) scrollIntoSight(box.current.parentElement);
    });
  }, []);
  return (
    <div ref={box} class="stack scene-form">
      <SceneForm scene={scene} onChange={change} />
      <div class="buttons">
        <Button onClick={onShow}>Show this scene</Button>
        {viewLink(state) !== scene.link && <Button onClick={takeSettings}>Give it the settings now on screen</Button>}
      </div>
    </div>
  );
}

type Props = { store: PageStore /** The scene that is open at first, from 0. */; editing?: number; onClose(): void };

export function LessonEditor({ store, editing, onClose }: Props): VNode {
  const { scenes } = store.state.value;
  const [[open, setOpen], [message, setMessage]] = [useState(editing), useState("")];
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => () => store.writeNow(), []);

  /** The numbers of the scenes change, so the one that is on is left. */
  const rearrange = (changed: Scene[], words: string, change?: "removal" | "replacement"): void => {
    if (courseOf(store.now) === "own") store.set(leavingLesson(store));
    store.setScenes(changed, change);
    setOpen(undefined);
    setMessage(words);
  };
  const show = (index: number): void => {
    onClose();
    openScene(store, index + 1, "own");
  };
  const add = (): void => {
    const refusal = addScene(store, sceneOnScreen(store.now));
    setMessage(refusal ?? "");
    if (!refusal) setOpen(scenes.length);
  };
  const openFile = async (file: File): Promise<void> => {
    const undoing = scenes.length > 0 ? " Undo brings back the scenes that were here." : "";
    try {
      rearrange(await readLesson(file), `Opened ${file.name}.${undoing}`, "replacement");
    } catch (error) {
      setMessage(`${file.name} was not opened: ${(error as Error).message}.`);
    }
  };

  const row = (scene: Scene, index: number): VNode => {
    const [others, number, isOpen] = [scenes.toSpliced(index, 1), index + 1, open === index];
    const moveTo = (place: number): void => {
      rearrange(others.toSpliced(place, 0, scene), "");
      list.current?.children[place]?.querySelector("button")?.focus();
    };
    return (
      <li>
        <div class="buttons">
          <Button look="scene-name" aria-expanded={isOpen} onClick={() => setOpen(isOpen ? undefined : index)}>
            <SceneName scene={scene} number={number} />
          </Button>
          <Button name={`Move scene ${number} up`} disabled={index === 0} onClick={() => moveTo(index - 1)}>
            ↑
          </Button>
          <Button
            name={`Move scene ${number} down`}
            disabled={number === scenes.length}
            onClick={() => moveTo(index + 1)}
          >
            ↓
          </Button>
          <Button
            name={`Remove scene ${number}`}
            onClick={() => rearrange(others, "Removed. Undo brings it back.", "removal")}
          >
            ×
          </Button>
        </div>
        {isOpen && <OpenScene store={store} index={index} onShow={() => show(index)} />}
      </li>
    );
  };

  const sharing: Actions = {
    Present: () => show(0),
    "Copy lesson link": () => copyLink({ ...store.now, ...sceneSettings(store, "own", 1) }, setMessage),
    "Save lesson file": () => saveLesson(scenes),
    "New lesson": () => rearrange([], "Undo brings back the last one.", "replacement"),
  };
  return (
    <Dialog title="Your lesson" onClose={onClose}>
      {scenes.length === 0 && (
        <p>
          Set up a figure, and choose “Make it a scene” from the menu ••• in its corner. A built-in scene can be copied
          in the same way, and then changed.
        </p>
      )}
      <ol ref={list} class="stack tight scroller scenes">
        {scenes.map(row)}
      </ol>
      <div class="buttons">
        {Object.entries(sharing).map(([name, act], index) => (
          <Button key={name} look={index === 0 ? "primary" : ""} disabled={scenes.length === 0} onClick={act}>
            {name}
          </Button>
        ))}
        <Button onClick={add}>Add this view</Button>
        <FileButton accept=".json" onFile={openFile}>
          Open lesson file
        </FileButton>
        {store.memory.canUndo && (
          <Button onClick={() => rearrange(store.memory.undo(), "Your earlier scenes are back.")}>Undo</Button>
        )}
      </div>
      <p class="note" role="status">
        {message ||
          (lessonNeedsFile(scenes) &&
            "A lesson cannot carry your table or photograph; open that first when you teach.")}
      </p>
    </Dialog>
  );
}
