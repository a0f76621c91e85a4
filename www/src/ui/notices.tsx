// Messages that stay until they are dismissed, or, if merely a confirmation, for a moment.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { Button, CloseButton } from "./elements";

const MOST_NOTICES = 4;
const PASSING_MS = 3500;

/** What can be done about a notice, by the words of its button. That dismisses it. */
export type Actions = Record<string, () => void>;

const notices = signal<{ text: string; actions: Actions }[]>([]);

function dismiss(text: string): void {
  notices.value = notices.peek().filter((other) => other.text !== text);
}

export function notify(text: string, isPassing = false, actions: Actions = {}): void {
  dismiss(text);
  notices.value = [...notices.peek(), { text, actions }].slice(-MOST_NOTICES);
  if (isPassing) setTimeout(() => dismiss(text), PASSING_MS);
}

function Notice({ text, actions }: { text: string; actions: Actions }): VNode {
  const take = (act: () => void): void => {
    dismiss(text);
    act();
  };
  return (
    <p class="spread notice">
      <span>
        {text}
        {Object.entries(actions).map(([words, act]) => (
          <Button key={words} look="link" onClick={() => take(act)}>
            {words}
          </Button>
        ))}
      </span>
      <CloseButton name="Dismiss" onClick={() => dismiss(text)} />
    </p>
  );
}

export function Notices(): VNode {
  return (
    <div class="notices" role="status">
      {notices.value.map((notice) => (
        <Notice key={notice.text} {...notice} />
      ))}
    </div>
  );
}
