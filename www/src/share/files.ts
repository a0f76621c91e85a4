// The lesson, and the page itself, as files.
import { printLesson, type Scene } from "../app/lesson-format";
import { printLink } from "../app/settings";
import { LATE_BLOCKS, lateBlock } from "../solver/page-modules";
import type { State } from "../state/state";
import { download } from "../ui/deliver";

/** The document as it was loaded, up to the script that is running. */
const pristine = document.documentElement.cloneNode(true) as Element;

export async function savePage(state: State): Promise<void> {
  const page = pristine.cloneNode(true) as Element;
  const blocks = await Promise.all(LATE_BLOCKS.map(lateBlock));
  page.setAttribute("data-link", printLink(state));
  page.querySelector("body")?.append(...blocks.map((block) => block.cloneNode(true)));
  download("extragradient.html", new Blob([`<!doctype html>\n${page.outerHTML}`], { type: "text/html" }));
}

export const lessonFile = (scenes: Scene[]): Blob => new Blob([printLesson(scenes, 2)], { type: "application/json" });

export const saveLesson = (scenes: Scene[]): void => download("lesson.json", lessonFile(scenes));
