// Finished results by their jobs' keys. When it is full, those unused for longest go.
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

export class ResultStore {
  bytes = 0;
  /** In the order of their last use. */
  private readonly held = new Map<string, { result: Result; bytes: number }>();

  constructor(readonly capacity: number) {}

  /** Does not count as a use. */
  peek(key: string): Result | undefined {
    return this.held.get(key)?.result;
  }

  use(key: string): Result | undefined {
    const item = this.held.get(key);
    if (!item) return undefined;
    this.held.delete(key);
    this.held.set(key, item);
    return item.result;
  }

  add(key: string, result: Result): void {
    const bytes = sizeOf(key) + sizeOf(result);
    this.remove(key);
    if (bytes > this.capacity) return;
    this.held.set(key, { result, bytes });
    this.bytes += bytes;
    for (const oldest of this.held.keys()) {
      if (this.bytes <= this.capacity) break;
      this.remove(oldest);
    }
  }

  private remove(key: string): void {
    this.bytes -= this.held.get(key)?.bytes ?? 0;
    this.held.delete(key);
  }
}
