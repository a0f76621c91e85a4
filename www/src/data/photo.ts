// A user's photograph, as the greys of its central square.
import { decode as decodePng } from "fast-png";
import { extent } from "../plot/ranges";
import { count } from "../ui/format";
import { takeOrientation, upright } from "./orientation";

const SIDE = 256;
/** Some browsers shrink a picture by skipping pixels, so it is drawn this many times too large, and then averaged. */
const OVERSAMPLING = 4;
const MOST_PIXELS = 120e6;
/** A picture is stretched if it uses less than this share of its greys, as a sensor's 12 bits in a file of 16 do. */
const NARROW = 0.26;
const PNG_DEPTH_AT = 24;
const ALWAYS_SHOWN = ["JPEG", "PNG", "GIF", "WebP", "BMP", "SVG", "ICO"];

/** By rows, over `width` × `height`. A grey runs from 0 to 1. */
type Pixels = { width: number; height: number; greyAt(pixel: number): number };

/** The luma of Rec. 601. */
function luma(data: ArrayLike<number>, at: number): number {
  return 0.299 * (data[at] as number) + 0.587 * (data[at + 1] as number) + 0.114 * (data[at + 2] as number);
}

function load(image: HTMLImageElement, url: string, format: string): Promise<void> {
  const cause = ALWAYS_SHOWN.includes(format)
    ? `is damaged: it begins as a ${format} picture, but cannot be shown. Fetch it or save it again`
    : `is a picture in the ${format} format, which this browser cannot show; save it as JPEG or PNG`;
  return new Promise((resolve, reject) => {
    image.onload = (): void => resolve();
    image.onerror = (): void => reject(new Error(cause));
    image.src = url;
  });
}

async function drawnPixels(image: HTMLImageElement): Promise<Pixels> {
  await image.decode().catch(() => Promise.reject(new Error("is damaged, or too large for this browser")));
  const [width, height, size] = [image.naturalWidth || SIDE, image.naturalHeight || SIDE, SIDE * OVERSAMPLING];
  const context = Object.assign(document.createElement("canvas"), { width: size, height: size }).getContext("2d", {
    willReadFrequently: true,
  });
  if (!context) throw new Error("cannot be drawn, as the browser is short of memory");
  // What is transparent becomes white.
  Object.assign(context, { fillStyle: "#fff", imageSmoothingQuality: "high" });
  context.fillRect(0, 0, size, size);
  const scale = size / Math.min(width, height);
  context.drawImage(image, (size - scale * width) / 2, (size - scale * height) / 2, scale * width, scale * height);
  const { data } = context.getImageData(0, 0, size, size);
  return { width: size, height: size, greyAt: (pixel) => luma(data, 4 * pixel) / 255 };
}

/** A canvas would keep only the upper 8 bits of 16. Undefined if they cannot be had. */
function deepPixels(bytes: Uint8Array): Pixels | undefined {
  try {
    const { width, height, channels, data } = decodePng(bytes);
    const greyAt = (pixel: number): number => {
      const grey = channels < 3 ? (data[channels * pixel] as number) : luma(data, channels * pixel);
      const opacity = channels % 2 === 0 ? (data[channels * (pixel + 1) - 1] as number) / 0xffff : 1;
      return (opacity * grey) / 0xffff + 1 - opacity;
    };
    return { width, height, greyAt };
  } catch {
    return undefined;
  }
}

/** Each grey is the mean of the pixels that it covers. */
function centralSquare({ width, height, greyAt }: Pixels): Float64Array {
  const size = Math.min(width, height);
  const covered = (index: number, length: number): [number, number] => {
    const [from, to] = [index, index + 1].map((edge) => Math.floor((length - size) / 2 + (edge * size) / SIDE)) as [
      number,
      number,
    ];
    return [from, Math.max(to, from + 1)];
  };
  return new Float64Array(SIDE * SIDE).map((_, index) => {
    const [[top, bottom], [left, right]] = [covered(Math.floor(index / SIDE), height), covered(index % SIDE, width)];
    let sum = 0;
    for (let row = top; row < bottom; row++)
      for (let column = left; column < right; column++) sum += greyAt(row * width + column);
    return sum / ((bottom - top) * (right - left));
  });
}

export type Photo = { greys: Uint8Array; notice?: string };

function inFullRange(greys: Float64Array, isDeep: boolean): Photo {
  const { from, to } = extent([greys]);
  const isNarrow = to > from && (isDeep ? to - from : to) < NARROW;
  const levels = isDeep ? 0xffff : 0xff;
  const [dark, span] = isNarrow ? [from, to - from] : [0, 1];
  const notice = `uses only the greys ${count(from * levels)} to ${count(to * levels)} of ${count(levels)}, so they are stretched from black to white`;
  return {
    greys: Uint8Array.from(greys, (grey) => Math.round((255 * (grey - dark)) / span)),
    notice: isNarrow ? notice : undefined,
  };
}

/** The words of its notice, and of any Error that it throws, follow the file's name. */
export async function readPhoto(content: Blob, format: string): Promise<Photo> {
  const bytes = new Uint8Array(await content.arrayBuffer());
  const [orientation, parts] = takeOrientation(format, bytes);
  // A browser tells the other formats by their content.
  const [image, url] = [
    new Image(),
    URL.createObjectURL(new Blob(parts, { type: format === "SVG" ? "image/svg+xml" : "" })),
  ];
  try {
    // The size is known before the pixels are decoded.
    await load(image, url, format);
    const { naturalWidth: width, naturalHeight: height } = image;
    if (width * height > MOST_PIXELS) throw new Error(`has ${width} × ${height} pixels, past the limit of 120 million`);
    const deep = format === "PNG" && bytes[PNG_DEPTH_AT] === 16 ? deepPixels(bytes) : undefined;
    return inFullRange(upright(centralSquare(deep ?? (await drawnPixels(image))), orientation), deep !== undefined);
  } finally {
    URL.revokeObjectURL(url);
  }
}
