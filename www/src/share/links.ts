// Links and embeds, on the clipboard.
import type { Scene } from "../app/lesson-format";
import { parseLink, printLink } from "../app/settings";
import { usesOwnFile } from "../problems/requests";
import { forSending } from "../state/packed-link";
import type { State } from "../state/state";
import { copyText } from "../ui/deliver";
import { count } from "../ui/format";
import type { notify } from "../ui/notices";
import { saveLesson, savePage } from "./files";

/** Some mail programs and forums cut a link that is longer. */
const SAFE_LENGTH = 2000;

const FILE_CAVEAT = "A link cannot carry your table or photograph, so send that with it.";

export function addressFor(state: State): string {
  const fragment = forSending(printLink(state));
  return `${location.href.split("#")[0]}${fragment && `#${fragment}`}`;
}

export function lessonNeedsFile(scenes: Scene[]): boolean {
  return scenes.some(({ link }) => new URLSearchParams(link).has("table") || parseLink(link).awaited);
}

export async function copyLink(state: State, tell: typeof notify): Promise<void> {
  const link = addressFor(state);
  const [isLong, needsFile] = [link.length > SAFE_LENGTH, usesOwnFile(state) || lessonNeedsFile(state.scenes)];
  const caveats = [
    needsFile && FILE_CAVEAT,
    location.protocol === "file:" && "It points to this computer; on another copy of the page, use the part from # on.",
    isLong && `It has ${count(link.length)} characters, and some mail programs cut one that long. A file is safer.`,
  ].filter(Boolean);
  const asFile: Record<string, () => void> =
    state.scenes.length > 0
      ? { "Save lesson file": () => saveLesson(state.scenes) }
      : { "Save this page": () => savePage(state) };
  const isCopied = await copyText(link);
  const outcome = isCopied ? "Link copied." : `The browser keeps the clipboard closed, so here is the link: ${link}`;
  tell([outcome, ...caveats].join(" "), isCopied && !needsFile && !isLong, isLong ? asFile : {});
}

/** The frame fills the width that its host gives it, up to that of a slide. */
export async function copyEmbed(state: State, title: string, tell: typeof notify): Promise<void> {
  const isLocal = location.protocol === "file:";
  const address = addressFor({ ...state, embed: true, projector: false });
  const frame = Object.assign(document.createElement("iframe"), { title, width: "800", height: "500" });
  const source = isLocal ? address.slice(address.lastIndexOf("/", address.indexOf("#")) + 1) : address;
  // With a plain ampersand between its keys, the address can also be taken out of the HTML.
  const html = frame.outerHTML.replace("<iframe", () => `<iframe src="${source}" style="max-width: 100%; border: 0"`);
  const caveats = [
    isLocal && `Put a copy of this page, named ${source.split("#")[0]}, in the same folder.`,
    usesOwnFile(state) && FILE_CAVEAT,
  ].filter(Boolean);
  const isCopied = await copyText(html);
  const outcome = isCopied
    ? "Embed copied: paste it into the HTML of your page or slides."
    : `The browser keeps the clipboard closed, so here is the embed: ${html}`;
  tell([outcome, ...caveats].join(" "), isCopied && caveats.length === 0);
}
