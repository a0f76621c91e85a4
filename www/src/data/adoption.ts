// Making other data the problem, with a λ that suits them.
import { signal } from "@preact/signals";
import type { PageStore } from "../app/page-store";
import { DEFAULTS, SETTINGS } from "../app/settings";
import { defaultsFor } from "../problems/link";
import { problemIn } from "../problems/list";
import { problemJob } from "../problems/requests";
import type { Scheduler } from "../solver/scheduler";
import { keepFile, type OpenFile } from "../state/files";
import { type Patch, pick, type State } from "../state/state";
import { rounded } from "../ui/format";
import { VIEWS } from "../views";

/** New data start at this share of their λ_max. */
const FIRST_LAMBDA = 0.02;

/** What changes, besides the data themselves. */
function startingAfresh(before: State, data: State["data"], file: OpenFile | undefined): Patch {
  const [problem, defaults] = [problemIn({ data }), defaultsFor(data, SETTINGS)];
  const [entering = [], leaving = []] = [problem.ownKeys, problemIn(before).ownKeys];
  const reset = [...entering, ...leaving].filter((key) => entering.includes(key) !== leaving.includes(key));
  return {
    ...pick(DEFAULTS, ["table", "columns", "loss", "ridge", "lower", "upper", "nonzeros"]),
    ...pick(defaults, reset),
    ...(before.files.get(before.table)?.budget === before.budget && pick(defaults, ["budget"])),
    ...(file?.budget && file.budget < before.budget && { budget: file.budget }),
    ...(data !== before.data && problem.start),
  };
}

export class Adoption {
  /** The problem that has been chosen, while a λ for it is being found. */
  readonly awaited = signal<State["data"] | undefined>(undefined);
  /** The label of the user's file that the problems of each kind last had. */
  private readonly lastFiles = new Map<OpenFile["kind"] | undefined, string>();
  private stopAsking: (() => void) | undefined;

  constructor(
    private readonly store: PageStore,
    private readonly scheduler: Scheduler,
  ) {}

  /** A λ among the `settings` is kept. `done` is given the solver's refusal, if there is one. */
  adopt(data: State["data"], settings: Patch, file: OpenFile | undefined, done?: (refusal?: string) => void): void {
    const [before, problem] = [this.store.now, problemIn({ data })];
    const patch = { ...startingAfresh(before, data, file), ...settings, data };
    this.lastFiles.set(problemIn(before).takes, before.table);
    const finish = (found: Patch): void => {
      const last = (problem.takes && this.lastFiles.get(problem.takes)) ?? "";
      const table = file ? keepFile(before.files, file, settings.table) : before.files.has(last) ? last : "";
      this.show({ ...found, ...patch, table });
    };
    this.cancel();
    if (problem.start.lambda !== undefined) {
      finish({});
      done?.();
      return;
    }
    const trial = { ...before, ...patch, table: "", files: new Map(file && [["", file]]) };
    this.awaited.value = problem.needsFile ? undefined : data;
    this.stopAsking = this.scheduler.ask(problemJob("lambdaMax", trial), ({ value, error }) => {
      this.awaited.value = undefined;
      if (value !== undefined) finish({ lambda: rounded(FIRST_LAMBDA * value, 2) });
      done?.(error);
    });
  }

  cancel(): void {
    this.stopAsking?.();
    this.awaited.value = undefined;
  }

  /** In the view that is open, if that can show it. */
  private show(problem: Patch): void {
    const { store } = this;
    const toShowIt = VIEWS[store.now.view].toShowProblem?.({ ...store.now, ...problem });
    if (toShowIt) store.set({ ...problem, ...toShowIt });
    else store.openView(DEFAULTS.view, { ...problem, lesson: 0 });
  }
}
