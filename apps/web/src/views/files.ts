/* Files on their way into and out of the page. */
import { element, find } from "./dom.js";

/** Long enough for the browser to have begun the download. In milliseconds. */
const LINK_LIFETIME = 60_000;

export function download(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(element("a", ""), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_LIFETIME);
}

/** Calls back with each file that is dropped on the page, or picked with the Open button. */
export function receiveFiles(onFile: (file: File) => void): void {
  const picker = find<HTMLInputElement>("#picker");
  find("#open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.[0]) onFile(picker.files[0]);
    picker.value = "";
  });

  const hint = find("#drop-hint");
  const hasFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    hint.hidden = false;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) hint.hidden = true;
  });
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    hint.hidden = true;
    const file = event.dataTransfer?.files[0];
    if (file) onFile(file);
  });
}
