// The methods that the user has typed, as they are kept in a link.
import { choice, declared, other } from "../state/kinds";
import { keysOf, type Patch } from "../state/state";
import { TEMPLATES, type TemplateId } from "./templates";

/** `code` is as typed, mistakes and all. */
export type OwnMethod = { name: string; code: string; off?: true };

/** One that was removed leaves a null, so that the others keep their colours. */
export type OwnMethods = (OwnMethod | null)[];

/** By place in the list. They name the colours too. */
export const OWN_IDS = ["own1", "own2", "own3", "own4"] as const;
export type OwnId = (typeof OWN_IDS)[number];
export type OwnRun = { id: OwnId; name: string; method: OwnMethod };

export const LONGEST_NAME = 30;
export const LONGEST_CODE = 4000;

/** Never in the middle of a character. */
export const cutName = (name: string): string => name.slice(0, LONGEST_NAME).replace(/[\ud800-\udbff]$/, "");

function printOwnMethods(methods: OwnMethods): string {
  return JSON.stringify(methods.map((method) => method && { name: method.name, code: method.code, off: method.off }));
}

function isOwnMethod(value: Partial<OwnMethod> | null): value is OwnMethod {
  const { name, code, off = true } = value ?? {};
  return typeof name === "string" && typeof code === "string" && code.length <= LONGEST_CODE && (off ?? true) === true;
}

function parseOwnMethods(text: string): OwnMethods | undefined {
  const list: unknown = JSON.parse(text);
  const isEntry = (entry: OwnMethod | null): boolean => entry === null || isOwnMethod(entry);
  if (!Array.isArray(list) || list.length > OWN_IDS.length || !list.every(isEntry)) return undefined;
  return (list as OwnMethods).map((method) => method && { ...method, name: cutName(method.name) });
}

export function isOwnId(id: string): id is OwnId {
  return OWN_IDS.some((own) => own === id);
}

export function ownRuns({ code }: { code: OwnMethods }): OwnRun[] {
  const nameOf = ({ name }: OwnMethod, index: number): string =>
    name.replace(/[\s\p{Cc}]+/gu, " ").trim() || `Method ${index + 1}`;
  return code.flatMap((method, index) =>
    method ? [{ id: OWN_IDS[index] as OwnId, name: nameOf(method, index), method }] : [],
  );
}

export function tickedOwnRuns(state: { code: OwnMethods }): OwnRun[] {
  return ownRuns(state).filter(({ method }) => !method.off);
}

/** Whether the slider can matter to it. */
export function mentions({ code }: OwnMethod, slider: "alpha" | "s"): boolean {
  return new RegExp(`\\b${slider}\\b`).test(code);
}

export function anyMentions(state: { code: OwnMethods }, slider: "alpha" | "s"): boolean {
  return tickedOwnRuns(state).some(({ method }) => mentions(method, slider));
}

const originals = new WeakMap<OwnMethod, OwnMethod>();

/** The same object for all edits of a method. One from a link or from Back starts afresh. */
export function originalOf(method: OwnMethod): OwnMethod {
  return originals.get(method) ?? method;
}

export function withEdit(methods: OwnMethods, id: OwnId, patch: Partial<OwnMethod>): OwnMethods {
  return methods.map((method, index) => {
    if (!method || OWN_IDS[index] !== id) return method;
    const edited = { ...method, ...patch };
    originals.set(edited, originalOf(method));
    return edited;
  });
}

/** The settings that add a copy of the template, under an unused name, and open it. Undefined if there is no room. */
export function withCopy(methods: OwnMethods, template: TemplateId): Patch | undefined {
  const [{ copy, code }, id] = [TEMPLATES[template], OWN_IDS.find((_, index) => !methods[index])];
  const names = [copy, ...OWN_IDS.map((_, index) => `${copy} ${index + 2}`)];
  const name = names.find((each) => methods.every((method) => method?.name !== each)) ?? copy;
  return id && { code: withMethod(methods, id, { name, code }), editor: id };
}

export function withMethod(methods: OwnMethods, id: OwnId, method: OwnMethod | null): OwnMethods {
  const all = OWN_IDS.map((other, index) => (other === id ? method : (methods[index] ?? null)));
  return all.slice(0, all.findLastIndex(Boolean) + 1);
}

function describeOwnMethods(code: OwnMethods): string {
  const names = ownRuns({ code }).map(({ name }) => `“${name}”`);
  return `the ${names.length === 1 ? "method" : "methods"} ${names.join(", ")}`;
}

export const CODE_SETTINGS = declared({
  code: other<OwnMethods>([], {
    label: "Your own methods",
    expects: "up to four methods of at most 4,000 characters, as this page writes them",
    print: printOwnMethods,
    parse: parseOwnMethods,
    writing: {
      describe: describeOwnMethods,
      pieces: (code) => ownRuns({ code }).map(({ method }) => JSON.stringify([method.name, method.code])),
    },
  }),
  editor: choice("closed", ["closed", ...keysOf(TEMPLATES), ...OWN_IDS], { label: "Editor" }),
});
