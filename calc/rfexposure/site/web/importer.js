// Bringing a table into the device page: paste, file, and the corrections to how its columns were read.

import { find, make, setText, setValue } from "./dom.js";
import { Fields } from "./fields.js";
import { acceptFiles, contentOf, pastedTable } from "./files.js";

/**
 * @typedef {object} Source
 * @property {string} name
 * @property {string} [text]
 * @property {Promise<ArrayBuffer>} [upload]
 * @property {Record<string, string>} columns The visitor's corrections.
 * @property {boolean} [taken] Whether it has been read before, so that reading it again replaces that reading.
 */

const MANY_CHARACTERS = 30;

export class Importer {
  /** @type {Source | undefined} */
  #source;

  /**
   * @param {import("./live.js").Live} live
   * @param {(device: import("./saved.js").DeviceData, how: {name: string, table: boolean, append: boolean, again: boolean}) => void} take
   */
  constructor(live, take) {
    this.live = live;
    this.take = take;
    this.root = live.piece(".rf-importer");
    this.box = find(this.root, "textarea", HTMLTextAreaElement);
    this.panel = find(this.root, "details", HTMLDetailsElement);
    this.fillIns = new Fields(this.panel);
    this.box.addEventListener("paste", (event) => this.paste(event));
    let length = 0;
    this.box.addEventListener("beforeinput", () => {
      length = this.box.value.length - (this.box.selectionEnd - this.box.selectionStart);
    });
    // A phone's keyboard and a drag put text in with no paste event.
    this.box.addEventListener("input", (event) => {
      const inserted = event instanceof InputEvent && event.inputType.startsWith("insert");
      if (inserted && this.box.value.length - length > MANY_CHARACTERS) this.readBox();
    });
    this.panel.addEventListener("change", ({ target }) => {
      if (!this.#source) return;
      if (target instanceof HTMLSelectElement) this.#source.columns[target.dataset.key ?? ""] = target.value;
      this.#read(this.#source);
    });
    acceptFiles(live, (file, others) => {
      if (others) return this.refuse("Drop one file at a time. To join tables, tick “Add to the rows below”.");
      this.#open({ name: file.name, upload: contentOf(file), columns: {} });
    });
  }

  /**
   * Read a paste as a whole table, wherever on the page it was made.
   * @param {ClipboardEvent} event
   */
  paste(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!text.trim().includes("\n") && event.target === this.box) return;
    event.preventDefault();
    this.box.value = text.length < 200_000 ? text : ""; // a longer one would make the page slow
    this.#open({ name: "the pasted table", text: pastedTable(event) ?? text, columns: {} });
  }

  readBox() {
    this.#open({ name: "the pasted table", text: this.box.value, columns: {} });
  }

  /** Forget the last table, once the rows no longer come from it. */
  close() {
    this.#source = undefined;
    this.panel.hidden = true;
    this.refuse("");
  }

  /** @param {string} reason */
  refuse(reason) {
    setText(find(this.root, ":scope > .rf-error", HTMLElement), reason && `${reason} Your rows are unchanged.`);
  }

  /** @param {Source} source */
  #open(source) {
    this.close();
    this.panel.open = false;
    for (const name of this.fillIns.boxes.keys()) this.fillIns.set(name, "");
    this.#source = source;
    this.#read(source);
  }

  /** @param {Source} source */
  #read(source) {
    const [frequency, gain] = Object.values(this.fillIns.all());
    const values = { text: source.text, columns: source.columns, frequency, gain };
    return this.live.whileLoading(async () => {
      const upload = await source.upload;
      const reply = await this.live.ask(() => ({ operation: "read", values, upload }));
      if (source !== this.#source || !this.live.isConnected) return;
      if (reply.columns) this.#showColumns(reply.columns);
      this.refuse(Object.values(reply.errors ?? {}).join(" "));
      if (!reply.device) {
        this.panel.open = true;
        return;
      }
      const append = find(this.root, "[data-append]", HTMLInputElement).checked;
      this.take(reply.device, { name: source.name, table: !!reply.columns?.length, append, again: !!source.taken });
      source.taken = true;
    });
  }

  /** @param {NonNullable<import("./engine.js").Reply["columns"]>} columns */
  #showColumns(columns) {
    const template = find(this.panel, "template", HTMLTemplateElement).content;
    const focused = document.activeElement instanceof HTMLSelectElement && document.activeElement.dataset.key;
    const rows = columns.map(({ name, key, reading, sample }) => {
      const select = find(document.importNode(template, true), "select", HTMLSelectElement);
      select.dataset.key = key;
      select.ariaLabel = `Read ${name} as`;
      setValue(select, reading);
      return make("tr", {}, make("th", { scope: "row" }, name), make("td", {}, sample), make("td", {}, select));
    });
    find(this.panel, "tbody", HTMLElement).replaceChildren(...rows);
    this.panel.hidden = !columns.length;
    [...this.panel.querySelectorAll("select")].find((select) => select.dataset.key === focused)?.focus();
  }
}
