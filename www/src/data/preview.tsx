// What was understood of a file, with the choice of response and features.
import type { VNode } from "preact";
import type { Choice, ColumnPreview, Preview, ReadAs } from "../solver/types";
import { optionsFrom, Select, Table, Tick } from "../ui/elements";
import { counted, sentence } from "../ui/format";

const MOST_COLUMNS_LISTED = 500;

const KINDS: Record<ReadAs, string> = {
  number: "numbers",
  levels: "text",
  "levels-and-missing": "text, NA as a level",
};

type Props = { choice: Choice; onChange(patch: Partial<Choice>): void };

function KindMenu({ column, choice: { reading }, onChange }: Props & { column: ColumnPreview }): VNode {
  const forced = reading.kinds?.find(([name]) => name === column.name)?.[1];
  const guess = column.kind === "left-out" ? "left out" : KINDS[column.kind];
  const options = [
    { value: "", words: forced ? "as guessed" : guess },
    ...optionsFrom(KINDS).filter(({ value }) => forced || value !== column.kind),
  ];
  const choose = (kind: string): void => {
    const kinds = reading.kinds?.filter(([name]) => name !== column.name) ?? [];
    if (kind) kinds.push([column.name, kind as ReadAs]);
    onChange({ reading: { ...reading, kinds: kinds.length > 0 ? kinds : undefined } });
  };
  return <Select name={`Read ${column.name} as`} options={options} value={forced ?? ""} onChange={choose} />;
}

export function PreviewForm({ preview, choice, onChange }: Props & { preview: Preview }): VNode {
  const { columns } = preview;
  // Of a very wide table both ends are listed, since the response is usually at one of them.
  const listed =
    columns.length > MOST_COLUMNS_LISTED
      ? [...columns.slice(0, MOST_COLUMNS_LISTED - 10), ...columns.slice(-10)]
      : columns;
  const unlisted = columns.length - listed.length;
  const isLeftOut = (name: string): boolean => choice.leftOut.includes(name);
  const use = (changed: string, isUsed: boolean): void =>
    onChange({
      leftOut: listed.map(({ name }) => name).filter((name) => (name === changed ? !isUsed : isLeftOut(name))),
    });
  const rows = listed.map((column) => {
    const { name, kind, note, missing, first } = column;
    const canBeUsed = kind !== "left-out" && name !== choice.response;
    return [
      <Tick
        name={`Use ${name} as a feature`}
        checked={canBeUsed && !isLeftOut(name)}
        disabled={!canBeUsed}
        onChange={(isUsed) => use(name, isUsed)}
      >
        {name}
      </Tick>,
      <>
        <KindMenu column={column} choice={choice} onChange={onChange} /> <span class="remark">{note}</span>
      </>,
      missing > 0 && <b class="cost">{counted(missing, "row")}</b>,
      <span class="remark">{first.join("  ·  ")}</span>,
    ];
  });
  const responses = optionsFrom(listed.filter(({ canRespond }) => canRespond).map(({ name }) => name));
  const respond = (response: string): void =>
    onChange({ response, leftOut: choice.leftOut.filter((name) => name !== response) });
  return (
    <div class="stack tight columns">
      <p>{sentence(`${preview.format}: ${counted(preview.rows, "row")}, ${counted(columns.length, "column")}`)}</p>
      <div class="control-head start">
        <label for="response">Response</label>
        <Select id="response" options={responses} value={choice.response ?? ""} onChange={respond} />
      </div>
      <Table
        caption="Columns"
        headings={["Feature", "Read as", "Costs", "First values"]}
        rows={rows}
        firstNumeric={4}
      />
      {unlisted > 0 && (
        <p class="note">{counted(unlisted, "more column")} in the middle, not listed, will be used too.</p>
      )}
    </div>
  );
}
