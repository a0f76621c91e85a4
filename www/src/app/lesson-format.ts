// A lecturer's own lesson, as stored in a file or a link. Every later release must open it.

/** `link` is the fragment that sets the scene. */
export type OwnScene = { caption: string; link: string };

const FORMAT = "extragradient-lesson";
const VERSION = 1;
export const MOST_SCENES = 100;
export const LONGEST_CAPTION = 1000;

export function printLesson(scenes: OwnScene[], indent?: number): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, scenes }, null, indent);
}

/** Throws an Error that says what is wrong. */
export function parseLesson(text: string): OwnScene[] {
  let stored: { format?: unknown; version?: unknown; scenes?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch {
    throw new Error("it is not JSON, or is cut short");
  }
  if (stored?.format !== FORMAT) throw new Error("it is not a lesson saved by this page");
  if (stored.version !== VERSION)
    throw new Error(`it has format version ${stored.version}, and this page reads version ${VERSION}`);
  if (!Array.isArray(stored.scenes) || stored.scenes.length > MOST_SCENES)
    throw new Error(`it needs a list of at most ${MOST_SCENES} scenes`);
  return stored.scenes.map((scene: Partial<OwnScene> | null, index) => {
    const { caption, link } = scene ?? {};
    if (typeof caption === "string" && caption.length <= LONGEST_CAPTION && typeof link === "string")
      return { caption, link };
    throw new Error(`scene ${index + 1} needs a link, and a caption of at most ${LONGEST_CAPTION} characters`);
  });
}
