// What was understood of a file, with the choice of response and features.
import type { Choice, ColumnPreview, Preview, ReadAs } from "../solver/types";
import { h, scroller, table } from "../ui/dom";
import { counted } from "../ui/format";

const MOST_COLUMNS_LISTED = 500;

const KINDS: Record<ReadAs, string> = {
  number: "numbers",
  levels: "text",
  "levels-and-missing": "text, NA as a level",
};

function kindMenu(column: ColumnPreview, { reading }: Choice, onChange: () => void): HTMLElement {
  const forced = reading.kinds?.find(([name]) => name === column.name)?.[1];
  const guess = column.kind === "left-out" ? "left out" : KINDS[column.kind];
  const options = Object.entries(KINDS).filter(([kind]) => forced || kind !== column.kind);
  const select = h(
    "select",
    { "aria-label": `Read ${column.name} as`, id: `kind-${column.name}` },
    ...[["", forced ? "as guessed" : guess], ...options].map(([value, words]) => h("option", { value }, words)),
  );
  select.value = forced ?? "";
  select.addEventListener("change", (event) => {
    event.stopPropagation();
    const kinds = reading.kinds?.filter(([name]) => name !== column.name) ?? [];
    if (select.value) kinds.push([column.name, select.value as ReadAs]);
    reading.kinds = kinds.length > 0 ? kinds : undefined;
    onChange();
  });
  return select;
}

/** Keeps `choice` up to date. Calls `onChange` after each change of the columns used, and `onReread` of how one is read. */
export function previewForm(preview: Preview, choice: Choice, onChange: () => void, onReread: () => void): HTMLElement {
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
    h("span", {}, kindMenu(column, choice, onReread), h("span", { class: "remark" }, ` ${column.note}`)),
    column.missing > 0 && h("b", { class: "cost" }, counted(column.missing, "row")),
    h("span", { class: "remark" }, column.first.join("  ·  ")),
  ]);
  const holder = scroller("Columns", "long");
  holder.append(table("Columns", ["Feature", "Read as", "Costs", "First values"], rows, 4));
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
