// The book: prose, with live figures and exercises between the paragraphs.
import { h, type VNode } from "preact";
import { useMemo } from "preact/hooks";
import { useListeners } from "../ui/hooks";
import { ExerciseBlock } from "./exercise";
import { type BookFigure, FIGURES } from "./figures";
import { LiveFigure, type Surroundings } from "./live-figure";
import { anchorOf, Contents, FollowPlace, SectionLink } from "./place";
import { usePrinting } from "./printing";
import { recallSolved } from "./solved";
import { type Block, type Book, bookText, filledWith } from "./text";

function drawn(block: Block, surroundings: Surroundings): VNode {
  if (block.kind === "prose") return <div class="prose" {...filledWith(block.html)} />;
  if (block.kind === "exercise") return <ExerciseBlock {...surroundings} text={block} />;
  const { id } = block;
  if (block.kind === "figure") {
    const caption = <span {...filledWith(block.caption)} />;
    return <LiveFigure {...surroundings} id={id} figure={FIGURES[id] as BookFigure} caption={caption} />;
  }
  const link = (
    <SectionLink store={surroundings.store} section={id}>
      {block.title}
    </SectionLink>
  );
  return h(`h${block.level}`, { id: anchorOf(id), "data-section": id, tabIndex: -1 }, link) as VNode;
}

function Text({ book: { title, blocks }, ...surroundings }: Surroundings & { book: Book }): VNode {
  const { store, scheduler } = surroundings;
  usePrinting(scheduler);
  useListeners(window, { storage: recallSolved });
  return useMemo(() => {
    recallSolved();
    const firstChapter = blocks.findIndex(({ kind }) => kind === "heading");
    const parts = blocks.map((block) => drawn(block, surroundings));
    return (
      <article class="book">
        <h1>{title}</h1>
        {parts.slice(0, firstChapter)}
        <Contents store={store} blocks={blocks} />
        {parts.slice(firstChapter)}
        <FollowPlace store={store} />
      </article>
    );
  }, []);
}

export function Article(surroundings: Surroundings): VNode | null {
  const book = bookText();
  if (book === "missing")
    return (
      <p class="failure" role="alert">
        This copy of the page is cut short, and does not have the book.
      </p>
    );
  return book ? <Text book={book} {...surroundings} /> : null;
}
