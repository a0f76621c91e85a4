// The methods that the user has typed, as they are kept in a link.

/** `code` is as typed, mistakes and all. */
export type OwnMethod = { name: string; code: string; off?: true };

/** By place in the list. They name the colours too. */
export const OWN_IDS = ["own1", "own2", "own3", "own4"] as const;
export type OwnId = (typeof OWN_IDS)[number];
export type OwnRun = { id: OwnId; name: string; method: OwnMethod };

export const LONGEST_NAME = 30;
export const LONGEST_CODE = 4000;

export function printOwnMethods(methods: OwnMethod[]): string {
  return JSON.stringify(methods.map(({ name, code, off }) => ({ name, code, off })));
}

function isOwnMethod(value: Partial<OwnMethod> | null): value is OwnMethod {
  const fits = (text: unknown, longest: number): boolean => typeof text === "string" && text.length <= longest;
  return fits(value?.name, LONGEST_NAME) && fits(value?.code, LONGEST_CODE) && (value?.off ?? true) === true;
}

export function parseOwnMethods(text: string): OwnMethod[] | undefined {
  try {
    const list: unknown = JSON.parse(text);
    return Array.isArray(list) && list.length <= OWN_IDS.length && list.every(isOwnMethod) ? list : undefined;
  } catch {
    return undefined;
  }
}

export function isOwnId(id: string): id is OwnId {
  return OWN_IDS.some((own) => own === id);
}

export function ownRuns({ code }: { code: OwnMethod[] }): OwnRun[] {
  const nameOf = ({ name }: OwnMethod, index: number): string =>
    name.replace(/[\s\p{Cc}]+/gu, " ").trim() || `Method ${index + 1}`;
  return code.map((method, index) => ({ id: OWN_IDS[index] as OwnId, name: nameOf(method, index), method }));
}

export function tickedOwnRuns(state: { code: OwnMethod[] }): OwnRun[] {
  return ownRuns(state).filter(({ method }) => !method.off);
}

/** Whether the slider can matter to it. */
export function mentions({ code }: OwnMethod, slider: "alpha" | "s"): boolean {
  return new RegExp(`\\b${slider}\\b`).test(code);
}

export function anyMentions(state: { code: OwnMethod[] }, slider: "alpha" | "s"): boolean {
  return tickedOwnRuns(state).some(({ method }) => mentions(method, slider));
}

const originals = new WeakMap<OwnMethod, OwnMethod>();

/** The same object for all edits of a method. One from a link or from Back starts afresh. */
export function originalOf(method: OwnMethod): OwnMethod {
  return originals.get(method) ?? method;
}

export function withEdit(methods: OwnMethod[], id: OwnId, patch: Partial<OwnMethod>): OwnMethod[] {
  return methods.map((method, index) => {
    if (OWN_IDS[index] !== id) return method;
    const edited = { ...method, ...patch };
    originals.set(edited, originalOf(method));
    return edited;
  });
}
