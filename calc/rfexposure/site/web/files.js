// Files in and out: opening, dropping, downloading, copying and printing.

import build from "./build.js";
import { find, make } from "./dom.js";

/** @param {NonNullable<import("./engine.js").Reply["file"]>} file */
export function toFile({ name, type, base64 }) {
  return new File([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))], name, { type });
}

/** @param {File} file */
export function save(file) {
  const href = URL.createObjectURL(file);
  make("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Print a document of its own, without the page around it.
 * @param {File} file HTML
 */
export async function print(file) {
  document.querySelector("iframe.rf-print")?.remove();
  const frame = make("iframe", {
    class: "rf-print",
    title: "Document to print",
    tabindex: "-1",
    "aria-hidden": "true",
  });
  frame.onload = () => frame.contentWindow?.print();
  frame.srcdoc = await file.text();
  document.body.append(frame);
}

/**
 * Copy, and say whether the browser allowed it. The content may come later than the click that permits it.
 * @param {Record<string, Promise<string>>} content By media type.
 */
export async function copy(content) {
  const blobs = Object.entries(content).map(([type, text]) => [type, text.then((it) => new Blob([it], { type }))]);
  for (const [, blob] of blobs) Promise.resolve(blob).catch(() => {});
  try {
    await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
    return true;
  } catch {
    return false;
  }
}

/**
 * A file's bytes: no more than Python needs to see that it is too large. A folder or a vanished file has none.
 * @param {File} file
 */
export function contentOf(file) {
  return file
    .slice(0, build.maxBytes + 1)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
}

/**
 * Call `open` with a file that is picked in an element, or dropped on it.
 * @param {HTMLElement} element
 * @param {(file: File, others: number) => void} open
 */
export function acceptFiles(element, open) {
  acceptAllFiles(element, (files) => open(files[0], files.length - 1));
}

/**
 * The same, with all the files that come at once.
 * @param {HTMLElement} element
 * @param {(files: File[]) => void} open
 */
export function acceptAllFiles(element, open) {
  const picker = find(element, "input[type=file]", HTMLInputElement);
  const picked = () => {
    if (picker.files?.length) open([...picker.files]);
    picker.value = "";
  };
  picker.addEventListener("change", picked);
  element.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    element.classList.add("rf-dropping");
  });
  element.addEventListener("dragleave", () => element.classList.remove("rf-dropping"));
  element.addEventListener("drop", (event) => {
    element.classList.remove("rf-dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
  picked();
}

/**
 * The markup of a table on the clipboard. Unlike the plain text beside it, it says which cells are merged.
 * @param {ClipboardEvent} event
 */
export function pastedTable(event) {
  const html = event.clipboardData?.getData("text/html") ?? "";
  return /<table\b/i.test(html) ? html.slice(html.indexOf("<")) : undefined;
}
