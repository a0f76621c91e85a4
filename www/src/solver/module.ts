/** On the page, a module is embedded as gzip in base64. */
export function unzipped(packed: string): Response {
  return new Response(new Response(fromBase64(packed)).body?.pipeThrough(new DecompressionStream("gzip")));
}

export async function compileModule(packed: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(await unzipped(packed).arrayBuffer());
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  // Recent browsers have this, and it is many times faster.
  const { fromBase64: builtIn } = Uint8Array as { fromBase64?(text: string): Uint8Array<ArrayBuffer> };
  if (builtIn) return builtIn(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
