// Finished results by their jobs' keys. When it is full, those unused for longest go.
import { LRUCache } from "lru-cache";
import type { Result } from "./protocol";

/** What an engine spends on an object, an array or a string, besides the contents. */
const HEADER_BYTES = 64;

export function sizeOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return 3 * HEADER_BYTES + value.byteLength;
  if (typeof value === "string") return HEADER_BYTES + 2 * value.length;
  if (typeof value !== "object" || value === null) return 0;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  // A number that has come from a worker takes a slot and a box.
  return parts.reduce((sum: number, part) => sum + 16 + sizeOf(part), HEADER_BYTES);
}

export type ResultStore = LRUCache<string, Result>;

export function resultStore(bytes: number): ResultStore {
  return new LRUCache({ maxSize: bytes, sizeCalculation: (result, key) => sizeOf(key) + sizeOf(result) });
}
