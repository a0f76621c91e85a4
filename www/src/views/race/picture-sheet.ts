// The pictures on one sheet, for export: five to a row, with their captions.
import type { Sheet } from "../../plot/files";
import { type Colour, FONT, forText, PALETTES } from "../../plot/palette";
import type { Restoration } from "../../solver/types";

export type Picture = { name: string; colour: Colour; greys: Restoration["greys"]; remark: string };

export function paint(canvas: HTMLCanvasElement, greys: Picture["greys"]): HTMLCanvasElement {
  const side = Math.sqrt(greys.length);
  const image = new ImageData(side, side);
  const pixels = new Uint32Array(image.data.buffer);
  for (let k = 0; k < greys.length; k++) pixels[k] = 0xff000000 | (0x010101 * (greys[k] as number));
  if (canvas.width !== side) Object.assign(canvas, { width: side, height: side });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** In CSS pixels. */
const [SIDE, GAP, LINE, FONT_SIZE] = [256, 8, 20, 15];
const PNG_SCALE = 2;
const MOST_ACROSS = 5;

/** A text stands on its line, centred on `x`. */
type Page = {
  width: number;
  height: number;
  images: { source: HTMLCanvasElement; x: number; y: number }[];
  texts: { text: string; fill: string; x: number; y: number; size: number }[];
};

function laidOut(pictures: Picture[], parameters: string): Page {
  const [across, wide, high] = [Math.min(MOST_ACROSS, pictures.length), SIDE + GAP, SIDE + 2 * LINE + 2 * GAP];
  const [width, height] = [GAP + across * wide, high * Math.ceil(pictures.length / across) + (parameters ? LINE : 0)];
  const page: Page = { width, height, images: [], texts: [] };
  const write = (text: string, colour: Colour, x: number, y: number, room: number): void => {
    // A letter takes up to 0.55 em on average.
    const size = Math.min(FONT_SIZE, room / (0.55 * text.length));
    page.texts.push({ text, fill: forText(PALETTES.light, colour), x, y, size });
  };
  pictures.forEach(({ name, colour, greys, remark }, index) => {
    const [x, y] = [GAP + (index % across) * wide, GAP + Math.floor(index / across) * high];
    page.images.push({ source: paint(document.createElement("canvas"), greys), x, y });
    write(name, colour, x + SIDE / 2, y + SIDE + LINE, SIDE);
    write(remark, "muted", x + SIDE / 2, y + SIDE + 2 * LINE, SIDE);
  });
  if (parameters) write(parameters, "muted", width / 2, height - GAP, width - GAP);
  return page;
}

function asCanvas({ width, height, images, texts }: Page): HTMLCanvasElement {
  const canvas = document.createElement("canvas");
  Object.assign(canvas, { width: PNG_SCALE * width, height: PNG_SCALE * height });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  context.scale(PNG_SCALE, PNG_SCALE);
  Object.assign(context, { fillStyle: PALETTES.light.ground, textAlign: "center" });
  context.fillRect(0, 0, width, height);
  for (const { source, x, y } of images) context.drawImage(source, x, y, SIDE, SIDE);
  for (const { text, fill, x, y, size } of texts) {
    Object.assign(context, { fillStyle: fill, font: `${size}px ${FONT}` });
    context.fillText(text, x, y);
  }
  return canvas;
}

function svgElement(name: string, attributes: object, ...children: (Node | string)[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

function asSvg({ width, height, images, texts }: Page): string {
  const svg = svgElement(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT, "text-anchor": "middle" },
    svgElement("rect", { width, height, fill: PALETTES.light.ground }),
    ...images.map(({ source, x, y }) =>
      svgElement("image", { x, y, width: SIDE, height: SIDE, href: source.toDataURL() }),
    ),
    ...texts.map(({ text, size, ...place }) => svgElement("text", { ...place, "font-size": size }, text)),
  );
  return new XMLSerializer().serializeToString(svg);
}

export function sheetOfPictures(pictures: Picture[], parameters: string): Sheet {
  const page = laidOut(pictures, parameters);
  return { width: page.width, height: page.height, svg: () => asSvg(page), canvas: () => asCanvas(page) };
}
