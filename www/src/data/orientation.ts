// Turning a picture upright by its EXIF. All browsers do that for a JPEG, but only some for a WebP or a PNG.

const ORIENTATION_TAG = 0x112;
const UPRIGHT = 1;

/** Where a format's chunks start, where a chunk has its name and its length, and what it takes besides its content. */
const CONTAINERS: Record<
  string,
  { first: number; name: number; length: number; isLittleEndian: boolean; size(length: number): number }
> = {
  WebP: { first: 12, name: 0, length: 4, isLittleEndian: true, size: (length) => 8 + length + (length % 2) },
  PNG: { first: 8, name: 4, length: 0, isLittleEndian: false, size: (length) => 12 + length },
};

const lettersAt = (bytes: Uint8Array, from: number): string => String.fromCharCode(...bytes.subarray(from, from + 4));

function orientationIn(exif: Uint8Array): number {
  const tiff = exif.subarray(lettersAt(exif, 0) === "Exif" ? 6 : 0);
  const [view, isLittleEndian] = [new DataView(tiff.buffer, tiff.byteOffset, tiff.length), tiff[0] === 0x49];
  try {
    const directory = view.getUint32(4, isLittleEndian);
    const entries = Array.from(
      { length: view.getUint16(directory, isLittleEndian) },
      (_, index) => directory + 2 + 12 * index,
    );
    const entry = entries.find((place) => view.getUint16(place, isLittleEndian) === ORIENTATION_TAG);
    return entry === undefined ? UPRIGHT : view.getUint16(entry + 8, isLittleEndian);
  } catch {
    // Damaged EXIF need not spoil the picture.
    return UPRIGHT;
  }
}

/** The orientation that is left to us, with the file's parts less the EXIF, so that no browser turns it as well. */
export function takeOrientation(
  format: string,
  bytes: Uint8Array<ArrayBuffer>,
): [orientation: number, parts: Uint8Array<ArrayBuffer>[]] {
  const [container, view] = [CONTAINERS[format], new DataView(bytes.buffer)];
  for (let place = container?.first ?? 0; container && place + 8 <= bytes.length; ) {
    const length = view.getUint32(place + container.length, container.isLittleEndian);
    const end = place + container.size(length);
    if (lettersAt(bytes, place + container.name).toUpperCase() === "EXIF") {
      const parts = [bytes.slice(0, place), bytes.subarray(end)] as const;
      // A WebP gives its own length.
      if (container.isLittleEndian)
        new DataView(parts[0].buffer).setUint32(4, parts[0].length + parts[1].length - 8, true);
      return [orientationIn(bytes.subarray(place + 8, place + 8 + length)), [...parts]];
    }
    place = end;
  }
  return [UPRIGHT, [bytes]];
}

/** Of a square, by rows. */
export function upright(greys: Float64Array, orientation: number): Float64Array {
  const side = Math.sqrt(greys.length);
  const [isTransposed, flipsAcross, flipsDown] = [
    [5, 6, 7, 8],
    [2, 3, 7, 8],
    [3, 4, 6, 7],
  ].map((which) => which.includes(orientation));
  return greys.map((_, pixel) => {
    const [row, column] = [Math.floor(pixel / side), pixel % side];
    const [down, across] = isTransposed ? [column, row] : [row, column];
    return greys[(flipsDown ? side - 1 - down : down) * side + (flipsAcross ? side - 1 - across : across)] as number;
  });
}
