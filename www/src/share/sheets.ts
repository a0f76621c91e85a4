// A figure's sheet as SVG or PNG, and through the browser's printing as PDF.
import type { Sheet } from "../plot/files";

/** The first of the page's fonts is the one that plots are set in. */
function fontFace(): string {
  const rules = [...document.styleSheets].flatMap((sheet) => (sheet.href ? [] : [...sheet.cssRules]));
  return rules.find((rule) => rule instanceof CSSFontFaceRule && rule.cssText.includes("Page Sans"))?.cssText ?? "";
}

/** It carries its font. */
export function svgFile(sheet: Sheet): Blob {
  const svg = sheet.svg().replace(">", () => `><style>${fontFace()}</style>`);
  return new Blob([svg], { type: "image/svg+xml" });
}

export function pngFile(sheet: Sheet): Promise<Blob | null> {
  return new Promise((resolve) => sheet.canvas().toBlob(resolve));
}

/** Prints it alone, on paper of its own size. Returns the function that lets the page itself be printed again. */
export function printSheet(sheet: Sheet, fileName: string): () => void {
  const paper = Object.assign(document.createElement("div"), { className: "printed" });
  const size = document.createElement("style");
  size.textContent = `@page { size: ${sheet.width}px ${sheet.height}px; margin: 0 }`;
  paper.append(size, new DOMParser().parseFromString(sheet.svg(), "image/svg+xml").documentElement);
  document.body.append(paper);
  // The browser names the file after the title.
  const { title } = document;
  document.title = fileName;
  print();
  return () => {
    paper.remove();
    document.title = title;
  };
}
