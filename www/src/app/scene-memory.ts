// A lecturer's scenes, as they are now and as they were before each removal. They outlast a reload and a visit to
// another site, because the addresses in the browser's history hold only the scenes of their day.
import { printLesson, type Scene } from "./lesson-format";

const MOST_UNDOS = 20;

export class SceneMemory {
  /** Undefined if the browser has kept nothing. */
  scenes: Scene[] | undefined;
  /** What each removal found, and what it left. */
  private removals: [before: Scene[], after: Scene[]][] = [];

  constructor(private readonly key: string) {
    try {
      const stored = JSON.parse(sessionStorage.getItem(key) ?? "{}");
      Object.assign(this, { scenes: stored.scenes, removals: stored.removals ?? [] });
    } catch {
      // Storage is closed to the page. The address still holds the scenes.
    }
  }

  get canUndo(): boolean {
    return this.removals.length > 0;
  }

  /** A change that `removes` scenes can be undone. */
  keep(scenes: Scene[], removes: boolean): void {
    if (removes && this.scenes?.length) this.removals = [...this.removals.slice(1 - MOST_UNDOS), [this.scenes, scenes]];
    this.scenes = scenes;
    try {
      // If the new text does not fit, the old must not be read either.
      sessionStorage.removeItem(this.key);
      sessionStorage.setItem(this.key, JSON.stringify({ scenes, removals: this.removals }));
    } catch {
      // As above.
    }
  }

  /** The scenes of before the last removal, with any that have been saved or changed since. */
  undo(): Scene[] {
    const [before = [], after = []] = this.removals.pop() ?? [];
    const known = new Set([...before, ...after].map((scene) => printLesson([scene])));
    const isNew = (scene: Scene): boolean => !known.has(printLesson([scene]));
    return [...before, ...(this.scenes ?? []).filter(isNew)];
  }
}
