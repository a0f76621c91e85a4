// The build replaces each use of this tag with its TeX as MathML.
export type Formula = string & { readonly isFormula: true };

export const tex = (source: TemplateStringsArray): Formula => String.raw(source) as Formula;
