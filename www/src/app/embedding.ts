// The page as a guest in someone's course site or slides.

import type { State } from "../state/state";
import { isFramed } from "../ui/frame";

/** A guest keeps nothing in the browser, and adds nothing to its host's history. */
export function isEmbedded({ embed, figure }: State): boolean {
  return embed || (isFramed() && figure !== "");
}
