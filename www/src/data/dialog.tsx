// The dialog that takes the user's table or photograph.
import type { VNode } from "preact";
import { Dialog, FileButton } from "../ui/elements";
import { PASTED } from "./intake";
import type { Opener } from "./opener";
import { TableForm } from "./table-form";

export function DataDialog({ opener }: { opener: Opener }): VNode | null {
  if (!opener.dialog.value) return null;
  const { candidate, refusal } = opener.dialog.value;
  const readText = (text: string): unknown => text && opener.read(PASTED, new Blob([text]));
  return (
    <Dialog title="Data" onClose={() => opener.close()}>
      <div class="stack tight drop-zone">
        <p>
          Drop a photograph or a table (CSV, TSV, aligned text, xlsx, ARFF or LIBSVM, also gzipped) anywhere on the
          page. It never leaves your browser.
        </p>
        <div class="buttons">
          <FileButton onFile={(file) => opener.read(file.name, file)}>Choose a file</FileButton>
          <textarea
            class="paste-box"
            rows={1}
            aria-label="Paste a table"
            placeholder="or paste a table here"
            onChange={(event) => readText(event.currentTarget.value)}
          />
        </div>
      </div>
      {candidate ? (
        <TableForm key={candidate.id} candidate={candidate} opener={opener} />
      ) : (
        <p class="note error" role="status">
          {refusal}
        </p>
      )}
    </Dialog>
  );
}
