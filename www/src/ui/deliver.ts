// Handing things to the user: files, and text on the clipboard.

export function fileNameFor(title: string, extension: string): string {
  const words = title.toLowerCase().replaceAll("δ", "delta").replaceAll("λ", "lambda");
  return `${words.replace(/[^a-z0-9.]+/g, "-").replace(/^[-.]+|-$/g, "") || "untitled"}.${extension}`;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Whether the browser allowed it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
