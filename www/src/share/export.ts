// The dialog that saves figures, numbers and the page itself.
import { drawFigure, figureToSvg } from "../../generated/solver.js";
import { type Figure, forPlotter } from "../plot/figure";
import { PALETTES } from "../plot/palette";
import { readerBlock } from "../solver/page-modules";
import { printLink } from "../state/link";
import type { Store } from "../state/store";
import { button, dialog, h, replace } from "../ui/dom";
import type { View } from "../views/view";
import { toCsv } from "./csv";
import { download, fileNameFor } from "./deliver";

/** On white whatever the theme, in a slide's proportions. */
function forPrint(figure: Figure): ReturnType<typeof forPlotter> {
  const size = figure.square || figure.equalUnits ? { width: 720, height: 800 } : { width: 960, height: 600 };
  return forPlotter(figure, { ...size, fontSize: 16, weight: 1.15, palette: PALETTES.light }, true);
}

function saveSvg(figure: Figure): void {
  download(fileNameFor(figure.title, "svg"), new Blob([figureToSvg(forPrint(figure))], { type: "image/svg+xml" }));
}

function savePng(figure: Figure): void {
  const canvas = h("canvas");
  drawFigure(canvas, forPrint(figure), 3);
  saveCanvas(canvas, fileNameFor(figure.title, "png"));
}

function saveCanvas(canvas: HTMLCanvasElement | undefined, name: string): void {
  canvas?.toBlob((image) => image && download(name, image));
}

/** `pristine` is the document as it was loaded, up to the reader. Returns the function that opens the dialog for a view. */
export function exportDialog(pristine: Element, store: Store): (view: View) => void {
  const list = h("ul", { class: "offers" });
  const element = dialog("Export", list);
  const offer = (name: string, ...buttons: HTMLElement[]): HTMLElement =>
    h("li", {}, h("span", {}, name), h("div", { class: "buttons" }, ...buttons));
  const saver = (name: string, format: string, save: () => void): HTMLElement =>
    button(format, save, { "aria-label": `${name} as ${format}` });
  const savePage = async (): Promise<void> => {
    const page = pristine.cloneNode(true) as Element;
    page.setAttribute("data-link", printLink(store.state));
    page.querySelector("body")?.append((await readerBlock).cloneNode(true));
    download("extragradient.html", new Blob([`<!doctype html>\n${page.outerHTML}`], { type: "text/html" }));
  };

  return (view) => {
    const figures = view
      .plots()
      .flatMap((plot) => (plot.figure ? [{ title: plot.figure.title, latest: () => plot.figure as Figure }] : []));
    replace(
      list,
      ...figures.map(({ title, latest }) =>
        offer(
          title,
          saver(title, "SVG", () => saveSvg(latest())),
          saver(title, "PNG", () => savePng(latest())),
        ),
      ),
      view.picture?.() &&
        offer(
          "The pictures",
          saver("The pictures", "PNG", () => saveCanvas(view.picture?.(), "pictures.png")),
        ),
      ...view.csvTables().map(({ name, rows }) =>
        offer(
          `The numbers: ${name}`,
          saver(name, "CSV", () => download(`${name}.csv`, new Blob([toCsv(rows())], { type: "text/csv" }))),
        ),
      ),
      offer(
        "The whole page with these settings and your scenes, as one file that works offline",
        button("Save this page", savePage),
      ),
    );
    element.showModal();
  };
}
