// A lecturer's own lesson: saving views as scenes, ordering them, and sharing them.
import { copyLink, download } from "../share/deliver";
import { LONGEST_CAPTION, MOST_SCENES, type OwnScene, parseLesson, printLesson } from "../state/lesson-format";
import { printLink } from "../state/link";
import type { Store } from "../state/store";
import { button, dialog, fileButton, h, replace, setText } from "../ui/dom";
import { leavingLesson, openScene, sceneLink, sceneSettings, scenesOf } from "./course";

const LARGEST_FILE = 1_000_000;

/** Returns the function that opens the editor. */
export function lessonEditor(store: Store): () => void {
  const caption = h("input", {
    type: "text",
    maxlength: LONGEST_CAPTION,
    autofocus: true,
    placeholder: "What should the class see here?",
    "aria-label": "Caption of the new scene",
  });
  const [list, message] = [h("ol", { class: "scenes" }), h("p", { class: "note", role: "status" })];
  const scenes = (): OwnScene[] => store.state.scenes;
  const usesFile = (): boolean => scenes().some(({ link }) => link.includes("data=file"));
  const save = (changed: OwnScene[], words = "", removes = false): void => {
    store.set(leavingLesson(store));
    store.setScenes(changed, removes);
    setText(
      message,
      usesFile() ? `${words} A lesson cannot carry your data file; open that first when you teach.` : words,
    );
    show();
  };

  const form = h(
    "form",
    { class: "buttons" },
    caption,
    h("button", { type: "submit", class: "primary" }, "Save this view as a scene"),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (scenes().length >= MOST_SCENES) return setText(message, `A lesson has at most ${MOST_SCENES} scenes.`);
    save(
      [...scenes(), { caption: caption.value, link: sceneLink(store.state) }],
      "Saved. Close this, set up the next view, and come back.",
    );
    caption.value = "";
  });

  function row(scene: OwnScene, index: number): HTMLElement {
    const others = (): OwnScene[] => scenes().toSpliced(index, 1);
    const text = h("input", {
      type: "text",
      maxlength: LONGEST_CAPTION,
      value: scene.caption,
      "aria-label": `Caption of scene ${index + 1}`,
    });
    text.addEventListener("input", () => store.setScenes(scenes().with(index, { ...scene, caption: text.value })));
    const mover = (sign: string, direction: string, to: number): HTMLElement => {
      const move = (): void => {
        save(others().toSpliced(to, 0, scenes()[index] as OwnScene));
        list.children[to]?.querySelector("input")?.focus();
      };
      return button(sign, move, { "aria-label": `Move scene ${index + 1} ${direction}`, disabled: !scenes()[to] });
    };
    const remove = button("×", () => save(others(), "Removed. Undo brings it back.", true), {
      "aria-label": `Remove scene ${index + 1}`,
    });
    return h(
      "li",
      {},
      // WebKit draws no marker beside a row like this one.
      h(
        "div",
        { class: "buttons" },
        h("span", { class: "scene-number" }, `${index + 1}.`),
        text,
        mover("↑", "up", index - 1),
        mover("↓", "down", index + 1),
        remove,
      ),
    );
  }

  async function open(file: File): Promise<void> {
    try {
      if (file.size > LARGEST_FILE) throw new Error("it is larger than 1 MB");
      const bytes = new Uint8Array(await file.arrayBuffer());
      // A Windows editor may have saved it as UTF-16.
      const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
      const words = `Opened ${file.name}.${scenes().length > 0 ? " Undo brings back the scenes that were here." : ""}`;
      save(parseLesson(new TextDecoder(encoding).decode(bytes)), words, true);
    } catch (error) {
      setText(message, `${file.name} was not opened: ${(error as Error).message}.`);
    }
  }

  const firstSceneLink = (): string =>
    `${location.href.split("#")[0]}#${printLink({ ...store.state, ...sceneSettings(store, scenesOf(store.state), 1) })}`;
  const present = (): void => {
    element.close();
    openScene(store, 1);
  };
  const sharing = [
    button("Present", present),
    button("Copy lesson link", () => copyLink(firstSceneLink(), usesFile(), (words) => setText(message, words))),
    button("Save lesson file", () =>
      download("lesson.json", new Blob([printLesson(scenes(), 2)], { type: "application/json" })),
    ),
    button("Remove all", () => save([], "The built-in lesson is back. Undo restores yours.", true)),
  ];
  const undo = button("Undo", () => {
    store.set(leavingLesson(store));
    store.undoRemoval();
    setText(message, "Your earlier scenes are back.");
    show();
  });
  const intro = h(
    "p",
    {},
    "Each scene is a view with all its settings, and a caption. While you have scenes, Lessons shows them in place of the built-in ones.",
  );
  const element = dialog(
    "Your own lesson",
    intro,
    form,
    list,
    h("div", { class: "buttons" }, ...sharing, fileButton("Open lesson file", open, ".json"), undo),
    message,
  );

  function show(): void {
    replace(list, ...scenes().map(row));
    for (const control of sharing) control.disabled = scenes().length === 0;
    undo.hidden = !store.canUndoRemoval;
  }

  addEventListener("hashchange", show);
  return () => {
    show();
    setText(message, "");
    element.showModal();
  };
}
