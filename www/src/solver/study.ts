// One question to the solver, asked again whenever its arguments change.
import { Crew } from "./crew";
import type { Questions } from "./types";

export class Study<Name extends keyof Questions, Context = unknown> {
  /** The latest answer, with the context in which its question was asked. */
  answer: { value: ReturnType<Questions[Name]>; context: Context } | undefined;
  error: string | undefined;
  /** Whether the answer, or the error, is not yet that of the latest question. */
  isPending = false;
  private readonly crew = new Crew();
  private asked: { key: string; file: Uint8Array | undefined; context: Context } | undefined;

  constructor(
    private readonly name: Name,
    private readonly onChange: () => void,
  ) {}

  ask(args: Parameters<Questions[Name]>, context: Context, file?: Uint8Array): void {
    const asked = { key: JSON.stringify(args), file, context };
    if (asked.key === this.asked?.key && file === this.asked.file) {
      // The same question may go by another name now.
      this.asked.context = context;
      if (this.answer && !this.isPending) this.answer.context = context;
      return;
    }
    this.asked = asked;
    this.isPending = true;
    const settle = (answer: typeof this.answer, error: string | undefined): void => {
      Object.assign(this, { answer, error, isPending: this.asked !== asked });
      this.onChange();
    };
    this.crew.submit({
      file,
      tasks: () => [{ kind: "question", name: this.name, args }],
      receive: ([first]) => {
        if (first?.[1].kind === "answer")
          settle({ value: first[1].value as ReturnType<Questions[Name]>, context: asked.context }, undefined);
      },
      fail: (message) => settle(undefined, message),
    });
  }

  /** Frees the worker and forgets the answer. */
  release(): void {
    this.crew.dismiss();
    Object.assign(this, { answer: undefined, error: undefined, isPending: false, asked: undefined });
  }
}
