// The dialog that saves an arrangement's figures, its numbers and the page itself.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Offer, useModel } from "../figure/model";
import type { Lettering, Sheet } from "../plot/files";
import { download, fileNameFor } from "../ui/deliver";
import { Button, Dialog, Tick } from "../ui/elements";
import type { Actions } from "../ui/notices";
import { toCsv } from "./csv";
import { savePage } from "./files";
import { pngFile, printSheet, svgFile } from "./sheets";

function Line({ name, words = name, formats }: { name: string; words?: string; formats: Actions }): VNode {
  return (
    <li class="spread">
      <span>{words}</span>
      <div class="buttons">
        {Object.entries(formats).map(([format, save]) => (
          <Button key={format} name={`${name} as ${format}`} onClick={save}>
            {format}
          </Button>
        ))}
      </div>
    </li>
  );
}

function Tables(): VNode[] {
  const { study, data } = useModel().main;
  const tables = (data.value && study.tables?.(data.value)) || {};
  return Object.entries(tables).map(([name, rows]) => {
    const save = (): void => download(fileNameFor(name, "csv"), new Blob([toCsv(rows())], { type: "text/csv" }));
    return <Line key={name} name={name} words={`The numbers: ${name}`} formats={{ CSV: save }} />;
  });
}

/** A talk's figures should all be alike, so the choice outlasts the dialog. */
let lastLettering: Lettering = { hasTitle: true, hasParameters: true };

/** With the name of a `figure`, it offers no other. */
export function ExportDialog({ figure, onClose }: { figure?: string; onClose(): void }): VNode {
  const { offers, store } = useModel();
  const [[lettering, setLettering], endPrinting] = [useState(lastLettering), useRef(() => {})];
  lastLettering = lettering;
  // Some browsers go on while their print window is open, so the sheet stays for as long as the dialog does.
  useLayoutEffect(() => () => endPrinting.current(), []);

  // The figure may have moved on since the dialog was drawn, so the offer is read when it is taken up.
  function formatsOf(offer: { current: Offer }): Actions {
    const sheet = (): Sheet => offer.current.sheet(lettering);
    const nameFor = (extension: string): string => fileNameFor(offer.current.fileName ?? offer.current.name, extension);
    return {
      PDF() {
        endPrinting.current();
        endPrinting.current = printSheet(sheet(), nameFor("pdf").replace(/\.pdf$/, ""));
      },
      SVG: () => download(nameFor("svg"), svgFile(sheet())),
      PNG: () => pngFile(sheet()).then((file) => file && download(nameFor("png"), file)),
    };
  }

  const offered = [...offers].filter(({ current }) => figure === undefined || current.figure === figure);
  return (
    <Dialog title="Export" onClose={onClose}>
      <div>
        <Tick checked={lettering.hasTitle} onChange={(hasTitle) => setLettering({ ...lettering, hasTitle })}>
          With the title
        </Tick>
        <Tick
          checked={lettering.hasParameters}
          onChange={(hasParameters) => setLettering({ ...lettering, hasParameters })}
        >
          With the parameters
        </Tick>
      </div>
      <ul class="offers">
        {offered.map((offer) => (
          <Line name={offer.current.name} formats={formatsOf(offer)} />
        ))}
        <Tables />
        {figure === undefined && (
          <li class="spread">
            <span>The whole page with these settings and your scenes, as one file that works offline</span>
            <Button onClick={() => savePage(store.state.peek())}>Save this page</Button>
          </li>
        )}
      </ul>
      <p class="note">
        PDF opens the browser’s print window. Choose “Save as PDF” there, and the file has the figure’s own size, for
        LaTeX.
      </p>
    </Dialog>
  );
}
