// Pictures, known by their first bytes, since a name or a type may be missing or wrong.

/** Enough for every mark, and for the comments before an SVG's own tag. */
const HEAD_BYTES = 1024;

/** Each byte is matched as one letter. */
const MARKS: Record<string, RegExp> = {
  JPEG: /^\xff\xd8\xff/,
  PNG: /^\x89PNG/,
  GIF: /^GIF8[79]a/,
  WebP: /^RIFF.{4}WEBP/s,
  BMP: /^BM.{4}\0{4}/s,
  TIFF: /^(II[*+]\0|MM\0[*+])/,
  AVIF: /^.{4}ftyp(avi[fs]|mif1.{4,24}avif)/s,
  HEIC: /^.{4}ftyp(he[iv][cxms]|m[is]f1)/s,
  "JPEG XL": /^(\xff\n|\0{3}\fJXL )/,
  "JPEG 2000": /^\0{3}\fjP {2}/,
  Photoshop: /^8BPS\0/,
  OpenEXR: /^v\/1\p{Cc}/u,
  Netpbm: /^P[1-6]\s+(#.*\s+)*\d+\s+\d+\s/,
  DICOM: /^.{128}DICM/s,
  FITS: /^SIMPLE {2}= /,
  "camera raw": /^(.{4}ftypcrx |FUJIFILMCCD|IIRO|IIU\0)/s,
  ICO: /^\0\0[^\0]\0[^\0]\0/,
  SVG: /^(\xef\xbb\xbf)?\s*(<[?!][^>]*>\s*)*<svg[\s>]/,
};

/** Undefined for a file that is no picture, or cannot be read. */
export async function pictureFormatOf(content: Blob): Promise<string | undefined> {
  const head = await content
    .slice(0, HEAD_BYTES)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  const letters = String.fromCharCode(...new Uint8Array(head));
  return Object.keys(MARKS).find((format) => MARKS[format]?.test(letters));
}
