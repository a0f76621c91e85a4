// Plain elements that the page uses everywhere.
import type { ComponentChildren, JSX, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export type Parent = { children?: ComponentChildren };

export type ButtonProps = Omit<JSX.IntrinsicElements["button"], "onClick"> & {
  onClick(): void;
  look?: string;
  /** For one that shows only a sign, or that needs more words than it shows. */
  name?: string;
};

export function Button({ onClick, look, name, ...attributes }: ButtonProps): VNode {
  return <button type="button" class={look} aria-label={name} onClick={() => onClick()} {...attributes} />;
}

export function CloseButton({ name, onClick }: Pick<ButtonProps, "name" | "onClick">): VNode {
  return (
    <Button look="quiet close" name={name} onClick={onClick}>
      ×
    </Button>
  );
}

type TickProps = Parent & {
  checked: boolean;
  onChange(checked: boolean): void;
  name?: string;
  disabled?: boolean;
  colour?: string;
};

export function Tick({ checked, onChange, name, disabled, colour, children }: TickProps): VNode {
  return (
    <label class="tick" style={colour && `accent-color: var(--${colour})`}>
      <input
        type="checkbox"
        aria-label={name}
        checked={checked}
        disabled={disabled}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {children}
    </label>
  );
}

type TicksProps = {
  legend: string;
  /** The words for each value. */
  options: [value: string, words: string][];
  chosen: string[];
  /** They come in the order in which they were ticked. */
  onChange(chosen: string[]): void;
  most?: number;
};

export function Ticks({ legend, options, chosen, onChange, most = options.length }: TicksProps): VNode | false {
  const count = options.filter(([value]) => chosen.includes(value)).length;
  const tick = ([value, words]: [string, string]): VNode => (
    <Tick
      key={value}
      checked={chosen.includes(value)}
      disabled={count >= most && !chosen.includes(value)}
      onChange={(isOn) => onChange(isOn ? [...chosen, value] : chosen.filter((other) => other !== value))}
    >
      {words}
    </Tick>
  );
  return (
    options.length > 0 && (
      <fieldset class="ticks">
        <legend>{legend}</legend>
        {options.map(tick)}
      </fieldset>
    )
  );
}

/** One with a `reason` cannot be chosen. */
export type Option = { value: string; words: string; reason?: string };
type SelectProps = { options: Option[]; value: string; onChange(value: string): void; id?: string; name?: string };

/** In a list, each option is its own words. */
export function optionsFrom(words: Record<string, string> | string[]): Option[] {
  return Object.entries(words).map(([value, each]) => ({ value: Array.isArray(words) ? each : value, words: each }));
}

export function Select({ options, value, onChange, id, name }: SelectProps): VNode {
  return (
    <select id={id} aria-label={name} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {options.map(({ value, words, reason }) => (
        <option key={value} value={value} disabled={reason !== undefined}>
          {reason ? `${words} (${reason})` : words}
        </option>
      ))}
    </select>
  );
}

/** A few options side by side. `group` is unique on the page. */
export function Segments({ options, value, onChange, name, group }: SelectProps & { group: string }): VNode {
  return (
    <div class="segments" role="radiogroup" aria-label={name}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={group}
            value={option.value}
            checked={option.value === value}
            disabled={option.reason !== undefined}
            onChange={() => onChange(option.value)}
          />
          <span>{option.words}</span>
        </label>
      ))}
    </div>
  );
}

type TableProps = {
  caption: string;
  headings: ComponentChildren[];
  rows: ComponentChildren[][];
  firstNumeric?: number;
};

/** The first cell of each row heads it. Columns from `firstNumeric` on are aligned right. It may scroll. */
export function Table({ caption, headings, rows, firstNumeric = 1 }: TableProps): VNode {
  const align = (column: number): string | undefined => (column >= firstNumeric ? "number" : undefined);
  const heading = (content: ComponentChildren, column: number): VNode => (
    <th scope="col" class={align(column)}>
      {content}
    </th>
  );
  const cell = (content: ComponentChildren, column: number): VNode =>
    column === 0 ? <th scope="row">{content}</th> : <td class={align(column)}>{content}</td>;
  return (
    <Scroller name={caption}>
      <table>
        <caption class="unseen">{caption}</caption>
        <thead>
          <tr>{headings.map(heading)}</tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>{row.map(cell)}</tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

/** A box that may scroll, and so can be reached by keyboard. */
export function Scroller({ name, look = "", children }: Parent & { name: string; look?: string }): VNode {
  return (
    // biome-ignore lint/a11y: a keyboard can scroll only what takes the focus, and this is no fieldset.
    <div class={`scroller ${look}`} role="group" aria-label={name} tabIndex={0}>
      {children}
    </div>
  );
}

type FileButtonProps = Parent & { onFile(file: File): void; accept?: string };

export function FileButton({ onFile, accept, children }: FileButtonProps): VNode {
  const take = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) onFile(file);
    input.value = "";
  };
  return (
    <label class="button">
      {children}
      <input type="file" accept={accept} class="unseen" onChange={(event) => take(event.currentTarget)} />
    </label>
  );
}

/** Open for as long as it is mounted. */
export function Dialog({ title, onClose, children }: Parent & { title: string; onClose(): void }): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    // Closing hands the focus back to where it was.
    return () => dialog?.close();
  }, []);
  return (
    <dialog ref={element} aria-label={title} onCancel={onClose} onClose={() => element.current && onClose()}>
      <div class="spread">
        <h2>{title}</h2>
        <CloseButton name="Close" onClick={onClose} />
      </div>
      {children}
    </dialog>
  );
}

/** With what stands in backticks set as code. */
export function withCode(words: string): ComponentChildren[] {
  return words.split(/`(.+?)`/).map((part, index) => (index % 2 === 1 ? <code>{part}</code> : part));
}
