// The built-in runs and the user's methods as one list, for any view that races them.
import { type OwnId, type OwnMethod, originalOf, tickedOwnRuns } from "../methods/own-methods";
import { type RunId, runName } from "../methods/runs";
import { asGiven, type Mark, type Style } from "../plot/drawing";
import { runStyle } from "../plot/legend";
import { isMistake, type Result } from "../solver/protocol";
import type { State } from "../state/state";

/** `Id` names a built-in run. */
export type Racer<Id extends string> = { id: Id | OwnId; name: string; style: Style; method: Id | OwnMethod };
/** `isStale` marks the last good run of a method that now has a mistake. */
export type Finisher<Id extends string, Value> = Racer<Id> & { trace: Value; isStale: boolean };

/** `verdict` stands beside the method's name. */
export type Mistake = { code: string; words: string; verdict: string; hasStandIn: boolean };
export type Mistakes = Partial<Record<OwnId, Mistake>>;

export type Collected<Id extends string, Value> = { runs: Finisher<Id, Value>[]; mistakes: Mistakes };
export type Outcome<Value> = Pick<Result<Value>, "value" | "error">;
type GoodRun<Value> = { code: string; setUp: string | undefined; value: Value };

/** The user's curves are this much wider and drawn underneath, so that an unchanged copy leaves both in sight. */
const WIDER = 1;

/** `ownStep` is α·L, for the name of a run that takes it. */
export function builtInRacer(id: RunId, ownStep: number): Racer<RunId> {
  return { id, method: id, name: runName(id, ownStep), style: runStyle(id, ownStep) };
}

/** `look` is the shape and width of the built-in curves. */
export function ownRacers(
  state: State,
  look: Pick<Style, "shape"> & { size: number },
): (Racer<never> & { method: OwnMethod })[] {
  return tickedOwnRuns(state).map(({ id, name, method }) => {
    return { id, name, method, style: { ...look, colour: id, size: look.size + WIDER, text: name } };
  });
}

export const isOwn = ({ method }: Racer<string>): boolean => typeof method !== "string";

/** Each run's marks, with the user's underneath. Those that a scene gives stay in sight during its question. */
export function marksOfEach<Run extends Racer<string>>(
  { staging }: State,
  runs: Run[],
  marks: (run: Run) => Mark[],
): Mark[] {
  const ownFirst = runs.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a)));
  return ownFirst.flatMap((run) => (staging?.given?.includes(run.id) ? asGiven(marks(run)) : marks(run)));
}

export function attempt<Value>(run: () => Value): Outcome<Value> {
  try {
    return { value: run() };
  } catch (error) {
    if (error instanceof Error && isMistake(error.message)) return { error: error.message };
    throw error;
  }
}

/** Keeps the last good run of each of the user's methods, which stays in sight while its text has a mistake. */
export class LastGoodRuns<Value> {
  /** The latest first. A run may meet its mistake late, so the one before is kept too. */
  private readonly good = new WeakMap<OwnMethod, GoodRun<Value>[]>();

  constructor(private readonly verdict = "has a mistake") {}

  /**
   * The racers that have something to show. An earlier run stands in only if it had the same `setUp`. Without a
   * `setUp`, runs are taken to be cheap, and the earlier text is run again.
   */
  collect<Id extends string>(
    racers: Racer<Id>[],
    outcomeOf: (racer: Racer<Id>) => Outcome<Value> | undefined,
    setUp?: string,
  ): Collected<Id, Value> {
    const mistakes: Mistakes = {};
    const runs = racers.flatMap((racer): Finisher<Id, Value>[] => {
      const [{ method }, { value, error } = {}] = [racer, outcomeOf(racer)];
      if (typeof method === "string") return value === undefined ? [] : [{ ...racer, trace: value, isStale: false }];
      const earlier = (this.good.get(originalOf(method)) ?? []).filter(({ code }) => code !== method.code);
      if (value !== undefined) {
        this.good.set(originalOf(method), [{ code: method.code, setUp, value }, ...earlier.slice(0, 1)]);
        return [{ ...racer, trace: value, isStale: false }];
      }
      if (!isMistake(error)) return [];
      this.good.set(originalOf(method), earlier);
      const good = earlier.find((run) => run.setUp === setUp);
      const trace =
        good && setUp === undefined
          ? outcomeOf({ ...racer, method: { ...method, code: good.code } })?.value
          : good?.value;
      mistakes[racer.id as OwnId] = {
        code: method.code,
        words: error.replace("code: ", ""),
        verdict: this.verdict,
        hasStandIn: trace !== undefined,
      };
      const name = `${racer.name} (last good)`;
      return trace === undefined
        ? []
        : [{ ...racer, name, style: { ...racer.style, text: name, opacity: 0.55 }, trace, isStale: true }];
    });
    return { runs, mistakes };
  }

  /** The same, for runs that are made in the frame that draws them. There are none if a typed function has no value at the start. */
  run<Id extends string>(racers: Racer<Id>[], traceOf: (method: Racer<Id>["method"]) => Value): Collected<Id, Value> {
    try {
      return this.collect(racers, ({ method }) => attempt(() => traceOf(method)));
    } catch (error) {
      if (error instanceof Error && error.message.startsWith("start: ")) return { runs: [], mistakes: {} };
      throw error;
    }
  }
}
