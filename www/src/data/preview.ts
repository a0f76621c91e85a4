// What was understood of a file, with the choice of response and features.
import type { Choice, Preview } from "../solver/types";
import { h, scroller, table } from "../ui/dom";
import { counted } from "../ui/format";

const MOST_COLUMNS_LISTED = 500;

/** Keeps `choice` up to date, and calls `onChange` after each change. */
export function previewForm(preview: Preview, choice: Choice, onChange: () => void): HTMLElement {
  const { columns } = preview;
  // Of a very wide table both ends are listed, since the response is usually at one of them.
  const listed =
    columns.length > MOST_COLUMNS_LISTED
      ? [...columns.slice(0, MOST_COLUMNS_LISTED - 10), ...columns.slice(-10)]
      : columns;
  const boxes = listed.map((column) => ({
    column,
    box: h("input", { type: "checkbox", "aria-label": `Use ${column.name} as a feature` }),
  }));
  const response = h(
    "select",
    { id: "response" },
    ...listed.filter((column) => column.canRespond).map(({ name }) => h("option", { value: name }, name)),
  );
  response.value = choice.response ?? "";

  const show = (): void => {
    for (const { column, box } of boxes) {
      box.disabled = column.kind === "left-out" || column.name === choice.response;
      box.checked = !box.disabled && !choice.leftOut.includes(column.name);
    }
  };
  const rows = boxes.map(({ column, box }) => [
    h("label", { class: "tick" }, box, column.name),
    [column.kind === "left-out" ? "left out" : column.kind === "levels" ? "text" : "number", column.note]
      .filter(Boolean)
      .join(": "),
    h("span", { class: "remark" }, column.first.join("  ·  ")),
  ]);
  const holder = scroller("Columns", "long");
  holder.append(table("Columns", ["Feature", "Read as", "First values"], rows, 3));
  const unlisted = columns.length - listed.length;
  const form = h(
    "div",
    { class: "stack tight" },
    h("p", {}, `${preview.format}: ${counted(preview.rows, "row")}, ${counted(columns.length, "column")}.`),
    h("div", { class: "control-head start" }, h("label", { for: response.id }, "Response"), response),
    holder,
    unlisted > 0 &&
      h("p", { class: "note" }, `${counted(unlisted, "more column")} in the middle, not listed, will be used too.`),
  );
  form.addEventListener("change", () => {
    choice.leftOut = boxes.filter(({ box }) => !box.disabled && !box.checked).map(({ column }) => column.name);
    choice.response = response.value || null;
    show();
    onChange();
  });
  show();
  return form;
}
