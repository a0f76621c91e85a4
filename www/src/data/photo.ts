// A user's photograph, as the greys of its central square. The browser decodes it, and turns it upright.

const SIDE = 256;
/** Some browsers shrink a picture by skipping pixels, so it is drawn this many times too large, and then averaged. */
const OVERSAMPLING = 4;
const MOST_PIXELS = 120e6;

/** By its type or its name, as some systems give no type. */
export function isPhoto(name: string, content: Blob): boolean {
  return content.type.startsWith("image/") || /\.(jpe?g|png|gif|webp|avif|bmp|hei[cf]|tiff?|jxl)$/i.test(name);
}

function load(image: HTMLImageElement, url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    image.onload = (): void => resolve();
    image.onerror = (): void =>
      reject(new Error("is damaged, or in a format that this browser cannot show; try JPEG or PNG"));
    image.src = url;
  });
}

function greysOf(image: HTMLImageElement): Uint8Array {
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
  const [{ data }, sums] = [context.getImageData(0, 0, size, size), new Float64Array(SIDE * SIDE)];
  for (let pixel = 0; pixel < size * size; pixel++) {
    const [row, column] = [Math.floor(pixel / size / OVERSAMPLING), Math.floor((pixel % size) / OVERSAMPLING)];
    // The luma of Rec. 601.
    const grey =
      0.299 * (data[4 * pixel] as number) +
      0.587 * (data[4 * pixel + 1] as number) +
      0.114 * (data[4 * pixel + 2] as number);
    sums[row * SIDE + column] = (sums[row * SIDE + column] as number) + grey;
  }
  return Uint8Array.from(sums, (sum) => Math.round(sum / OVERSAMPLING ** 2));
}

/** Throws an Error whose words follow the file's name. */
export async function readPhoto(content: Blob): Promise<Uint8Array> {
  const [image, url] = [new Image(), URL.createObjectURL(content)];
  try {
    // The size is known before the pixels are decoded.
    await load(image, url);
    const { naturalWidth: width, naturalHeight: height } = image;
    if (width * height > MOST_PIXELS) throw new Error(`has ${width} × ${height} pixels, past the limit of 120 million`);
    await image.decode().catch(() => Promise.reject(new Error("is damaged, or too large for this browser")));
    return greysOf(image);
  } finally {
    URL.revokeObjectURL(url);
  }
}
