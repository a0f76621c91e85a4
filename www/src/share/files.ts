// The lesson, and the page itself, as files.
import { printLesson, type Scene } from "../app/lesson-format";
import { printLink } from "../app/settings";
import { LATE_BLOCKS, lateBlock, UNPACKED } from "../solver/page-modules";
import type { State } from "../state/state";
import { download } from "../ui/deliver";

/** The document before the page has changed it. Its late blocks may not have arrived whole. */
const pristine = document.documentElement.cloneNode(true) as Element;

export async function savePage(state: State): Promise<void> {
  const page = pristine.cloneNode(true) as Element;
  const blocks = await Promise.all(LATE_BLOCKS.map(lateBlock));
  for (const stale of page.querySelectorAll(`.${UNPACKED}, ${blocks.map(({ id }) => `[id="${id}"]`)}`)) stale.remove();
  page.setAttribute("data-link", printLink(state));
  page.querySelector("body")?.append(...blocks.map((block) => block.cloneNode(true)));
  download("extragradient.html", new Blob([`<!doctype html>\n${page.outerHTML}`], { type: "text/html" }));
}

export const lessonFile = (scenes: Scene[]): Blob => new Blob([printLesson(scenes, 2)], { type: "application/json" });

export const saveLesson = (scenes: Scene[]): void => download("lesson.json", lessonFile(scenes));
