// A lecturer's own lesson: saving views as scenes, ordering them, and sharing them.
import type { VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { LONGEST_CAPTION, MOST_SCENES, type OwnScene, parseLesson, printLesson } from "../app/lesson-format";
import type { PageStore } from "../app/page-store";
import { parseLink, printLink } from "../app/settings";
import { copyLink, download } from "../ui/deliver";
import { Button, Dialog, FileButton } from "../ui/elements";
import { leavingLesson, openScene, sceneLink, sceneSettings, scenesOf } from "./course";

const LARGEST_FILE = 1_000_000;

async function readLesson(file: File): Promise<OwnScene[]> {
  if (file.size > LARGEST_FILE) throw new Error("it is larger than 1 MB");
  const bytes = new Uint8Array(await file.arrayBuffer());
  // A Windows editor may have saved it as UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return parseLesson(new TextDecoder(encoding).decode(bytes));
}

const needsFile = (scenes: OwnScene[]): boolean =>
  scenes.some(({ link }) => new URLSearchParams(link).has("table") || parseLink(link).awaited);

type Save = (scenes: OwnScene[], words?: string, removes?: boolean) => void;

function SceneList({ store, save }: { store: PageStore; save: Save }): VNode {
  const [{ scenes }, list] = [store.state.value, useRef<HTMLOListElement>(null)];
  const row = (scene: OwnScene, index: number): VNode => {
    const [others, number] = [scenes.toSpliced(index, 1), index + 1];
    const moveTo = (place: number): void => {
      save(others.toSpliced(place, 0, scene));
      list.current?.children[place]?.querySelector("input")?.focus();
    };
    const rename = (caption: string): void =>
      store.setScenes(scenes.with(index, { ...scene, caption }), { isTyped: true });
    return (
      <li class="buttons">
        {/* WebKit draws no marker beside a row like this one. */}
        <span class="scene-number">{number}.</span>
        <input
          type="text"
          maxLength={LONGEST_CAPTION}
          value={scene.caption}
          aria-label={`Caption of scene ${number}`}
          onInput={(event) => rename(event.currentTarget.value)}
        />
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
        <Button name={`Remove scene ${number}`} onClick={() => save(others, "Removed. Undo brings it back.", true)}>
          ×
        </Button>
      </li>
    );
  };
  return (
    <ol ref={list} class="stack tight scenes">
      {scenes.map(row)}
    </ol>
  );
}

export function LessonEditor({ store, onClose }: { store: PageStore; onClose(): void }): VNode {
  const { scenes } = store.state.value;
  const [[caption, setCaption], [message, setMessage]] = [useState(""), useState("")];
  const save: Save = (changed, words = "", removes = false) => {
    store.set(leavingLesson(store));
    store.setScenes(changed, { removes });
    setMessage(
      needsFile(changed)
        ? `${words} A lesson cannot carry your table or photograph; open that first when you teach.`
        : words,
    );
  };
  const add = (event: Event): void => {
    event.preventDefault();
    if (scenes.length >= MOST_SCENES) {
      setMessage(`A lesson has at most ${MOST_SCENES} scenes.`);
      return;
    }
    save(
      [...scenes, { caption, link: sceneLink(store.now) }],
      "Saved. Close this, set up the next view, and come back.",
    );
    setCaption("");
  };
  const open = async (file: File): Promise<void> => {
    const undoing = scenes.length > 0 ? " Undo brings back the scenes that were here." : "";
    try {
      save(await readLesson(file), `Opened ${file.name}.${undoing}`, true);
    } catch (error) {
      setMessage(`${file.name} was not opened: ${(error as Error).message}.`);
    }
  };
  const undo = (): void => {
    store.set(leavingLesson(store));
    store.setScenes(store.memory.undo());
    setMessage("Your earlier scenes are back.");
  };
  const sharing: Record<string, () => void> = {
    Present() {
      onClose();
      openScene(store, 1);
    },
    "Copy lesson link"() {
      const link = printLink({ ...store.now, ...sceneSettings(store, scenesOf(store.now), 1) });
      copyLink(`${location.href.split("#")[0]}#${link}`, needsFile(scenes), setMessage);
    },
    "Save lesson file": () => download("lesson.json", new Blob([printLesson(scenes, 2)], { type: "application/json" })),
    "Remove all": () => save([], "The built-in lesson is back. Undo restores yours.", true),
  };
  return (
    <Dialog title="Your own lesson" onClose={onClose}>
      <p>
        Each scene is a view with all its settings, and a caption. While you have scenes, Lessons shows them in place of
        the built-in ones.
      </p>
      <form class="buttons" onSubmit={add}>
        <input
          type="text"
          maxLength={LONGEST_CAPTION}
          autofocus
          placeholder="What should the class see here?"
          aria-label="Caption of the new scene"
          value={caption}
          onInput={(event) => setCaption(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          Save this view as a scene
        </button>
      </form>
      <SceneList store={store} save={save} />
      <div class="buttons">
        {Object.entries(sharing).map(([name, act]) => (
          <Button key={name} disabled={scenes.length === 0} onClick={act}>
            {name}
          </Button>
        ))}
        <FileButton accept=".json" onFile={open}>
          Open lesson file
        </FileButton>
        {store.memory.canUndo && <Button onClick={undo}>Undo</Button>}
      </div>
      <p class="note" role="status">
        {message}
      </p>
    </Dialog>
  );
}
