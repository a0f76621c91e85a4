// The chapters in www/book/ as the blocks that `src/book/text.ts` describes. docs/book.md has their format.
import { readdir, readFile } from "node:fs/promises";
import { Marked } from "marked";
import temml from "temml";
import { fromWww } from "./bundle.js";

const mathematics = {
  name: "mathematics",
  level: "inline",
  start: (source) => source.indexOf("$"),
  tokenizer(source) {
    const [raw, dollars, tex] = /^(\$\$?)([^$]+)\1/.exec(source) ?? [];
    return raw && { type: "mathematics", raw, tex, displayMode: dollars === "$$" };
  },
  renderer: ({ tex, displayMode }) => temml.renderToString(tex, { displayMode, throwOnError: true }),
};

const markdown = new Marked({ extensions: [mathematics] });

/** A line must not begin with the stop or the comma after a formula. */
const withStopsKept = (html) =>
  html.replace(/<math>(?:(?!<\/math>).)*<\/math>[.,:;)]/g, (both) => `<span class="unbroken">${both}</span>`);

const inline = (text) => withStopsKept(markdown.parseInline(text));

function headingOf({ text, depth }) {
  const [, title, id] = /^(.*) \{#([a-z0-9-]+)\}$/.exec(text) ?? [];
  if (!id) throw new Error(`the heading “${text}” needs a lasting name, such as {#scout}`);
  return { kind: "heading", level: depth, id, title };
}

function exerciseOf({ tokens, text }) {
  const [heading, task, hint, why, ...rest] = tokens.filter(({ type }) => type !== "space");
  const isWhole = heading.type === "heading" && hint?.text.startsWith("**Hint.**") && why?.text.startsWith("**Why.**");
  if (!isWhole || rest.length > 0)
    throw new Error(`the exercise “${text.slice(0, 40)}…” needs a heading, a task, a **Hint.** and a **Why.**`);
  const withoutLead = (paragraph) => inline(paragraph.text.replace(/^\S+ /, ""));
  const { id, title } = headingOf(heading);
  return { kind: "exercise", id, title, task: inline(task.text), hint: withoutLead(hint), why: withoutLead(why) };
}

function blockOf(token) {
  if (token.type === "heading") return headingOf(token);
  if (token.type === "blockquote") return exerciseOf(token);
  const [, caption, id] = /^!\[(.*)\]\(figure:([a-z0-9-]+)\)$/s.exec(token.raw.trim()) ?? [];
  if (id) return { kind: "figure", id, caption: inline(caption) };
  return { kind: "prose", html: withStopsKept(markdown.parser([token])) };
}

export async function bookSource() {
  const names = (await readdir(fromWww("book"))).filter((name) => name.endsWith(".md")).sort();
  return (await Promise.all(names.map((name) => readFile(fromWww(`book/${name}`), "utf8")))).join("\n\n");
}

export function bookOf(source) {
  const [first, ...tokens] = markdown.lexer(source.replace(/^\ufeff/gm, "")).filter(({ type }) => type !== "space");
  return { title: first.text, blocks: tokens.map(blockOf) };
}
