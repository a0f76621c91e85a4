// The frame of every control: its label, what stands beside that, and the words under it.
import type { ComponentChildren, VNode } from "preact";
import { Explained } from "../glossary/marking";
import type { Parent } from "../ui/elements";

type Props = Parent & {
  /** Of the element that it labels. That of the words is this with `-help`. */
  id: string;
  label: string;
  beside?: ComponentChildren;
  help?: string;
  /** In place of the help. */
  error?: string;
};

export function Field({ id, label, beside, help, error, children }: Props): VNode {
  return (
    <div class="control">
      <div class="control-head">
        <label for={id}>
          <Explained text={label} />
        </label>
        {beside}
      </div>
      {children}
      <p id={`${id}-help`} class={error ? "help error" : "help"} aria-live="polite">
        {error ?? help}
      </p>
    </div>
  );
}
