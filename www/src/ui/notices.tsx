// Messages that stay until they are dismissed, or, if merely a confirmation, for a moment.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { CloseButton } from "./elements";

const MOST_NOTICES = 4;
const PASSING_MS = 3500;

const notices = signal<string[]>([]);

function dismiss(text: string): void {
  notices.value = notices.peek().filter((other) => other !== text);
}

export function notify(text: string, isPassing = false): void {
  dismiss(text);
  notices.value = [...notices.peek(), text].slice(-MOST_NOTICES);
  if (isPassing) setTimeout(() => dismiss(text), PASSING_MS);
}

export function Notices(): VNode {
  return (
    <div class="notices" role="status">
      {notices.value.map((text) => (
        <p key={text} class="spread notice">
          <span>{text}</span>
          <CloseButton name="Dismiss" onClick={() => dismiss(text)} />
        </p>
      ))}
    </div>
  );
}
