// Handing things to the user: files, and links on the clipboard.

export function fileNameFor(title: string, extension: string): string {
  const words = title.toLowerCase().replaceAll("δ", "delta").replaceAll("λ", "lambda");
  return `${words.replace(/[^a-z0-9.]+/g, "-").replace(/^[-.]+|-$/g, "") || "untitled"}.${extension}`;
}

export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copyLink(
  link: string,
  usesFile: boolean,
  tell: (words: string, isPassing: boolean) => void,
): Promise<void> {
  const caveats = [
    usesFile && "A link cannot carry your table or photograph, so send that with it.",
    location.protocol === "file:" && "It points to this computer; on another copy of the page, use the part from # on.",
  ].filter(Boolean);
  try {
    await navigator.clipboard.writeText(link);
    tell(["Link copied.", ...caveats].join(" "), !usesFile);
  } catch {
    tell(["The browser keeps the clipboard closed, so here is the link:", link, ...caveats].join(" "), false);
  }
}
