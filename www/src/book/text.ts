// The book's text, which `build/book.js` makes from the Markdown in www/book/. It is unpacked when the book is first opened.
import { signal } from "@preact/signals";
import { unzipped } from "../solver/module";
import { lateBlock } from "../solver/page-modules";

/** Its `title` is plain text. A chapter has level 2. */
export type Heading = { kind: "heading"; level: number; id: string; title: string };
/** The rest of the words are HTML. */
export type FigureText = { kind: "figure"; id: string; caption: string };
export type ExerciseText = { kind: "exercise"; id: string; title: string; task: string; hint: string; why: string };
export type Block = Heading | FigureText | ExerciseText | { kind: "prose"; html: string };

export type Book = { title: string; blocks: Block[] };

const book = signal<Book | "missing" | undefined>(undefined);
let isAskedFor = false;

async function unpack(): Promise<void> {
  isAskedFor = true;
  const { textContent } = await lateBlock("book");
  try {
    book.value = await unzipped(textContent ?? "").json();
  } catch {
    book.value = "missing";
  }
}

/** Undefined while it is unpacked; a component is then drawn again. */
export function bookText(): typeof book.value {
  if (!isAskedFor) unpack();
  return book.value;
}

/** The props that fill an element with some of the book's own HTML. */
export const filledWith = (html: string): object => ({ dangerouslySetInnerHTML: { __html: html } });
