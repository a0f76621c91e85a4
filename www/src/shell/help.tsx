// The sheet behind "?": the keys, and the whole glossary.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Fold } from "../figure/controls";
import { typeset } from "../glossary/marking";
import { CHAPTERS } from "../glossary/terms";
import type { Store } from "../state/store";
import { Dialog, Scroller, Table } from "../ui/elements";
import { ThemeChoice } from "./theme";

const KEYS: [string, string][] = [
  ["Tab, Shift + Tab", "Go from control to control, and from term to term"],
  ["Arrows", "Move the focused slider, or the focused point on a plot (Shift: further)"],
  ["→, ↓, Page Down", "In a lesson: reveal, then the next scene"],
  ["←, ↑, Page Up", "In a lesson: go back"],
  ["Escape", "Close a dialog or an explanation, or let go of a control so that the clicker works again"],
  ["?", "This sheet"],
];

const CREDITS =
  "After Nguyen, Pauwels, Richard and Suter, “Extragradient Method in Optimization: Convergence and Complexity”, JOTA 176 (2018), arXiv:1609.08177. " +
  "Everything is computed in your browser. The photograph is scikit-image’s “camera”, by Lav Varshney (CC0). " +
  "Set in subsets of Source Sans 3 (© Adobe) and STIX Two Math (© the STIX Fonts Project), under the SIL Open Font License.";

/** The build writes them into the document. */
function Licences(): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <Fold summary="Licences of the libraries and fonts" onToggle={setOpen}>
      <pre class="licences">{isOpen && document.getElementById("licences-module")?.textContent?.trim()}</pre>
    </Fold>
  );
}

export function Help({ store, onClose }: { store: Store; onClose(): void }): VNode {
  const chapters = Object.entries(CHAPTERS).flatMap(([title, terms]) => [
    <h3>{title}</h3>,
    <dl>
      {Object.values(terms).flatMap(({ name, meaning }) => [<dt>{typeset(name)}</dt>, <dd>{typeset(meaning)}</dd>])}
    </dl>,
  ]);
  return (
    <Dialog title="Help" onClose={onClose}>
      <ThemeChoice store={store} />
      <p>Point at any dotted word or any symbol in a formula, or tap it, and it explains itself. Here they all are.</p>
      <Scroller name="Glossary and keys" look="glossary">
        {chapters}
        <h3>Keys</h3>
        <Table caption="Keys" headings={["Keys", "What they do"]} rows={KEYS} firstNumeric={2} />
        <p class="note">{CREDITS}</p>
        <Licences />
      </Scroller>
    </Dialog>
  );
}
