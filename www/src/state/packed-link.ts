// A link in a form that survives mail and forums. docs/links.md describes the packed one.
import { Unzlib, zlibSync } from "fflate";

const KEY = "z1";
/** That leaves room for the largest lesson file. */
const MOST_BYTES = 2_000_000;
/** Up to this many characters, a link is worth more readable than short. */
const READABLE = 300;
/** Deflate unpacks to about a thousand times its size at most, so a piece cannot go far past the limit. */
const PIECE = 1000;

/** Base64's two signs, and the letter that stands for them, become pairs. */
const PAIRS: Record<string, string> = { Z: "Z0", "+": "Z1", "/": "Z2" };

function toLetters(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replace(/[Z+/=]/g, (sign) => PAIRS[sign] ?? "");
}

function fromLetters(letters: string): Uint8Array {
  const base64 = letters.replace(/Z([012])/g, (_, digit) => Object.keys(PAIRS)[Number(digit)] as string);
  return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
}

function pack(fragment: string): string {
  // Text packs better than its escapes do. These three are the ones that a fragment cannot do without.
  const plain = fragment.replace(/(%(?!25|26|2B)[0-9A-F]{2})+/g, decodeURIComponent);
  const letters = toLetters(zlibSync(new TextEncoder().encode(plain), { level: 9 }));
  return `${KEY}=${letters.length}x${letters}`;
}

/** Mail and Markdown end a link at these signs or read them as emphasis, and drop any punctuation at its end. */
function escaped(fragment: string): string {
  return fragment.replace(/[!'()*~_]|[.,-]$/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

export function forSending(fragment: string): string {
  const readable = escaped(fragment);
  const packed = readable.length > READABLE ? pack(fragment) : readable;
  return packed.length < readable.length ? packed : readable;
}

/** Undefined past the limit. */
function inflate(packed: Uint8Array): Uint8Array | undefined {
  const bytes = new Uint8Array(MOST_BYTES);
  let length = 0;
  const stream = new Unzlib((piece) => {
    if (length + piece.length <= MOST_BYTES) bytes.set(piece, length);
    length += piece.length;
  });
  for (let at = 0; at < packed.length && length <= MOST_BYTES; at += PIECE)
    stream.push(packed.subarray(at, at + PIECE), at + PIECE >= packed.length);
  return length <= MOST_BYTES ? bytes.subarray(0, length) : undefined;
}

/** The library does not look at the checksum that ends zlib's format. */
const checksumOf = (packed: Uint8Array): string => packed.subarray(-4).join();

type Unpacked = { fragment: string; fault?: string };

const refusal = (cause: string): Unpacked => ({ fragment: "", fault: `This link ${cause}` });

function unpackLetters(letters: string): Unpacked {
  try {
    const packed = fromLetters(letters);
    const bytes = inflate(packed);
    if (!bytes) return refusal("would unpack to more than the limit of 2 MB, so it is not opened.");
    if (checksumOf(zlibSync(bytes, { level: 0 })) === checksumOf(packed))
      return { fragment: new TextDecoder().decode(bytes) };
  } catch {
    // It is neither base64 nor zlib.
  }
  return refusal("was changed on its way here, so it is not opened. Ask for it again, or for its file.");
}

/** Any fragment that is not packed stays as it is. Keys after the packed part still count. */
export function unpack(fragment: string): Unpacked {
  const [isPacked, count, rest = ""] = new RegExp(`^#?${KEY}(?:$|=(\\d*)x?(.*))`, "s").exec(fragment) ?? [];
  if (!isPacked) return { fragment };
  // A mail program may have wrapped the line, or added the full stop of its sentence.
  const [first = "", ...others] = rest.split("&");
  const [letters, length] = [first.replace(/%[0-9A-F]{2}|[^a-z0-9]/gi, ""), Number(count)];
  if (letters.length === 0 || letters.length < length)
    return refusal("was cut short on its way here, so it is not opened. Copy all of it, or ask for its file.");
  const unpacked = unpackLetters(letters.slice(0, length));
  return { ...unpacked, fragment: [unpacked.fragment, ...others].join("&") };
}
