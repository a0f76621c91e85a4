// The reader's place in the book, which the link keeps as `section`, and the table of contents.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { PageStore } from "../app/page-store";
import { quoted } from "../state/link";
import type { Parent } from "../ui/elements";
import { useListeners } from "../ui/hooks";
import { notify } from "../ui/notices";
import { solved } from "./solved";
import type { Block, Heading } from "./text";

/** A section is being read once its heading has passed this share of the window, from the top. */
const READING_LINE = 0.3;
const SCROLL_PAUSE_MS = 150;

/** The id of the element that a `section` names. */
export const anchorOf = (section: string): string => `book-${section}`;

/** The book's tab comes back here. */
let lastSection = "";

function goTo(section: string): void {
  const element = document.getElementById(anchorOf(section));
  if (element) element.scrollIntoView();
  else scrollTo(0, 0);
  if (!element && section !== "") notify(`The book has no section ${quoted(section)}, so it opens at its beginning.`);
  element?.focus({ preventScroll: true });
}

function sectionInSight(): string {
  const headings = [...document.querySelectorAll<HTMLElement>(".book [data-section]")];
  const passed = headings.findLast((heading) => heading.getBoundingClientRect().top < READING_LINE * innerHeight);
  return passed?.dataset.section ?? "";
}

/** Scrolls to the link's section, and writes into the link the one that is scrolled to. */
export function FollowPlace({ store }: { store: PageStore }): null {
  const section = useComputed(() => store.state.value.section).value;
  const [known, timer] = [useRef<string | undefined>(undefined), useRef(0)];
  useLayoutEffect(() => {
    if (section !== known.current) goTo(section || (known.current === undefined ? lastSection : ""));
    known.current = section;
  }, [section]);
  useLayoutEffect(() => () => clearTimeout(timer.current), []);

  function notePlace(): void {
    timer.current = 0;
    lastSection = sectionInSight();
    known.current = lastSection;
    if (lastSection !== store.now.section) store.replace({ section: lastSection });
  }
  useListeners(window, {
    scroll() {
      timer.current ||= setTimeout(notePlace, SCROLL_PAUSE_MS);
    },
  });
  return null;
}

/** Whether a click on a link means this tab, and not a new one. */
export const isPlainClick = (event: MouseEvent): boolean =>
  !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

type LinkProps = Parent & { store: PageStore; section: string; isCurrent?: boolean };

export function SectionLink({ store, section, isCurrent, children }: LinkProps): VNode {
  // Following the link itself would reset the page's other settings, such as its colours.
  function follow(event: MouseEvent): void {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    store.set({ section });
    goTo(section);
  }
  return (
    <a href={`#view=book&section=${section}`} aria-current={isCurrent ? "location" : undefined} onClick={follow}>
      {children}
    </a>
  );
}

const isChapter = (block: Block): block is Heading => block.kind === "heading" && block.level === 2;

export function Contents({ store, blocks }: { store: PageStore; blocks: Block[] }): VNode {
  const section = useComputed(() => store.state.value.section).value;
  const reached = blocks.findIndex((block) => block.kind !== "figure" && "id" in block && block.id === section);
  const current = blocks.slice(0, reached + 1).findLast(isChapter);
  const exercises = blocks.filter((block) => block.kind === "exercise");
  const solvedCount = exercises.filter(({ id }) => solved.value.includes(id)).length;
  return (
    <nav class="contents" aria-label="Contents">
      <ol>
        {blocks.filter(isChapter).map((chapter) => (
          <li key={chapter.id}>
            <SectionLink store={store} section={chapter.id} isCurrent={chapter === current}>
              {chapter.title}
            </SectionLink>
          </li>
        ))}
      </ol>
      <p class="remark">
        {solvedCount} of {exercises.length} exercises solved
      </p>
    </nav>
  );
}
