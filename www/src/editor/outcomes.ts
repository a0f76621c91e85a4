// What a view's typed methods came to: the mistake in each, and its last good run, which stays while the user types.
import { isMistake, type Result } from "../solver/protocol";
import { type OwnId, type OwnMethod, type OwnRun, originalOf } from "../state/own-methods";

/** `isStale` marks the run of an earlier text. */
export type Outcome<Value> = { value: Value; isStale: boolean };

type Good = { code: string; setUp: string; value: unknown };

export function shownName({ name }: OwnRun, { isStale }: Outcome<unknown>): string {
  return isStale ? `${name} (last good)` : name;
}

export class Outcomes {
  /** The latest first. A run may meet its mistake late, so the one before is kept too. */
  private readonly good = new WeakMap<OwnMethod, Good[]>();
  private readonly mistakes = new Map<OwnId, { code: string; words: string; hasStandIn: boolean }>();

  /** Of the text as it now is. */
  mistakeIn({ id, method }: OwnRun): { words: string; hasStandIn: boolean } | undefined {
    const mistake = this.mistakes.get(id);
    return mistake?.code === method.code && !method.off ? mistake : undefined;
  }

  /** For a run in a worker. An earlier one stands in only if it had the same `setUp`. */
  ofResult<Value>(run: OwnRun, result: Result<Value> | undefined, setUp: string): Outcome<Value> | undefined {
    if (result?.value !== undefined) return this.succeed(run, result.value, setUp);
    if (!isMistake(result?.error)) return undefined;
    const earlier = this.earlier(run).find((good) => good.setUp === setUp);
    return this.fail(run, result.error, earlier?.value as Value | undefined);
  }

  /** For a run that is made at once, so that the last good text can be run again. */
  ofCall<Value>(run: OwnRun, call: (method: OwnMethod) => Value): Outcome<Value> | undefined {
    const attempt = (code: string): Pick<Result<Value>, "value" | "error"> => {
      try {
        return { value: call({ ...run.method, code }) };
      } catch (error) {
        if (error instanceof Error && isMistake(error.message)) return { error: error.message };
        throw error;
      }
    };
    const { value, error = "" } = attempt(run.method.code);
    if (value !== undefined) return this.succeed(run, value, "");
    const [earlier] = this.earlier(run);
    return this.fail(run, error, earlier && attempt(earlier.code).value);
  }

  /** Forgets any run of the present text. */
  private earlier({ method }: OwnRun): Good[] {
    const others = (this.good.get(originalOf(method)) ?? []).filter(({ code }) => code !== method.code);
    this.good.set(originalOf(method), others);
    return others;
  }

  private succeed<Value>(run: OwnRun, value: Value, setUp: string): Outcome<Value> {
    const { code } = run.method;
    this.good.set(originalOf(run.method), [{ code, setUp, value }, ...this.earlier(run).slice(0, 1)]);
    this.mistakes.delete(run.id);
    return { value, isStale: false };
  }

  private fail<Value>({ id, method }: OwnRun, error: string, value: Value | undefined): Outcome<Value> | undefined {
    this.mistakes.set(id, { code: method.code, words: error.replace("code: ", ""), hasStandIn: value !== undefined });
    return value === undefined ? undefined : { value, isStale: true };
  }
}
