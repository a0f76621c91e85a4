// The solver's words on a mistake, under the text that has it.
import type { VNode } from "preact";
import { Button, withCode } from "../ui/elements";
import { sentence } from "../ui/format";

/** Both count from 1, the column in characters. */
export type TextPlace = { line: number; column: number };

const PLACE = /^(?:line (\d+), )?column (\d+)/;

export function placeIn(words: string): TextPlace | undefined {
  const found = PLACE.exec(words);
  return found ? { line: Number(found[1] ?? 1), column: Number(found[2]) } : undefined;
}

export function offsetOf(text: string, { line, column }: TextPlace): number {
  const lines = text.split("\n");
  const above = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return Math.min(text.length, above + [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length);
}

type Props = {
  /** The id of the text area. This line's own id is that with `-mistake`. */
  of: string;
  /** Empty for no mistake. */
  words: string;
  afterword: string | false | undefined;
  /** The text has changed since. Tab then skips the button, which may vanish as the text is left and take the focus with it. */
  isOutdated: boolean;
};

/** A mistake's place is a button that goes there. */
export function MistakeLine({ of, words, afterword, isOutdated }: Props): VNode {
  const text = words && `${sentence(words)} ${afterword || ""}`.trim();
  const [place, length] = [placeIn(words), PLACE.exec(words)?.[0].length ?? 0];
  const goTo = (to: TextPlace): void => {
    const area = document.getElementById(of) as HTMLTextAreaElement;
    area.setSelectionRange(offsetOf(area.value, to), offsetOf(area.value, to));
    area.focus();
  };
  return (
    <p id={`${of}-mistake`} class="help error mistake" aria-live="polite">
      {place && (
        <Button look="link" tabIndex={isOutdated ? -1 : 0} onClick={() => goTo(place)}>
          {text.slice(0, length)}
        </Button>
      )}
      {text && withCode(text.slice(length))}
    </p>
  );
}
