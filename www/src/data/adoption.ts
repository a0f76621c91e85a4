// Making other data the problem, with a λ that suits them.
import { Question } from "../solver/question";
import type { Scheduler } from "../solver/scheduler";
import { keepFile, type OpenFile } from "../state/files";
import { bytesOf, isPicture, isTable, problemOf } from "../state/requests";
import { DEFAULTS, defaultsFor, pick, type State } from "../state/settings";
import type { Store } from "../state/store";
import { rounded } from "../ui/format";

/** New data start at this share of their λ_max. */
const FIRST_LAMBDA = 0.02;

export class Adoption {
  private readonly lambdaMax: Question<"lambdaMax">;

  constructor(
    private readonly store: Store,
    scheduler: Scheduler,
  ) {
    this.lambdaMax = new Question(scheduler, "lambdaMax");
  }

  /** A λ among the `settings` is kept. `done` is given the solver's refusal, if there is one. */
  adopt(settings: Partial<State>, file: OpenFile | undefined, done: (refusal?: string) => void): void {
    const { store } = this;
    const { data = store.state.data } = settings;
    const fresh = pick(DEFAULTS, ["table", "columns", "loss", "ridge", "lower", "upper", "nonzeros"]);
    // A picture has a race of its own size.
    const isOtherKind = isPicture({ data }) !== isPicture(store.state);
    const patch = {
      ...fresh,
      ...(isOtherKind && pick(defaultsFor(data), ["runs", "budget", "y", "at", "pin", "blur"])),
      ...(store.file?.budget === store.state.budget && { budget: defaultsFor(data).budget }),
      ...(file?.budget && file.budget < store.state.budget && { budget: file.budget }),
      ...settings,
    };
    const state = { ...store.state, ...patch };
    const finish = (found: Partial<State>): void => {
      const { view } = store.state;
      // These have problems of their own, and only the race shows pictures.
      if (view === "geometry" || view === "games" || (isPicture(state) && view !== "race"))
        store.openView("race", { ...found, lesson: 0 });
      else store.set({ ...found, ...(view === "paper" && isTable(state) && { experiment: "table" }) });
      done();
    };
    this.cancel();
    if (state.data === "simulated") finish({ ...patch, lambda: DEFAULTS.lambda });
    else if (isPicture(state)) {
      const table = file ? keepFile(store.files, file) : store.files.get(state.table)?.isPhoto ? state.table : "";
      finish({ ...(data !== store.state.data && pick(defaultsFor(data), ["lambda", "blur"])), ...patch, table });
    } else {
      this.lambdaMax.ask([problemOf(state, file)], bytesOf(state, file), ({ value, error }) => {
        if (value === undefined) return done(error ?? "");
        const table = file ? keepFile(store.files, file, settings.table) : "";
        finish({ lambda: rounded(FIRST_LAMBDA * value, 2), ...patch, table });
      });
    }
  }

  cancel(): void {
    this.lambdaMax.cancel();
  }
}
