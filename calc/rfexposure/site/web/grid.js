// The editable rows of a device, a page at a time.

import { find, isControl, make, setText, setValue } from "./dom.js";

/**
 * @typedef {import("./saved.js").Row} Row
 * @typedef {{key: string, label: string, first: boolean, hint: string, choices: Record<string, string> | null}} Column
 */

const PAGE = 25;

export class Grid {
  /** @type {Row[]} */
  #rows = [];
  #page = 0;
  /** @type {[number, string, string][]} */
  #problems = [];

  /**
   * @param {HTMLElement} root
   * @param {Column[]} columns
   * @param {() => void} edited Called after a cell has changed.
   */
  constructor(root, columns, edited) {
    this.root = root;
    this.columns = columns;
    this.edited = edited;
    this.body = find(root, "tbody", HTMLTableSectionElement);
    this.showAll = find(root, "[data-all-columns]", HTMLInputElement);
    this.showAll.addEventListener("input", () => this.#draw());
    this.body.addEventListener("input", ({ target }) => {
      if (!isControl(target)) return;
      this.#rows[Number(target.dataset.row)][target.dataset.column ?? ""] = target.value;
      edited();
    });
    this.body.addEventListener("keydown", (event) => this.#move(event));
  }

  /**
   * Show these rows, which are then edited in place.
   * @param {Row[]} rows
   * @param {number} [index] A row to turn to.
   */
  show(rows, index) {
    this.#rows = rows;
    this.#problems = [];
    this.turnTo(index === undefined ? this.#page : Math.floor(index / PAGE));
  }

  /** @param {number} page */
  turnTo(page) {
    this.#page = Math.max(0, Math.min(page, Math.ceil(this.#rows.length / PAGE) - 1));
    this.#draw();
  }

  /** @param {number} pages */
  turnBy(pages) {
    this.turnTo(this.#page + pages);
  }

  /**
   * @param {number} index
   * @param {string} key
   */
  focus(index, key = this.columns[0].key) {
    if (index < 0 || index >= this.#rows.length) return;
    if (Math.floor(index / PAGE) !== this.#page) this.turnTo(Math.floor(index / PAGE));
    this.#cell(index, key)?.focus();
  }

  /**
   * Write values down a column, as a spreadsheet does on a paste.
   * @param {HTMLElement} cell
   * @param {string[]} values
   */
  fillDown(cell, values) {
    const [index, key] = [Number(cell.dataset.row), cell.dataset.column ?? ""];
    for (const [i, value] of values.entries()) this.#rows[index + i] = { ...this.#rows[index + i], [key]: value };
    this.#draw();
    this.focus(index, key);
    this.edited();
  }

  /**
   * Mark the cells that Python refused, and turn to the first unless the visitor is typing here.
   * @param {[number, string, string][]} problems
   */
  mark(problems) {
    this.#problems = problems;
    const page = problems.length ? Math.floor(problems[0][0] / PAGE) : this.#page;
    if (page !== this.#page && !this.body.contains(document.activeElement)) this.turnTo(page);
    else this.#markCells();
  }

  /**
   * @param {number} index
   * @param {string} key
   */
  #cell(index, key) {
    const cell = this.body.querySelector(`[data-row="${index}"][data-column="${key}"]`);
    return isControl(cell) ? cell : undefined;
  }

  #markCells() {
    for (const note of this.body.querySelectorAll(".rf-problem")) note.remove();
    for (const cell of this.body.querySelectorAll("[aria-invalid]")) {
      cell.removeAttribute("aria-invalid");
      cell.removeAttribute("aria-describedby");
    }
    for (const [index, key, message] of [...this.#problems].reverse()) {
      const [cell, id] = [this.#cell(index, key), `rf-problem-${index}-${key}`];
      if (!cell || cell.ariaInvalid) continue;
      cell.ariaInvalid = "true";
      cell.setAttribute("aria-describedby", id);
      const row = cell.closest("tr");
      const text = make("p", { class: "rf-error", id }, `${cell.ariaLabel}: ${message}`);
      row?.after(make("tr", { class: "rf-problem" }, make("td", { colspan: `${row.cells.length}` }, text)));
    }
  }

  /** @param {KeyboardEvent} event */
  #move(event) {
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    this.focus(Number(event.target.dataset.row) + step, event.target.dataset.column);
  }

  /**
   * @param {Column} column
   * @param {number} index
   */
  #control({ key, label, hint, choices }, index) {
    const named = { "data-row": `${index}`, "data-column": key, "aria-label": `${label}, row ${index + 1}` };
    const blank = !Object.values(this.#rows[index]).some(Boolean);
    const control = choices
      ? make("select", named, ...Object.entries(choices).map(([value, text]) => new Option(text, value)))
      : make("input", { ...named, type: "text", spellcheck: "false", placeholder: blank ? hint : "" });
    if (this.#rows[index][key]) setValue(control, this.#rows[index][key]);
    return control;
  }

  #draw() {
    const used = (/** @type {Column} */ { key }) => this.#rows.some((row) => row[key]);
    const columns = this.columns.filter((column) => column.first || this.showAll.checked || used(column));
    const [first, last] = [this.#page * PAGE, Math.min(this.#rows.length, (this.#page + 1) * PAGE)];
    const heads = ["Row", ...columns.map(({ label }) => label), "Delete"].map((text) =>
      make("th", { scope: "col" }, text),
    );
    find(this.root, "thead", HTMLElement).replaceChildren(make("tr", {}, ...heads));
    this.body.replaceChildren();
    for (let index = first; index < last; index++) {
      const number = `${index + 1}`;
      const remove = {
        type: "button",
        "data-action": "delete",
        "data-row": `${index}`,
        "aria-label": `Delete row ${number}`,
      };
      const cells = [...columns.map((column) => this.#control(column, index)), make("button", remove, "✕")];
      this.body.append(
        make("tr", {}, make("th", { scope: "row" }, number), ...cells.map((cell) => make("td", {}, cell))),
      );
    }
    const pager = find(this.root, ".rf-pager", HTMLElement);
    pager.hidden = this.#rows.length <= PAGE;
    setText(find(pager, "span", HTMLElement), `Rows ${first + 1} to ${last} of ${this.#rows.length}`);
    this.#markCells();
  }
}
