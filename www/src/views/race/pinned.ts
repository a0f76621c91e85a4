// The pinned race, which the current one is compared with. The link holds its settings, so it can be run again.
import { Follower, type Snapshot } from "../../follow/follower";
import { parseLink, printLink } from "../../state/link";
import { tickedOwnRuns } from "../../state/own-methods";
import { differences, PROBLEM_KEYS, RUN_KEYS, type State } from "../../state/settings";
import { equation } from "../../ui/format";
import type { ViewContext } from "../view";
import { aboveBound, isUncertified } from "./lower-bound";
import { bracketIn, type Entry, entries, type RacePlan, racePlan } from "./plan";

export class Pinned {
  readonly race: Follower<RacePlan>;

  constructor(private readonly context: ViewContext) {
    const { scheduler, store, redraw } = context;
    this.race = new Follower(scheduler, (state) => racePlan(state, store.files), redraw);
  }

  toggle(): void {
    const { store } = this.context;
    store.set({
      pin: store.state.pin === null ? printLink(store.state, [...PROBLEM_KEYS, ...RUN_KEYS, "runs", "code"]) : null,
    });
  }

  /** A pinned race that has to be run waits until the cores are free. */
  update({ pin, x, y }: State): void {
    if (pin === null) this.race.release();
    else {
      const state = { ...parseLink(pin, this.context.store.files).state, x, y };
      this.race.follow(state, undefined, { priority: "later", sparesCore: true });
    }
    if (pin === null || this.race.isPending) this.race.shown = undefined;
  }

  /** The settings in which it differs from the curves beside it: its own values, and theirs. */
  contrast(drawn: State): [string[], string[]] {
    const pinned = this.race.shown?.state ?? drawn;
    const isHeld = pinned.nonzeros !== null && drawn.nonzeros !== null;
    // The table's label stands for its columns too, and held nonzeros for λ.
    const keys = [...PROBLEM_KEYS, ...RUN_KEYS].filter(
      (key) => key !== "columns" && key !== (isHeld ? "lambda" : "nonzeros"),
    );
    const changed = differences(pinned, drawn, keys);
    return [changed.map((key) => equation(pinned, key)), changed.map((key) => equation(drawn, key))];
  }

  /** On the same problem, the two races are measured from one lower bound: that of the runs `beside` it. */
  runs(race: Snapshot<RacePlan>, beside: Entry[]): Entry[] {
    const { shown } = this.race;
    const isSame =
      shown &&
      isUncertified(shown.state, shown.facts) &&
      differences(shown.state, race.state, PROBLEM_KEYS).length === 0;
    return isSame ? aboveBound(entries(shown), bracketIn(race, beside).lower) : entries(shown);
  }

  /** Whether the pinned race had other texts of typed methods. */
  hasOtherCode(drawn: State): boolean {
    const texts = (state: State): string[] => tickedOwnRuns(state).map(({ method }) => method.code);
    return texts(this.race.shown?.state ?? drawn).some((code) => !texts(drawn).includes(code));
  }

  label(drawn: State): string {
    const changes = [...this.contrast(drawn)[0], ...(this.hasOtherCode(drawn) ? ["the earlier code"] : [])];
    return `Pinned: ${changes.join(", ") || "now change something"}`;
  }
}
