// The box in which a matrix is typed or pasted.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Field } from "../../figure/field";
import { useLive, useModel } from "../../figure/model";
import { DraftArea, useDraft } from "../../ui/draft";
import { rounded, sentence } from "../../ui/format";
import { layOutCost, parseMatrix, type TypedMatrix } from "./cost-text";
import { SETTINGS } from "./settings";

/** A pause in typing this long has the matrix read. */
const PAUSE_MS = 500;

/** Commas and spaces can mean several things, so the box says what it took them for. */
function howRead({ cost: [first = [], ...others], rownames, colnames }: TypedMatrix): string {
  const entries = [...first.slice(0, 4).map((entry) => rounded(entry, 12)), ...(first.length > 4 ? ["…"] : [])];
  const names = rownames.length + colnames.length > 0 ? "names and " : "";
  return `Read as ${1 + others.length} × ${first.length}, with ${names}the first row (${entries.join(", ")}).`;
}

const laidOut = ({ cost, rownames, colnames }: TypedMatrix): string => layOutCost(cost, rownames, colnames);

/** Text that is no matrix stays in the box with its error, and the last good game stays on the plots. */
export function CostBox(): VNode {
  const [{ store }, saved] = [useModel(), useLive(laidOut)];
  const lastReading = useRef<{ text: string; help?: string; error?: string } | undefined>(undefined);
  const id = `${store.name}-cost`;
  const draft = useDraft(id, saved, PAUSE_MS, (text) => {
    try {
      const { doubt, ...matrix } = parseMatrix(text);
      lastReading.current = { text, help: `${howRead(matrix)} ${doubt}`.trim() };
      const saved = laidOut(matrix);
      // Each matrix is a field of its own, so that Back brings back one that was pasted over.
      store.type(saved, matrix);
      return saved;
    } catch (error) {
      lastReading.current = {
        text,
        error: `${sentence((error as Error).message)} The last good matrix is shown.`,
      };
      return undefined;
    }
  });
  const reading = draft.isWaiting || lastReading.current?.text === draft.text ? lastReading.current : undefined;
  return (
    <Field id={id} label={SETTINGS.cost.label} help={reading?.help ?? SETTINGS.cost.help} error={reading?.error}>
      <DraftArea
        draft={draft}
        id={id}
        class="draft"
        rows={5}
        wrap="off"
        isWrong={reading?.error !== undefined}
        aria-describedby={`${id}-help`}
      />
    </Field>
  );
}
