// Files that are dropped or pasted anywhere on the page.

/** `pasteBox` takes any pasted text; elsewhere it must have several lines, and other fields keep their own pastes. */
export function listenForTables(pasteBox: HTMLTextAreaElement, read: (name: string, content: Blob) => void): void {
  const readText = (text: string): void => read("Pasted table", new Blob([text]));
  pasteBox.addEventListener("change", () => pasteBox.value && readText(pasteBox.value));
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    read(file.name, file);
  });
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    if (
      target instanceof Element &&
      target.matches("input[type=text], input[type=number], .matrix-box, .code-box *, .function-field")
    )
      return;
    const [file, text] = [clipboardData?.files[0], clipboardData?.getData("text/plain")];
    if (target === pasteBox) event.preventDefault();
    // A spreadsheet puts a picture on the clipboard beside the text.
    if (text && (text.includes("\n") || target === pasteBox)) readText(text);
    else if (file) read(file.name, file);
  });
}
