// Entering a race from a state, and the pinned race that it is compared with.
import { type Heat, Race, type Trace } from "../../solver/race";
import { racingRuns } from "../../state/availability";
import type { OpenFile } from "../../state/files";
import { parseLink, printLink } from "../../state/link";
import { bytesOf, problemOf, racerOf } from "../../state/requests";
import type { RunId } from "../../state/runs";
import { differences, PROBLEM_KEYS, RUN_KEYS, type State } from "../../state/settings";
import type { Store } from "../../state/store";
import { equation } from "../../ui/format";

export function enter(race: Race<State>, state: State, file: OpenFile | undefined, sparesCore: boolean): void {
  const problem = problemOf(state, file);
  const lanes = racingRuns(state).map((run) => ({ problem, racer: racerOf(state, run) }));
  race.enter(lanes, state.budget, sparesCore, state, bytesOf(state, file));
}

export function entries(heat: Heat<State> | undefined): [RunId, Trace][] {
  const runs = heat ? racingRuns(heat.context) : [];
  return heat?.traces.map((trace, lane) => [runs[lane] as RunId, trace]) ?? [];
}

/** The link holds the pinned race's settings, so whoever opens it gets the ghost too. */
export class Pinned {
  readonly race: Race<State>;
  private link: string | null = null;

  constructor(
    private readonly store: Store,
    redraw: () => void,
  ) {
    this.race = new Race(() => {
      if (this.race.isFinished) this.race.release();
      redraw();
    });
  }

  toggle(current: Race<State>): void {
    const { state } = this.store;
    const pin = state.pin === null ? printLink(state, [...PROBLEM_KEYS, ...RUN_KEYS, "runs"]) : null;
    if (pin !== null && (current.isFinished || (current.isPaused && !current.isPending))) {
      this.link = pin;
      this.race.heat = structuredClone(current.heat);
    }
    this.store.set({ pin });
  }

  /** A pinned race that has to be run waits until the cores are free. */
  update(state: State, mayRun: boolean): void {
    if (state.pin === this.link) return;
    this.race.release();
    this.race.heat = undefined;
    this.link = mayRun ? state.pin : null;
    if (this.link === null) return;
    const { files } = this.store;
    const pinned = parseLink(this.link, files).state;
    enter(this.race, pinned, files.get(pinned.table), true);
  }

  /** What sets it apart from the curves beside it. */
  label(drawn: State): string {
    const pinned = this.race.heat?.context;
    if (!pinned) return "";
    const changed = differences(pinned, drawn, [...PROBLEM_KEYS, ...RUN_KEYS]).map((key) => equation(pinned, key));
    return changed.length > 0 ? `Pinned: ${changed.join(", ")}` : "Pinned: now change something";
  }
}
