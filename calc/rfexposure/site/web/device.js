// The device page: the work, where it comes from, and where it goes.

import { follow, fragment, linkTo, rewrite, unreadable } from "./address.js";
import { find, setText } from "./dom.js";
import { Fields } from "./fields.js";
import { print, save } from "./files.js";
import { Grid } from "./grid.js";
import { Importer } from "./importer.js";
import { Live } from "./live.js";
import { carryOver, ofThisFormat, UNREADABLE } from "./saved.js";
import { Shelf } from "./shelf.js";
import { store, stored } from "./storage.js";
import { Together } from "./together.js";

/** @typedef {import("./saved.js").DeviceData} DeviceData */

const SETTINGS = /** @type {const} */ (["tier", "combine", "distance", "antenna_spacing"]);
const SHORT_CELL = 30; // a paste whose lines are all this short is one column, not a table
const EXAMPLE = "These rows are an example. Edit them, or paste your own.";
const FEW_ROWS = 500; // more are stored when the typing pauses

export class Device extends Live {
  /** @type {DeviceData} */
  #example = JSON.parse(this.dataset.example ?? "");
  #device = structuredClone(this.#example);
  /** @type {string | undefined} */
  #previous;
  #saving = 0;
  #fields = new Fields(this.piece(".rf-settings"));
  #productKeys = [...new Fields(this.piece("[data-product]")).boxes.keys()];
  #grid = new Grid(this.piece(".rf-rows"), JSON.parse(this.dataset.columns ?? ""), (key, text = "") => {
    if (key === "radio") this.#device.together = this.#together.follow(this.#device.rows, text);
    this.#dropExampleNotice();
    this.#edited();
  });
  #together = new Together(this.piece(".rf-together"), (together) => {
    this.#device.together = together;
    this.#edited();
  });
  /** @type {Importer | undefined} */
  #importer;
  #shelf = this.#makeShelf();

  #makeShelf() {
    carryOver();
    return new Shelf(this, "device", {
      open: (text, notice) => this.#openStored(text, notice),
      text: () => JSON.stringify(this.#device),
    });
  }

  /** Where the browser keeps what an import, a link or a deletion replaced. */
  get #previousKey() {
    return `${this.#shelf.key}/previous`;
  }

  begin() {
    this.#previous = stored(this.#previousKey);
    // A long device is stored when the typing pauses, and that must not come after a turn to another.
    for (const type of ["click", "input"])
      this.#shelf.root.addEventListener(type, () => this.#saving && this.#store(), true);
    this.#importer = new Importer(this, (device, how) => this.#takeImport(device, how));
    this.piece(".rf-settings").addEventListener("input", () => this.#readSettings());
    this.piece(".rf-result").addEventListener("input", ({ target }) => this.#declare(target));
    this.#grid.body.addEventListener("paste", (event) => this.#pasteInGrid(event));
    const examples = find(this, "[data-examples]", HTMLSelectElement);
    examples.addEventListener("change", () => {
      const name = examples.value;
      examples.value = "";
      if (name) this.#fetch("example", { name }, `The example “${name}” is open.`);
    });
    this.onWindow("pagehide", () => this.#saving && this.#store());
    const [text, early] = [this.#shelf.text, this.#fields.get("rules")];
    this.#draw();
    if (text) this.#restore(text);
    else this.refresh();
    if (early !== this.#example.rules.join(",")) {
      this.#fields.set("rules", early);
      this.#readSettings();
    }
    this.#notify(text && !this.#isExample() ? "" : EXAMPLE);
    this.openAddress();
    if (this.#importer.box.value) this.#importer.readBox();
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    if (this.#saving) this.#store();
  }

  openAddress() {
    const [code, refusal] = [fragment().get("device"), unreadable()];
    if (refusal) this.#importer?.refuse(refusal);
    else if (code)
      this.#fetch("open_link", { code }, fragment().has("example") ? EXAMPLE : "The device in the link is open.");
  }

  /**
   * @param {string | undefined} text With none, the device is blank.
   * @param {string} notice Given if another tab has changed the device on show.
   */
  #openStored(text, notice) {
    this.#previous = notice ? JSON.stringify(this.#device) : stored(this.#previousKey);
    this.#importer?.close();
    this.#restore(text ?? JSON.stringify(this.#blank()));
    this.#notify(notice);
  }

  /** @returns {DeviceData} */
  #blank() {
    return { ...JSON.parse(this.dataset.blank ?? ""), rows: [{}] };
  }

  /**
   * Show work that was stored, by this tab or by another.
   * @param {string} text
   */
  #restore(text) {
    /** @param {DeviceData} device */
    const show = (device) => {
      this.#device = device;
      this.#draw();
      this.changed();
    };
    const device = ofThisFormat(text, this.#example);
    if (device) return show(device);
    const before = stored(UNREADABLE);
    store(UNREADABLE, text);
    this.refresh();
    this.whileLoading(async () => {
      const reply = await this.ask(() => ({ operation: "read", values: { text } }));
      if (!reply.device)
        return this.#notify(`Your stored work could not be opened. ${Object.values(reply.errors ?? {})}`);
      store(UNREADABLE, before);
      show(reply.device);
    });
  }

  /**
   * Replace the work with the device that an operation gives.
   * @param {string} operation
   * @param {object} values
   * @param {string} notice
   */
  #fetch(operation, values, notice) {
    return this.whileLoading(async () => {
      const reply = await this.ask(() => ({ operation, values }));
      if (!this.isConnected) return;
      this.#importer?.close();
      if (!reply.device) return this.#importer?.refuse(Object.values(reply.errors ?? {}).join(" "));
      if (operation === "example") reply.device.rules = this.#device.rules;
      if (operation !== "read") this.#bringIn(reply.device);
      this.#replace(reply.device, notice);
    });
  }

  /**
   * A device file brings its own settings. A table brings rows, and leaves the rest as it is.
   * @param {DeviceData} read
   * @param {{name: string, table: boolean, append: boolean, again: boolean}} how
   */
  #takeImport(read, { name, table, append, again }) {
    const before = (again && this.#previous && ofThisFormat(this.#previous, this.#example)) || this.#device;
    const kept = append ? before : { rows: [], notes: [] };
    // Which radios transmit together was said of other rows, and must not excuse these from the sum.
    const rows = { rows: [...kept.rows, ...read.rows], notes: [...kept.notes, ...read.notes], together: [] };
    const count = `${read.rows.length} row${read.rows.length === 1 ? "" : "s"}`;
    if (!table && !append) this.#bringIn(read);
    this.#replace(table || append ? { ...this.#device, ...rows } : read, `Read ${count} from ${name}.`, !again);
  }

  /**
   * @param {DeviceData} device
   * @param {string} notice
   * @param {boolean} undoable
   */
  #replace(device, notice, undoable = true) {
    const before = JSON.stringify(this.#device);
    if (undoable && before !== JSON.stringify(device)) {
      this.#previous = before;
      store(this.#previousKey, before);
    }
    this.#device = device;
    this.#draw();
    this.#notify(notice);
    this.#edited();
  }

  /** @param {DeviceData} device */
  #bringIn(device) {
    if (this.#saving) this.#store();
    this.#shelf.bringIn(JSON.stringify(device), device.product.name);
  }

  #isExample() {
    return JSON.stringify(this.#device.rows) === JSON.stringify(this.#example.rows);
  }

  #dropExampleNotice() {
    if (this.querySelector(".rf-notice .rf-sample")) this.#notify("");
  }

  /** @param {string} text */
  #notify(text) {
    this.piece(".rf-notice p").classList.toggle("rf-sample", text === EXAMPLE || text.startsWith("The example"));
    setText(this.piece(".rf-notice p"), text);
    this.piece("[data-action=undo]").hidden = !this.#previous;
    this.piece("[data-action=rescue]").hidden = !stored(UNREADABLE);
  }

  #draw() {
    const device = this.#device;
    const settings = Object.fromEntries(SETTINGS.map((name) => [name, device[name]]));
    const texts = {
      ...Object.fromEntries(this.#productKeys.map((name) => [name, ""])),
      ...device.product,
      ...settings,
      rules: device.rules.join(","),
    };
    for (const [name, text] of Object.entries(texts)) if (this.#fields.boxes.has(name)) this.#fields.set(name, text);
    for (const name of SETTINGS) if (device[name] !== this.#example[name]) this.#fields.reveal(name);
    this.#together.show(device.rows, device.together);
    this.#grid.show(device.rows);
  }

  #readSettings() {
    const texts = this.#fields.all();
    for (const name of SETTINGS) this.#device[name] = texts[name];
    for (const name of this.#productKeys) {
      if (texts[name] || name in this.#example.product) this.#device.product[name] = texts[name];
      else delete this.#device.product[name];
    }
    this.#device.rules = texts.rules === "none" ? [] : texts.rules.split(",");
    this.#edited();
  }

  /**
   * Keep, or withdraw, the declaration that a table was compared with its official text.
   * @param {EventTarget | null} box
   */
  #declare(box) {
    if (!(box instanceof HTMLInputElement) || !box.dataset.declares) return;
    const others = (this.#device.compared ?? []).filter((name) => name !== box.dataset.declares);
    this.#device.compared = box.checked ? [...others, box.dataset.declares] : others;
    this.#edited();
  }

  #edited() {
    // A link left in the address would undo this edit at the next reload.
    if (fragment().size) rewrite(() => location.pathname + location.search);
    clearTimeout(this.#saving);
    if (this.#device.rows.length <= FEW_ROWS) this.#store();
    else this.#saving = setTimeout(() => this.#store(), 500);
    this.changed();
  }

  #store() {
    clearTimeout(this.#saving);
    this.#saving = 0;
    this.#shelf.keep(JSON.stringify(this.#device));
  }

  /** @param {ClipboardEvent} event */
  #pasteInGrid(event) {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").trimEnd().split(/\r?\n/);
    if (lines.length === 1 || !(event.target instanceof HTMLInputElement)) return;
    if (lines.some((line) => line.includes("\t") || line.length > SHORT_CELL)) return this.#importer?.paste(event);
    event.preventDefault();
    this.#previous = JSON.stringify(this.#device);
    this.#notify(`Pasted ${lines.length} cells.`);
    this.#grid.fillDown(event.target, lines);
  }

  job() {
    return { operation: "evaluate", values: { device: this.#device, asking: this.#importer?.asking } };
  }

  /** @param {import("./engine.js").Reply} reply */
  mark(reply) {
    const { together = "", ...errors } = reply.errors ?? {};
    const bar = this.piece(".rf-bar");
    bar.hidden = false;
    bar.className = `rf-bar rf-${reply.brief?.tone ?? "none"}`;
    setText(bar, `${this.querySelector(".rf-sample") ? "Example: " : ""}${reply.brief?.text ?? "No verdict yet."}`);
    this.#grid.mark(reply.cells ?? [], reply.rows ?? []);
    this.#together.showError(together);
    const several = (reply.regulators ?? []).length > 1 ? (reply.regulators ?? []) : [];
    for (const button of this.querySelectorAll("[data-paper]:not([data-paper=review])")) {
      button.parentElement?.toggleAttribute("hidden", !several.includes(button.getAttribute("data-paper") ?? ""));
    }
    return this.#fields.showErrors(errors);
  }

  unanswered() {
    this.mark({});
  }

  /** @param {string} page */
  async #link(page) {
    const reply = await this.ask(() => ({ operation: "make_link", values: { device: this.#device } }));
    if (!reply.code) throw new Error(Object.values(reply.errors ?? {}).join(" "));
    return linkTo([["device", reply.code]], page);
  }

  /**
   * @param {string} action
   * @param {HTMLButtonElement} button
   */
  async act(action, button) {
    const { rows } = this.#device;
    switch (action) {
      case "read":
        return this.#importer?.readBox();
      case "cancel":
        return this.#importer?.close();
      case "blank":
        this.#importer?.close();
        this.#replace(this.#blank(), "The device is blank.");
        return this.#grid.focus(0);
      case "add":
        rows.push({});
        this.#grid.show(rows, rows.length - 1);
        this.#grid.focus(rows.length - 1);
        return this.#edited();
      case "delete": {
        const index = Number(button.dataset.row);
        this.#importer?.close();
        this.#replace({ ...this.#device, rows: rows.filter((_, i) => i !== index) }, `Row ${index + 1} is deleted.`);
        return this.#grid.focus(Math.min(index, rows.length - 2));
      }
      case "undo": {
        const previous = ofThisFormat(this.#previous ?? "", this.#example);
        this.#importer?.close();
        if (previous) return this.#replace(previous, "The earlier work is back. Undo again to return.");
        return this.#fetch("read", { text: this.#previous }, "The earlier work is back.");
      }
      case "rescue":
        return save(new File([stored(UNREADABLE) ?? ""], "stored-device.json"));
      case "previous":
      case "next":
        return this.#grid.turnBy(action === "next" ? 1 : -1);
      case "link":
        return this.share(this.#link(""));
      case "insert":
        return follow(await this.#link("../manual-insert/"));
    }
    const { format = "html", paper } = button.dataset;
    const file = await this.fileFrom("save_device", { device: this.#device, format, paper });
    if (file) await (action === "print" ? print(file) : save(file));
  }
}
