// The last changes before a reload, which the address did not have yet.

export class UnwrittenLink {
  private readonly key: string;

  constructor(visit: string) {
    this.key = `extragradient unwritten link 1 ${visit}`;
  }

  /** Both are fragments: the one that the address has, and the one that it should have. */
  keep(written: string, wanted: string): void {
    try {
      sessionStorage.setItem(this.key, JSON.stringify({ written, wanted }));
    } catch {
      // Storage is closed to the page, or full.
    }
  }

  /** Only if the page has come back at that same address. */
  take(): string | undefined {
    try {
      const { written, wanted } = JSON.parse(sessionStorage.getItem(this.key) ?? "{}");
      sessionStorage.removeItem(this.key);
      return written === location.hash ? String(wanted) : undefined;
    } catch {
      return undefined;
    }
  }
}
