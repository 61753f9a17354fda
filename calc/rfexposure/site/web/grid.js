// The editable rows of a table, a page at a time.

import { find, isControl, make, setText, setValue } from "./dom.js";
import { GridUnits } from "./grid-units.js";

/**
 * @typedef {import("./saved.js").Row} Row
 *
 * @typedef {object} Column
 * @property {string} key
 * @property {string} label
 * @property {boolean} first Whether it is shown even when it is empty.
 * @property {string} hint
 * @property {Record<string, string> | null} choices
 * @property {[string, string][]} units Each unit's symbol and name.
 */

const PAGE = 25;
const NARROWEST = 5; // in characters

/**
 * Widen a box to its text, so that no value is clipped, in a browser that lacks field-sizing.
 * @param {HTMLInputElement} box
 */
function fit(box) {
  box.size = Math.max(NARROWEST, box.value.length + 1, box.placeholder.length) + (box.hasAttribute("list") ? 2 : 0);
}

/**
 * Put a note on a line of its own, under a cell's row.
 * @param {Element} cell
 * @param {HTMLElement} note
 */
function noteUnder(cell, note) {
  const row = cell.closest("tr");
  row?.after(make("tr", { class: "rf-problem" }, make("td", { colspan: `${row.cells.length}` }, note)));
}

export class Grid {
  /** @type {Row[]} */
  #rows = [];
  #page = 0;
  /** @type {[number, string, string][]} */
  #problems = [];
  /** @type {Map<number, [number, string, string]>} */
  #standings = new Map();

  /**
   * @param {HTMLElement} root
   * @param {Column[]} columns
   * @param {(key: string, text?: string) => void} edited Called after a cell of this column has changed.
   */
  constructor(root, columns, edited) {
    this.root = root;
    this.columns = columns;
    this.edited = edited;
    this.units = new GridUnits(columns);
    this.body = find(root, "tbody", HTMLTableSectionElement);
    this.showAll = find(root, "[data-all-columns]", HTMLInputElement);
    this.showAll.addEventListener("input", () => this.#draw());
    this.body.addEventListener("input", ({ target }) => {
      if (!isControl(target)) return;
      const key = target.dataset.column ?? "";
      this.units.write(this.#rows[Number(target.dataset.row)], key, target.value);
      if (target instanceof HTMLInputElement) fit(target);
      edited(key, target.value);
    });
    this.body.addEventListener("change", ({ target }) => {
      if (!(target instanceof HTMLInputElement)) return;
      const key = target.dataset.column ?? "";
      this.units.follow(this.#rows, key, target.value);
      for (const box of this.body.querySelectorAll(`input[data-column="${key}"]`)) {
        const row = this.#rows[Number(box.getAttribute("data-row"))]; // none, if the rows are being replaced
        if (!row || !(box instanceof HTMLInputElement)) continue;
        box.value = this.units.shown(row, key);
        fit(box);
      }
    });
    for (const [key, select] of this.units.selects) {
      select.addEventListener("input", () => {
        this.units.rewrite(this.#rows, key);
        edited(key);
      });
    }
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
    this.#standings.clear();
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
   * Change cells of a row from outside the grid.
   * @param {number} index
   * @param {Row} texts
   */
  set(index, texts) {
    for (const [key, text] of Object.entries(texts)) {
      this.units.write(this.#rows[index], key, text);
      const cell = this.#cell(index, key);
      if (cell) cell.value = text;
    }
  }

  /**
   * Write values down a column, as a spreadsheet does on a paste.
   * @param {HTMLElement} cell
   * @param {string[]} values
   */
  fillDown(cell, values) {
    const [index, key] = [Number(cell.dataset.row), cell.dataset.column ?? ""];
    for (const [i, value] of values.entries()) {
      this.#rows[index + i] ??= {};
      this.units.write(this.#rows[index + i], key, value);
    }
    this.#draw();
    this.focus(index, key);
    this.edited(key);
  }

  /**
   * Mark the cells that Python refused, and turn to the first unless the visitor is typing here.
   * @param {[number, string, string][]} problems
   * @param {[number, string, string][]} standings
   */
  mark(problems, standings) {
    this.#standings = new Map(standings.map((standing) => [standing[0], standing]));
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
    for (const cell of this.body.querySelectorAll(".rf-percent")) {
      const [, percent = "", trouble = ""] = this.#standings.get(Number(cell.getAttribute("data-row"))) ?? [];
      setText(cell, percent);
      cell.classList.toggle("rf-troubled", Boolean(trouble));
      if (trouble) noteUnder(cell, make("p", { class: "rf-error" }, trouble));
    }
    for (const [index, key, message] of [...this.#problems].reverse()) {
      const [cell, id] = [this.#cell(index, key), `rf-problem-${index}-${key}`];
      if (!cell || cell.ariaInvalid) continue;
      cell.ariaInvalid = "true";
      cell.setAttribute("aria-describedby", id);
      noteUnder(cell, make("p", { class: "rf-error", id }, `${cell.ariaLabel}: ${message}`));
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
    if (this.#rows[index][key]) setValue(control, this.units.shown(this.#rows[index], key));
    if (control instanceof HTMLInputElement) {
      if (this.root.querySelector(`#rf-names-${key}`)) control.setAttribute("list", `rf-names-${key}`);
      fit(control);
    }
    return control;
  }

  #draw() {
    const used = (/** @type {Column} */ { key }) => this.#rows.some((row) => row[key]);
    const columns = this.columns.filter((column) => column.first || this.showAll.checked || used(column));
    const [first, last] = [this.#page * PAGE, Math.min(this.#rows.length, (this.#page + 1) * PAGE)];
    const head = (/** @type {(Node | string)[]} */ ...content) => make("th", { scope: "col" }, ...content);
    const named = columns.map(({ key, label }) => head(label, this.units.selects.get(key) ?? ""));
    const heads = [head("Row"), head("% of limit"), ...named, head("Delete")];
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
      const cells = columns.map((column) => make("td", { "data-label": column.label }, this.#control(column, index)));
      const percent = make("td", { class: "rf-percent", "data-row": `${index}` });
      const removal = make("td", {}, make("button", remove, "✕"));
      this.body.append(make("tr", {}, make("th", { scope: "row" }, number), percent, ...cells, removal));
    }
    const pager = find(this.root, ".rf-pager", HTMLElement);
    pager.hidden = this.#rows.length <= PAGE;
    setText(find(pager, "span", HTMLElement), `Rows ${first + 1} to ${last} of ${this.#rows.length}`);
    this.#markCells();
  }
}
