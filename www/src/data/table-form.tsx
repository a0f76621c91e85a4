// A file that is being looked at: its preview, and the user's choices for it. It is read in a worker.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { type Job, newJob } from "../solver/jobs";
import type { Result } from "../solver/protocol";
import type { Scheduler } from "../solver/scheduler";
import type { Choice, Preview, Selection } from "../solver/types";
import type { State } from "../state/state";
import { Button, Tick } from "../ui/elements";
import { count, counted } from "../ui/format";
import { useLatest } from "../ui/hooks";
import { parseColumns, responseIn } from "./linked-choice";
import type { Opener } from "./opener";
import { PreviewForm } from "./preview";
import { ReadingForm } from "./reading-form";

export type Candidate = {
  id: number;
  name: string;
  bytes: Uint8Array;
  choice: Choice;
  /** Settings that were made for this table, or for one of another name that has their response. */
  linked?: State;
};
type Ticks = Record<"centre" | "standardise" | "logistic", boolean>;
/** `nonzeros` are those of a table that stays sparse. */
export type Decision = Candidate & Ticks & { nonzeros: number; hasTwoLevels: boolean };

/** Undefined until this very job is finished. */
function useAnswer<Value>(scheduler: Scheduler, job: Job<Value> | undefined): Result<Value> | undefined {
  const [answer, setAnswer] = useState<{ key: string; result: Result<Value> } | undefined>(undefined);
  useLayoutEffect(() => job && scheduler.ask(job, (result) => setAnswer({ key: job.key, result })), [job?.key]);
  return answer?.key === job?.key ? answer?.result : undefined;
}

/** Another reading may give other columns. */
function possibleChoice({ response, leftOut, reading }: Choice, { columns, proposedResponse }: Preview): Choice {
  const canRespond = columns.some((column) => column.canRespond && column.name === response);
  const names = new Set(columns.map(({ name }) => name));
  return {
    response: canRespond ? response : proposedResponse,
    leftOut: leftOut.filter((name) => names.has(name)),
    reading,
  };
}

function summaryOf(name: string, { rows, features, nonzeros }: Selection, linked: State | undefined): string {
  // Early links counted the columns that were left out, and did not name them.
  const hasUnnamed = linked?.columns === "" && /, \d+ left out/.test(linked.table);
  return [
    `${name} gives ${count(rows)} samples of ${counted(features, "feature")}${typeof nonzeros === "number" ? `, with ${counted(nonzeros, "nonzero")}` : ""}.`,
    linked && `It keeps the settings of “${linked.table}”.`,
    hasUnnamed && "It left out columns that it does not name.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function TableForm({ candidate, opener }: { candidate: Candidate; opener: Opener }): VNode {
  const { name, bytes } = candidate;
  const [wanted, setWanted] = useState(candidate.choice);
  const [ticked, setTicked] = useState<Partial<Ticks>>({});
  const [attempt, setAttempt] = useState<{ refusal?: string } | undefined>(undefined);
  const reading = useAnswer(opener.scheduler, newJob("preview", [{ reading: wanted.reading }], { input: bytes }));
  const preview = useLatest(reading?.value);
  const choice = preview ? possibleChoice(wanted, preview) : wanted;
  const selection = useAnswer(opener.scheduler, reading?.value && newJob("selection", [choice], { input: bytes }));
  const { notices = [], hasTwoLevels = false } = useLatest(selection?.value) ?? {};

  const linkedResponse = candidate.linked && preview && responseIn(candidate.linked, preview);
  useLayoutEffect(() => {
    if (linkedResponse && !wanted.response)
      setWanted({ ...parseColumns(candidate.linked?.columns ?? ""), response: linkedResponse });
  }, [preview !== undefined]);
  // The link's settings hold while they are about the response that is chosen.
  const linked = linkedResponse === choice.response ? candidate.linked : undefined;
  const holdsClasses =
    preview?.columns.some((column) => column.name === choice.response && column.holdsClasses) === true;
  const ticks: Ticks = {
    centre: ticked.centre ?? linked?.centre ?? true,
    standardise: ticked.standardise ?? linked?.standardise ?? true,
    logistic: hasTwoLevels && (ticked.logistic ?? (linked ? linked.loss === "logistic" : holdsClasses)),
  };

  const change = (patch: Partial<Choice>): void => {
    if (patch.response) setTicked({ ...ticked, logistic: undefined });
    setWanted({ ...choice, ...patch });
    setAttempt(undefined);
  };
  const use = (): void => {
    setAttempt({});
    const decision = {
      ...candidate,
      ...ticks,
      choice,
      linked,
      hasTwoLevels,
      nonzeros: selection?.value?.nonzeros ?? 0,
    };
    opener.useTable(decision, (refusal) => setAttempt({ refusal }));
  };
  const tick = (key: keyof Ticks, label: string, disabled = false): VNode => (
    <Tick checked={ticks[key]} disabled={disabled} onChange={(isOn) => setTicked({ ...ticked, [key]: isOn })}>
      {label}
    </Tick>
  );

  const error = reading?.error ?? selection?.error ?? attempt?.refusal;
  const progress = attempt
    ? "Preparing…"
    : selection?.value
      ? summaryOf(name, selection.value, linked)
      : `Reading ${name}…`;
  const isReadable = preview && reading?.error === undefined;
  return (
    <>
      {isReadable && <PreviewForm preview={preview} choice={choice} onChange={change} />}
      {(preview || reading) && (
        <ReadingForm
          reading={wanted.reading}
          sheets={preview?.sheets ?? []}
          onChange={(next) => change({ reading: next })}
        />
      )}
      <ul class="findings">{isReadable && !selection?.error && notices.map((notice) => <li>{notice}</li>)}</ul>
      <p class={error ? "note error" : "note"} role="status">
        {error ? `${name}: ${error.replace(/^file: /, "")}. The current problem is unchanged.` : progress}
      </p>
      {isReadable && (
        <div class="buttons">
          {tick("centre", "Centre")}
          {tick("standardise", "Standardise")}
          {tick("logistic", "Logistic loss, for two levels", !hasTwoLevels)}
          <Button look="primary" disabled={!selection?.value} onClick={use}>
            Race on this table
          </Button>
        </div>
      )}
    </>
  );
}
