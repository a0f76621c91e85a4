// The build replaces each use of this tag with its TeX as MathML, which has that TeX as its `alttext`.
export type Formula = string & { readonly isFormula: true };

export const tex = (source: TemplateStringsArray): Formula => String.raw(source) as Formula;

export function texOf(formula: Formula): string {
  const source = /alttext="([^"]*)"/.exec(formula)?.[1] ?? formula;
  return source.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)));
}
