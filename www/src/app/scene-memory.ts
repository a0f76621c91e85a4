// A lecturer's scenes, as they are now and as they were before each removal. They outlast a reload and a visit to
// another site, because the addresses in the browser's history hold only the scenes of their day.
import type { OwnScene } from "./lesson-format";

const MOST_UNDOS = 20;

export class SceneMemory {
  /** Undefined if the browser has kept nothing. */
  scenes: OwnScene[] | undefined;
  /** What each removal found, and what it left. */
  private removals: [before: OwnScene[], after: OwnScene[]][] = [];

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
  keep(scenes: OwnScene[], removes: boolean): void {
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
  undo(): OwnScene[] {
    const [before = [], after = []] = this.removals.pop() ?? [];
    const isNew = ({ caption, link }: OwnScene): boolean =>
      ![...before, ...after].some((old) => old.caption === caption && old.link === link);
    return [...before, ...(this.scenes ?? []).filter(isNew)];
  }
}
