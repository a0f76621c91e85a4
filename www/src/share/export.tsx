// The dialog that saves an arrangement's figures, its numbers and the page itself.
import type { VNode } from "preact";
import { printLink } from "../app/settings";
import { type Model, type Offer, useModel } from "../figure/model";
import { readerBlock } from "../solver/page-modules";
import { download, fileNameFor } from "../ui/deliver";
import { Button, Dialog } from "../ui/elements";
import { toCsv } from "./csv";

function tablesOf({ main: { study, data } }: Model): Offer[] {
  const tables = (data.value && study.tables?.(data.value)) || {};
  return Object.entries(tables).map(([name, rows]) => ({
    name,
    formats: { CSV: () => new Blob([toCsv(rows())], { type: "text/csv" }) },
  }));
}

/** The figures may have moved on since the dialog was drawn, so the offer is fetched when it is taken up. */
function offerLine(words: string, latest: () => Offer): VNode {
  const save = async (format: string): Promise<void> => {
    const { name, fileName = name, formats } = latest();
    const content = await formats[format]?.();
    if (content) download(fileNameFor(fileName, format.toLowerCase()), content);
  };
  return (
    <li class="spread">
      <span>{words}</span>
      <div class="buttons">
        {Object.keys(latest().formats).map((format) => (
          <Button key={format} name={`${latest().name} as ${format}`} onClick={() => save(format)}>
            {format}
          </Button>
        ))}
      </div>
    </li>
  );
}

/** `pristine` is the document as it was loaded, up to the reader. */
export function ExportDialog({ pristine, onClose }: { pristine: Element; onClose(): void }): VNode {
  const model = useModel();
  const savePage = async (): Promise<void> => {
    const page = pristine.cloneNode(true) as Element;
    page.setAttribute("data-link", printLink(model.store.state.peek()));
    page.querySelector("body")?.append((await readerBlock).cloneNode(true));
    download("extragradient.html", new Blob([`<!doctype html>\n${page.outerHTML}`], { type: "text/html" }));
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      <ul class="offers">
        {[...model.offers].map((offer) => offerLine(offer.current.name, () => offer.current))}
        {tablesOf(model).map((table) => offerLine(`The numbers: ${table.name}`, () => table))}
        <li class="spread">
          <span>The whole page with these settings and your scenes, as one file that works offline</span>
          <Button onClick={savePage}>Save this page</Button>
        </li>
      </ul>
    </Dialog>
  );
}
