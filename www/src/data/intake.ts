// Files that are dropped or pasted anywhere on the page.

export const PASTED = "Pasted table";

/** Pasted text must have several lines, and a field keeps its own pastes. */
export function listenForFiles(read: (name: string, content: Blob) => void): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    read(file.name, file);
  });
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const isPasteBox = target instanceof Element && target.matches(".paste-box");
    if (isPasteBox) event.preventDefault();
    else if (target instanceof Element && target.matches("input[type=text], input[type=number], textarea")) return;
    const [file, text] = [clipboardData?.files[0], clipboardData?.getData("text/plain")];
    // A spreadsheet puts a picture on the clipboard beside the text.
    if (text && (text.includes("\n") || isPasteBox)) read(PASTED, new Blob([text]));
    else if (file) read(file.name, file);
  });
}
